// Lists every solution once.
#pragma once

#include "lcg/strategy/solver.hpp"

namespace lazuli {

/// Memory does not grow with the number of solutions: no clause blocks any of them.
void enumerate(Solver& solver);

}  // namespace lazuli

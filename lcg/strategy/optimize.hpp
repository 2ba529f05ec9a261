// Branch and bound.
#pragma once

#include "lcg/strategy/known_solution.hpp"
#include "lcg/strategy/solver.hpp"

namespace lazuli {

/// Reports ever better solutions until the last is proved optimal. `known` may be null.
void optimize(Solver& solver, KnownSolution* known);

}  // namespace lazuli

// The remainder of integer division.
#pragma once

#include "lcg/integer/view.hpp"

namespace lazuli {

class Engine;

/// y != 0 and z = x % y, which has the sign of x.
void post_modulo(Engine& engine, IntView x, IntView y, IntView z);

}  // namespace lazuli

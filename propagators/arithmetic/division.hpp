// Integer division.
#pragma once

#include "lcg/integer/view.hpp"

namespace lazuli {

class Engine;

/// y != 0 and z = x / y, rounded towards zero. The divisor may span zero.
void post_division(Engine& engine, IntView x, IntView y, IntView z);

}  // namespace lazuli

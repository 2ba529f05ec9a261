// Integer powers.
#pragma once

#include "lcg/integer/view.hpp"

namespace lazuli {

class Engine;

/// z = base ^ exponent, where 0 ^ 0 = 1. With a negative exponent the base is not 0, and z is
/// 1 / base ^ -exponent, rounded towards zero.
void post_power(Engine& engine, IntView base, IntView exponent, IntView z);

}  // namespace lazuli

// The product of two integers.
#pragma once

#include "lcg/integer/view.hpp"

namespace lazuli {

class Engine;

/// x * y = z, for any signs. With the same view twice it is a square.
void post_product(Engine& engine, IntView x, IntView y, IntView z);

}  // namespace lazuli

// enforcement -> sum <= 0
#pragma once

#include "propagators/arithmetic/linear_sum.hpp"

namespace lazuli {

/// Throws UnsupportedError if the sum can range over more than about 2^62.
void post_linear(Engine& engine, LinearSum sum, Lit enforcement = kTrue);

}  // namespace lazuli

// enforcement -> a weighted sum of literals <= 0
#pragma once

#include "propagators/arithmetic/linear_sum.hpp"

namespace lazuli {

/// For post_linear, which has normalized the sum and found it neither always true nor always
/// false. Clauses and at-most-one constraints are posted as such.
void post_boolean_sum(Engine& engine, const LinearSum& sum, Lit enforcement);

}  // namespace lazuli

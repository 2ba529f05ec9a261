// For propagators that reason about single values.
#pragma once

#include <span>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// A value of a variable, and the literal that says that it is taken.
struct ValueLiteral {
  Value value;
  Lit lit;
};

/// Posts that x is one of the sorted, distinct `values`, or else `unless` is true. A wide gap
/// between them is not emptied value by value: a clause moves the bounds across it.
void restrict_to(Engine& engine, const IntView& x, std::span<const Value> values,
                 Lit unless = kFalse);

/// Adds to a reason that x had lost these values. A bound stands for several values beyond it, and
/// x == v for several on both sides. Returns whether it said x == v, which excludes all others too.
bool explain_lost_values(Explanation& why, const IntView& x, std::span<const ValueLiteral> lost);

}  // namespace lazuli

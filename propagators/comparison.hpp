// Facts about the order of two views, for propagators that compare them.
#pragma once

#include <algorithm>
#include <optional>

#include "lcg/integer/explanation.hpp"
#include "lcg/integer/view.hpp"

namespace lazuli {

/// a - b, if the views differ only in their offsets. Bounds alone would find that out one step at
/// a time, so it is settled when a constraint is posted.
inline std::optional<Value> constant_difference(const IntView& a, const IntView& b) {
  if (a.base() != b.base() || a.scale() != b.scale()) return std::nullopt;
  return a.offset() - b.offset();
}

/// Adds the reason for a >= b + gap, which the bounds showed. If the slack lets one side rest on
/// its root bound it does; otherwise the slack goes to `a`.
inline void explain_at_least(Explanation& why, const IntView& a, const IntView& b, Value gap) {
  const Value above_any_b = why.root_ub(b) + gap;
  const Value split =
      why.lb(a) >= above_any_b ? above_any_b : std::max(why.ub(b) + gap, why.root_lb(a));
  if (split > why.root_lb(a)) why.add(a >= split);
  if (split < above_any_b) why.add(b <= split - gap);
}

}  // namespace lazuli

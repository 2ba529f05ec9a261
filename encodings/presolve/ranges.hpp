// Bounds on expressions, where an end of the supported range stands for no bound.
#pragma once

#include <algorithm>
#include <span>
#include <unordered_map>

#include "lcg/base/domain.hpp"
#include "lcg/model/expression.hpp"

namespace lazuli::presolve {

inline constexpr Interval kAnyRange{-kMaxValue, kMaxValue};
/// A bound beyond this would only make the rows overflow, so it counts as none.
inline constexpr Value kUsefulBound = Value{1} << 50;

constexpr Interval join(Interval a, Interval b) {
  return {std::min(a.min, b.min), std::max(a.max, b.max)};
}

class Ranges {
 public:
  Ranges(const model::ExpressionPool& pool, std::span<const Interval> variables)
      : pool_(pool), variables_(variables) {}

  /// Holds every value that the expression has.
  Interval of(model::Expr expr);

 private:
  Interval compute(model::Expr expr);

  const model::ExpressionPool& pool_;
  std::span<const Interval> variables_;
  std::unordered_map<std::uint32_t, Interval> known_;
};

}  // namespace lazuli::presolve

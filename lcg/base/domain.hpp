// A set of integers whose cost follows its number of intervals, not its width.
#pragma once

#include <cstdint>
#include <vector>

#include "lcg/base/integer.hpp"

namespace lazuli {

/// The integers from `min` to `max`, both included; empty if `min > max`.
struct Interval {
  Value min;
  Value max;
  friend bool operator==(const Interval&, const Interval&) = default;
};

class Domain {
 public:
  Domain() = default;
  Domain(Value min, Value max);
  /// The union of intervals given in any order.
  static Domain of_intervals(std::vector<Interval> intervals);
  static Domain of_values(const std::vector<Value>& values);

  /// Sorted, non-empty, and with a gap between neighbours.
  [[nodiscard]] const std::vector<Interval>& intervals() const { return intervals_; }
  [[nodiscard]] bool empty() const { return intervals_.empty(); }
  [[nodiscard]] bool has_holes() const { return intervals_.size() > 1; }
  [[nodiscard]] Value min() const { return intervals_.front().min; }
  [[nodiscard]] Value max() const { return intervals_.back().max; }
  [[nodiscard]] Value size() const;
  [[nodiscard]] bool contains(Value value) const;
  /// The least member that is at least `value`, which must not exceed max().
  [[nodiscard]] Value ceiling(Value value) const;
  /// The greatest member that is at most `value`, which must not be below min().
  [[nodiscard]] Value floor(Value value) const;
  /// Every member in increasing order. Look at size() first.
  [[nodiscard]] std::vector<Value> values() const;

  [[nodiscard]] Domain intersect(const Domain& other) const;
  [[nodiscard]] Domain unite(const Domain& other) const;
  /// The rest of [-kMaxValue, kMaxValue].
  [[nodiscard]] Domain complement() const;

  friend bool operator==(const Domain&, const Domain&) = default;

 private:
  std::vector<Interval> intervals_;
};

}  // namespace lazuli

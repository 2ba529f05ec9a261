#include "lcg/base/domain.hpp"

#include <algorithm>
#include <utility>

namespace lazuli {
namespace {

/// The first interval that ends at or after `value`.
auto first_reaching(const std::vector<Interval>& intervals, Value value) {
  return std::partition_point(intervals.begin(), intervals.end(),
                              [value](const Interval& interval) { return interval.max < value; });
}

}  // namespace

Domain::Domain(Value min, Value max) {
  if (min <= max) intervals_.push_back({min, max});
}

Domain Domain::of_intervals(std::vector<Interval> intervals) {
  std::sort(intervals.begin(), intervals.end(),
            [](const Interval& a, const Interval& b) { return a.min < b.min; });
  Domain domain;
  for (const Interval& next : intervals) {
    if (next.min > next.max) continue;
    if (!domain.empty() && next.min <= Wide{domain.max()} + 1) {
      domain.intervals_.back().max = std::max(domain.max(), next.max);
    } else {
      domain.intervals_.push_back(next);
    }
  }
  return domain;
}

Domain Domain::of_values(const std::vector<Value>& values) {
  std::vector<Interval> intervals;
  intervals.reserve(values.size());
  for (const Value value : values) intervals.push_back({value, value});
  return of_intervals(std::move(intervals));
}

Value Domain::size() const {
  Value size = 0;
  for (const Interval& interval : intervals_) size += interval.max - interval.min + 1;
  return size;
}

bool Domain::contains(Value value) const {
  const auto found = first_reaching(intervals_, value);
  return found != intervals_.end() && found->min <= value;
}

Value Domain::ceiling(Value value) const {
  return std::max(value, first_reaching(intervals_, value)->min);
}

Value Domain::floor(Value value) const {
  const auto found = first_reaching(intervals_, value);
  return found != intervals_.end() && found->min <= value ? value : std::prev(found)->max;
}

std::vector<Value> Domain::values() const {
  std::vector<Value> values;
  for (const Interval& interval : intervals_) {
    for (Value value = interval.min; value <= interval.max; ++value) values.push_back(value);
  }
  return values;
}

Domain Domain::intersect(const Domain& other) const {
  Domain common;
  auto a = intervals_.begin();
  auto b = other.intervals_.begin();
  while (a != intervals_.end() && b != other.intervals_.end()) {
    const Interval overlap{std::max(a->min, b->min), std::min(a->max, b->max)};
    if (overlap.min <= overlap.max) common.intervals_.push_back(overlap);
    ++(a->max < b->max ? a : b);
  }
  return common;
}

Domain Domain::unite(const Domain& other) const {
  std::vector<Interval> all = intervals_;
  all.insert(all.end(), other.intervals_.begin(), other.intervals_.end());
  return of_intervals(std::move(all));
}

Domain Domain::complement() const {
  Domain rest;
  Value next = -kMaxValue;
  for (const Interval& interval : intervals_) {
    if (next < interval.min) rest.intervals_.push_back({next, interval.min - 1});
    next = interval.max + 1;
  }
  if (next <= kMaxValue) rest.intervals_.push_back({next, kMaxValue});
  return rest;
}

}  // namespace lazuli

// The facility of queueing.cpp, and its propagator.
#pragma once

#include <algorithm>
#include <cmath>
#include <lazuli/lazuli.hpp>

namespace queueing {

using lazuli::Value;
using Policy = std::vector<Value>;

struct Facility {
  Value capacity = 6;
  Value workers = 3;
  double arrivals = 15;
  double service = 3;
  Value least_staff = 320'000;

  struct Measures {
    Value wait;
    Value staff;
  };

  /// Worker i is at the counter while there are more than points[i] customers.
  [[nodiscard]] Measures measure(std::span<const Value> points) const {
    double chance = 1;  // Of each queue length, up to a common factor.
    double total = 1;
    double serving = 0;
    auto customers = static_cast<double>(points[0]);
    for (Value length = points[0] + 1; length <= capacity; ++length) {
      const auto at_counter =
          static_cast<double>(std::ranges::lower_bound(points, length) - points.begin());
      total += chance *= arrivals / (at_counter * service);
      serving += at_counter * chance;
      customers += static_cast<double>(length) * chance;
    }
    return {std::llround(1e6 * (customers / (arrivals * (total - chance)) - 1 / service)),
            std::llround(1e6 * (static_cast<double>(workers) - serving / total))};
  }
};

/// Its arguments are the switching points, and then a bound on the wait.
class Control : public lazuli::Propagator {
 public:
  explicit Control(const Facility& facility) : facility_(facility) {}

  [[nodiscard]] bool holds(std::span<const Value> values) const override {
    const auto points = values.first(values.size() - 1);
    if (std::ranges::adjacent_find(points, std::greater_equal()) != points.end()) return false;
    const auto [wait, staff] = facility_.measure(points);
    return wait <= values.back() && staff >= facility_.least_staff;
  }

  void propagate(lazuli::Domains& x) const override {
    const std::size_t last = x.size() - 1;
    Policy low;
    Policy high;
    std::vector<lazuli::Fact> lows;
    std::vector<lazuli::Fact> highs;
    for (std::size_t i = 0; i < last; ++i) {
      low.push_back(x[i].min());
      high.push_back(x[i].max());
      lows.push_back(x[i] >= low[i]);
      highs.push_back(x[i] <= high[i]);
    }
    for (std::size_t i = 1; i < last; ++i) {
      if (low[i] <= low[i - 1]) x.infer(x[i] >= low[i - 1] + 1, {lows[i - 1]});
      if (high[i] <= high[i - 1]) x.infer(x[i - 1] <= high[i] - 1, {highs[i]});
      if (low[i] <= low[i - 1] || high[i] <= high[i - 1]) return;
    }
    if (facility_.measure(high).staff < facility_.least_staff) return x.fail(highs);
    x.infer(x[last] >= facility_.measure(low).wait, lows);

    // Shaving: one point at its one end, and the others as far towards the other as that allows.
    lows.push_back(x[last] <= x[last].max());
    for (std::size_t i = 0; i < last; ++i) {
      if (facility_.measure(moved(high, i, low[i])).staff < facility_.least_staff)
        x.infer(x[i] >= low[i] + 1, highs);
      if (facility_.measure(moved(low, i, high[i])).wait > x[last].max())
        x.infer(x[i] <= high[i] - 1, lows);
    }
  }

 private:
  static Policy moved(Policy points, std::size_t i, Value value) {
    points[i] = value;
    for (std::size_t j = i; j-- > 0;) points[j] = std::min(points[j], points[j + 1] - 1);
    for (std::size_t j = i + 1; j < points.size(); ++j)
      points[j] = std::max(points[j], points[j - 1] + 1);
    return points;
  }

  Facility facility_;
};

}  // namespace queueing

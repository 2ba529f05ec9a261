// Raises the lower bound at the root, by the instance's test of bounds.
#pragma once

#include "lcg/search/search.hpp"
#include "lcg/strategy/problem.hpp"

namespace lazuli {

class RootBound {
 public:
  RootBound(Engine& engine, Search& search, const Instance& instance)
      : engine_(engine), search_(search), instance_(instance), is_over_(!instance.refuter) {}

  /// Whether a test is worth starting with so many ticks.
  [[nodiscard]] bool is_due(std::int64_t ticks) const { return !is_over_ && ticks >= needed_; }
  /// Tests one cost, or without an objective the problem itself. It ends at level 0.
  Refutation test(std::int64_t ticks);

 private:
  Engine& engine_;
  Search& search_;
  const Instance& instance_;
  bool is_over_;
  std::int64_t needed_ = 1;
  Value step_ = 1;
  Value ceiling_ = kMaxValue;  // The test does not refute this cost.
};

}  // namespace lazuli

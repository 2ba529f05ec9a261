// The most profitable schedule of one machine, by dynamic programming over time.
#pragma once

#include <cstdint>
#include <vector>

#include "lcg/base/domain.hpp"

namespace lazuli {

/// Only the guarded jobs are kept from running twice, so the profit is an upper bound on that of
/// the true schedules. Each guard doubles the work.
struct MachinePricing {
  struct Job {
    Interval starts;
    Value length;
    Value profit = 0;         ///< At the earliest start.
    Value slope = 0;          ///< For each unit of time after that.
    std::uint32_t guard = 0;  ///< A bit of its own, or none.
  };
  struct Run {
    std::uint32_t job;
    Value delay;  ///< After its earliest start.
  };
  using Schedule = std::vector<Run>;

  /// Returns the best profit, which is that of `best`.
  Value solve(Schedule& best);
  /// From the first start to the last.
  [[nodiscard]] Interval horizon() const;
  /// The number of steps that solve() takes.
  [[nodiscard]] Wide size() const;

  std::vector<Job> jobs;
  int guards = 0;

 private:
  std::vector<Value> profits_;  // From each time on, for each set of guarded jobs that have run.
};

}  // namespace lazuli

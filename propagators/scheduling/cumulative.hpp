// Tasks share a resource of limited capacity.
#pragma once

#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// Uses `demand` at each time from `start` to just before `end`. The demand of an optional task is
/// a view of a literal.
struct Task {
  IntView start;
  IntView duration;
  IntView demand;
  IntView end;
};

/// The tasks never use more than `capacity` together. The caller sees to it that durations, demands
/// and the capacity are not negative, and that end = start + duration.
void post_cumulative(Engine& engine, std::vector<Task> tasks, IntView capacity);

}  // namespace lazuli

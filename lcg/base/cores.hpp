// How many threads can run at once.
#pragma once

#include <sched.h>

#include <algorithm>

namespace lazuli {

inline constexpr int kMostThreads = 1024;

/// Those that the process may use, which can be fewer than the machine has.
inline int usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return std::clamp(CPU_COUNT(&cores), 1, kMostThreads);
}

}  // namespace lazuli

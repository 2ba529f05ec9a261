#include "propagators/scheduling/machine_pricing.hpp"

#include <algorithm>

namespace lazuli {

Interval MachinePricing::horizon() const {
  Interval all = jobs.at(0).starts;
  for (const Job& job : jobs)
    all = {std::min(all.min, job.starts.min), std::max(all.max, job.starts.max)};
  return all;
}

Wide MachinePricing::size() const {
  Wide steps = Wide{horizon().max} - horizon().min + 2;
  for (const Job& job : jobs) steps += Wide{job.starts.max} - job.starts.min + 1;
  return steps << guards;
}

Value MachinePricing::solve(Schedule& best) {
  const Interval all = horizon();
  const std::uint32_t sets = 1U << guards;
  profits_.assign(static_cast<std::size_t>(all.max - all.min + 2) * sets, 0);
  const auto from = [&](Value time) {
    return &profits_[(std::min(time, all.max + 1) - all.min) * sets];
  };
  const auto profit_with = [&](const Job& job, Value time, std::uint32_t done) {
    return job.profit + job.slope * (time - job.starts.min) +
           from(time + job.length)[done | job.guard];
  };
  const auto may_start = [](const Job& job, Value time) {
    return job.starts.min <= time && time <= job.starts.max;
  };
  for (Value time = all.max; time >= all.min; --time) {
    Value* const now = std::copy_n(from(time + 1), sets, from(time)) - sets;
    for (const Job& job : jobs) {
      if (!may_start(job, time) || job.profit + job.slope * (time - job.starts.min) <= 0) continue;
      for (std::uint32_t done = 0; done < sets; ++done) {
        if ((done & job.guard) == 0) now[done] = std::max(now[done], profit_with(job, time, done));
      }
    }
  }
  best.clear();
  std::uint32_t done = 0;
  for (Value time = all.min; from(time)[done] > 0;) {
    const auto job = std::ranges::find_if(jobs, [&](const Job& next) {
      return may_start(next, time) && (done & next.guard) == 0 &&
             profit_with(next, time, done) == from(time)[done];
    });
    if (job == jobs.end()) {
      ++time;
      continue;
    }
    best.push_back({static_cast<std::uint32_t>(job - jobs.begin()), time - job->starts.min});
    done |= job->guard;
    time += job->length;
  }
  return profits_[0];
}

}  // namespace lazuli

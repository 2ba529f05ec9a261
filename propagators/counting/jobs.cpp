#include "propagators/counting/jobs.hpp"

#include <algorithm>

#include "lcg/base/sort.hpp"

namespace lazuli {
namespace {

/// The value of a view when `base`, which stands on the same variable, has `value`.
Value value_at(const IntView& view, const IntView& base, Value value) {
  return view.base() == base ? view.scale() * value + view.offset() : -value_at(-view, base, value);
}

Job make_job(Engine& engine, std::span<const Consumer> items, const std::vector<Value>& prices) {
  engine.poll();
  Job job{items.front().slot.base(), {}, {}, {}};
  for (const Consumer& item : items) job.consumptions.push_back(item.consumption);
  for (const Value value : engine.values(job.x)) {
    Value cost = 0;
    for (const Consumer& item : items) {
      const auto slot = static_cast<std::uint32_t>(value_at(item.slot, job.x, value));
      job.slots.push_back(slot);
      cost = checked_add(cost, checked_mul(item.consumption, prices[slot]));
    }
    job.placements.push_back({value, cost, engine.literal(job.x == value)});
  }
  return job;
}

}  // namespace

std::uint32_t Job::first_from(Value value) const {
  const auto found =
      std::partition_point(placements.begin(), placements.end(),
                           [value](const Placement& placement) { return placement.value < value; });
  return static_cast<std::uint32_t>(found - placements.begin());
}

std::vector<Job> make_jobs(Engine& engine, std::vector<Consumer> items,
                           const std::vector<Value>& prices) {
  const auto by_variable = [](const Consumer& a, const Consumer& b) {
    return a.slot.variable_key() < b.slot.variable_key();
  };
  sort_stably(items, by_variable);
  std::vector<Job> jobs;
  for (auto first = items.begin(); first != items.end();) {
    const auto end = std::upper_bound(first, items.end(), *first, by_variable);
    jobs.push_back(make_job(engine, {first, end}, prices));
    first = end;
  }
  return jobs;
}

}  // namespace lazuli

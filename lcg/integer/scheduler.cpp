#include "lcg/integer/scheduler.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace lazuli {
namespace {

// A redundant propagator sleeps for the cost of one more call after each so many idle calls in a
// row, up to a limit that still lets it notice when it has become useful.
constexpr std::uint32_t kIdleCallsPerStep = 8;
constexpr std::uint32_t kLongestSleep = 32;
/// After each so many calls without a fixpoint, another priority goes first once.
constexpr std::size_t kPatience = 512;

}  // namespace

PropagatorId Scheduler::add(std::unique_ptr<Propagator> propagator) {
  const auto row = std::find_if(statistics_.begin(), statistics_.end(), [&](const auto& known) {
    return known.name == propagator->name();
  });
  Slot slot;
  slot.row = static_cast<std::uint32_t>(row - statistics_.begin());
  if (row == statistics_.end()) statistics_.push_back({std::string(propagator->name())});
  ++statistics_[slot.row].instances;
  slot.priority = propagator->priority();
  slot.redundant = propagator->redundant();
  slot.propagator = std::move(propagator);
  slots_.push_back(std::move(slot));
  const auto id = static_cast<PropagatorId>(slots_.size() - 1);
  wake(id);
  return id;
}

std::vector<std::string_view> Scheduler::enforcing_kinds() const {
  std::vector<std::string_view> names;
  for (const Slot& slot : slots_) {
    const std::string_view name = statistics_[slot.row].name;
    if (!slot.redundant && std::ranges::find(names, name) == names.end()) names.push_back(name);
  }
  return names;
}

void Scheduler::subscribe(Event event, std::uint32_t key, PropagatorId id, Tag tag) {
  auto& lists = subscribers_[static_cast<std::size_t>(event)];
  if (lists.size() <= key) lists.resize(key + std::size_t{1});
  lists[key].push_back({id, tag});
}

PropagatorId Scheduler::pop(Queue& queue) {
  const PropagatorId id = queue.first;
  queue.first = slots_[id].next_in_queue;
  --queue.size;
  slots_[id].queued = false;
  return id;
}

std::optional<PropagatorId> Scheduler::next(std::int64_t now) {
  // Cheap propagators that keep waking each other must not starve a costly one that could end it.
  const std::size_t first = ++streak_ % kPatience == 0 ? streak_ / kPatience : 0;
  for (std::size_t place = first; place < first + queues_.size(); ++place) {
    Queue& queue = queues_[place % queues_.size()];
    while (queue.size > 0) {
      const PropagatorId id = pop(queue);
      if (now >= slots_[id].asleep_until) return id;
      slots_[id].propagator->cancel();
    }
  }
  streak_ = 0;
  return std::nullopt;
}

void Scheduler::record_call(PropagatorId id, std::int64_t start, std::int64_t now, bool useful) {
  Slot& slot = slots_[id];
  PropagatorStatistics& row = statistics_[slot.row];
  ++row.calls;
  row.work += now - start;
  if (!slot.redundant) return;
  slot.idle_calls = useful ? slot.idle_calls / 4
                           : std::min(slot.idle_calls + 1, kIdleCallsPerStep * kLongestSleep);
  // All the propagators of a kind share one budget, so each of many sleeps longer.
  slot.asleep_until = now + (now - start) * (slot.idle_calls / kIdleCallsPerStep) * row.instances;
}

void Scheduler::end_rationing() {
  for (PropagatorId id = 0; id < slots_.size(); ++id) {
    if (std::exchange(slots_[id].asleep_until, 0) > 0) wake(id);
    slots_[id].redundant = false;
  }
  for (PropagatorStatistics& row : statistics_) row = {row.name, row.instances};
}

void Scheduler::cancel_all() {
  for (Queue& queue : queues_) {
    while (queue.size > 0) slots_[pop(queue)].propagator->cancel();
  }
}

}  // namespace lazuli

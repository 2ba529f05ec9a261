// Owns the propagators, tells them of events, and decides which runs next.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "lcg/base/statistics.hpp"
#include "lcg/integer/propagator.hpp"

namespace lazuli {

using PropagatorId = std::uint32_t;

class Scheduler {
 public:
  /// Literal and LowerBound are keyed by code, Fixed and Hole by the variable's index.
  enum class Event : std::uint8_t { Literal, LowerBound, Fixed, Hole };

  /// The new propagator is due to run.
  PropagatorId add(std::unique_ptr<Propagator> propagator);
  [[nodiscard]] bool empty() const { return slots_.empty(); }
  /// The names of the propagators that are not redundant, each once.
  [[nodiscard]] std::vector<std::string_view> enforcing_kinds() const;
  Propagator& operator[](PropagatorId id) { return *slots_[id].propagator; }

  void subscribe(Event event, std::uint32_t key, PropagatorId id, Tag tag);
  [[nodiscard]] bool has_subscribers(Event event) const {
    return !subscribers_[static_cast<std::size_t>(event)].empty();
  }
  void publish(Engine& engine, Event event, std::uint32_t key, Value step) {
    const auto& lists = subscribers_[static_cast<std::size_t>(event)];
    if (key >= lists.size()) return;
    work_ += std::ssize(lists[key]);
    for (const auto [id, tag] : lists[key]) {
      if (tag == kWakeOnly || slots_[id].propagator->notify(engine, tag, step)) wake(id);
    }
  }

  void wake(PropagatorId id) {
    Slot& slot = slots_[id];
    if (slot.queued) return;
    slot.queued = true;
    Queue& queue = queues_[static_cast<std::size_t>(slot.priority)];
    (queue.size++ == 0 ? queue.first : slots_[queue.last].next_in_queue) = id;
    queue.last = id;
  }
  /// Takes the next propagator off the queue. `now` is the work clock.
  std::optional<PropagatorId> next(std::int64_t now);
  /// Books a call that ran from `start` to `now`.
  void record_call(PropagatorId id, std::int64_t start, std::int64_t now, bool useful);
  void cancel_all();
  /// Redundant propagators sleep no more, and the statistics start afresh.
  void end_rationing();

  PropagatorStatistics& statistics(PropagatorId id) { return statistics_[slots_[id].row]; }
  [[nodiscard]] const std::vector<PropagatorStatistics>& statistics() const { return statistics_; }
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Slot {
    std::unique_ptr<Propagator> propagator;
    std::int64_t asleep_until = 0;
    std::uint32_t idle_calls = 0;
    std::uint32_t row = 0;
    PropagatorId next_in_queue = 0;
    Priority priority = Priority::Cheap;
    bool redundant = false;
    bool queued = false;
  };
  struct Subscriber {
    PropagatorId id;
    Tag tag;
  };
  struct Queue {
    PropagatorId first = 0;
    PropagatorId last = 0;
    std::uint32_t size = 0;
  };

  PropagatorId pop(Queue& queue);

  std::vector<Slot> slots_;
  std::array<std::vector<std::vector<Subscriber>>, 4> subscribers_;  // By event, then key.
  std::array<Queue, 4> queues_;                                      // By priority.
  std::vector<PropagatorStatistics> statistics_;
  std::size_t streak_ = 0;  // Calls since the last fixpoint.
  std::int64_t work_ = 0;
};

}  // namespace lazuli

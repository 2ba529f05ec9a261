// What a constraint must provide to take part in the search.
#pragma once

#include <cstdint>
#include <string_view>

#include "lcg/base/errors.hpp"
#include "lcg/integer/atom.hpp"

namespace lazuli {

class Engine;
class Explanation;

/// Unit propagation runs first; then the waiting propagator of the lowest priority, in turn.
enum class Priority : std::uint8_t { Instant, Cheap, Linear, Costly };

/// A propagator's own number for one of its subscriptions or prunings.
using Tag = std::uint32_t;
/// Subscribes without a call to notify().
inline constexpr Tag kWakeOnly = 0xffffffff;

/// Names a reason that explain() builds if conflict analysis ever needs it.
struct Lazy {
  Tag tag = 0;
};

/// A number that returns to its earlier value on backtracking. Write it with Engine::set, and do
/// not move it afterwards.
class Trailed {
 public:
  Trailed() = default;
  explicit Trailed(Value value) : value_(value) {}
  Value operator*() const { return value_; }

 private:
  friend class Engine;
  Value value_ = 0;
  std::uint64_t saved_in_ = 0;
};

/// A propagator is posted at level 0, runs once, and then whenever an event that it subscribed to
/// has happened, its own prunings included. Unless it is redundant, it must fail when all its
/// variables are fixed to a non-solution.
class Propagator {
 public:
  Propagator() = default;
  Propagator(const Propagator&) = delete;
  Propagator& operator=(const Propagator&) = delete;
  virtual ~Propagator() = default;

  /// The row of the statistics that it counts towards.
  [[nodiscard]] virtual std::string_view name() const = 0;
  [[nodiscard]] virtual Priority priority() const { return Priority::Cheap; }
  /// True if other constraints enforce this one. The engine then skips more and more of its calls
  /// for as long as they prune nothing.
  [[nodiscard]] virtual bool redundant() const { return false; }

  /// Subscribes to events, and sets up incremental state from the current domains.
  virtual void attach(Engine& engine) = 0;

  /// Hears of an event, and returns whether to run. It may write trailed state but not prune. For
  /// a bound, `step` is how far the base of the view moved: the view moved scale() times as far.
  /// All events so far have been heard when propagate() starts.
  virtual bool notify(Engine& /*engine*/, Tag /*tag*/, Value /*step*/) { return true; }

  /// Prunes with Engine::infer. Returns false as soon as that, or Engine::fail, does.
  virtual bool propagate(Engine& engine) = 0;

  /// It failed, or was due to run and now will not: drop what notify() has collected.
  virtual void cancel() {}

  /// Gives the reason for a pruning made with Lazy{tag}: atoms that were true just before it and
  /// that imply `atom` under this constraint alone. For a bound, `atom` may be weaker than the
  /// pruning was (see IntView::needed_lb); for Engine::fail it is kFalse. Trailed state has moved
  /// on since, so ask `why` about the domains.
  virtual void explain(Explanation& /*why*/, Tag /*tag*/, Atom /*atom*/) {
    throw InternalError("a propagator gave a lazy reason that it cannot explain");
  }
};

}  // namespace lazuli

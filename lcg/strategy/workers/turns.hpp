// The search for a schedule, in turns with what helps it: an advisor, shaving, and refutations of
// costs just above the lower bound. A problem without tasks is left to the search, once its hints
// have been tried.
#pragma once

#include <cstdint>
#include <optional>

#include "lcg/search/search.hpp"
#include "lcg/strategy/problem.hpp"
#include "lcg/strategy/workers/root_bound.hpp"

namespace lazuli {

class Turns {
 public:
  Turns(Engine& engine, Search& search, const Instance& instance, const Options& options);

  /// As Search::solve without assumptions. It may pause early, and leaves any pause set.
  Search::Result solve();
  /// Whether the last solution came from the advisor.
  [[nodiscard]] bool was_advised() const { return was_advised_; }
  /// The engine holds a solution.
  void note_solution();
  /// The ticks of the advisor and of the bound by columns, which are not on the engine's clock.
  [[nodiscard]] std::int64_t own_work() const { return own_work_; }
  void add_counters(Statistics& statistics) const;

 private:
  /// A helper earns ticks as the search spends them, at a rate that follows its success.
  struct Account {
    std::int64_t share;  ///< In sixteenths of the search's work.
    std::int64_t credit = 0;
    std::int64_t successes = 0;

    void settle(std::int64_t ticks, bool has_helped, std::int64_t most_share);
  };

  bool follow_hints();
  bool follow_advice();
  void shave();
  bool shave_below(const IntView& x);
  bool refute_low_costs();
  void bound_at_root();

  Engine& engine_;
  Search& search_;
  const Instance& instance_;
  const Options& options_;
  std::int64_t turn_;
  std::int64_t turn_left_ = 0;
  std::int64_t own_work_ = 0;
  bool has_tried_hints_ = false;
  bool has_solution_ = false;
  bool was_advised_ = false;
  int bad_advice_ = 0;
  Account advice_{16};
  Account shaving_{2};
  Account refuting_{2};
  Account bounding_;
  RootBound root_bound_{engine_, search_, instance_};
  std::size_t next_shaved_ = 0;
  Value refuting_step_ = 1;
};

}  // namespace lazuli

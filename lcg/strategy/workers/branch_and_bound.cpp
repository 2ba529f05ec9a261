#include "lcg/strategy/workers/branch_and_bound.hpp"

#include <algorithm>
#include <array>

namespace lazuli {
namespace {

/// An improvement that takes fewer conflicts than this came easily.
constexpr std::int64_t kEasyConflicts = 100;

}  // namespace

BranchAndBound::BranchAndBound(const Seat& seat, Role role)
    : Member(seat, role == Role::Relaxed ? Purpose::Relaxation : Purpose::Search),
      turns_(engine_, search_, instance_, options_),
      prober_(engine_, options_.first_turn),
      may_leap_(options_.objective_steps != 0 && !instance_.guidance.follows_plan_alone(options_)) {
  if ((role == Role::First || role == Role::FirstOfRank) && request_.on_progress) {
    search_.set_heartbeat([this] {
      report();
      request_.on_progress(board_.progress());
    });
  }
  if ((role == Role::FirstOfRank || role == Role::Second) && board_.cubes.depth() > 0)
    split_ = choose_split(engine_, instance_, board_.cubes.depth());
}

/// Asks for a large improvement on the first level that can still improve, within a few conflicts.
/// Without such leaps, a wide objective could improve by one unit at a time.
Search::Result BranchAndBound::leap() {
  const std::vector<Value>& best = best_->costs;
  std::size_t level = 0;
  if (engine_.level() == 0 && !engine_.propagate()) return Search::Result::Refuted;
  while (level + 1 < best.size() && engine_.root_lb(instance_.costs[level]) >= best[level]) ++level;
  const IntView& cost = instance_.costs[level];
  const Value halfway = best[level] - (best[level] - engine_.root_lb(cost) + 1) / 2;
  const Atom goal = cost <= std::max(best[level] - leap_, halfway);
  const std::int64_t last_conflict = leap_started_ + kEasyConflicts;
  const Search::Result result =
      search_.solve(std::array{goal}, last_conflict - search_.conflicts());
  if (result == Search::Result::Refuted) {
    search_.backtrack(0);
    engine_.require(~goal);
    leap_ /= 4;
    leap_started_ = search_.conflicts();
  } else if (result == Search::Result::Paused && search_.conflicts() >= last_conflict) {
    leap_ = 1;
  }
  return result;
}

bool BranchAndBound::has_cube() {
  while (split_ && !cube_) {
    const std::optional<std::uint64_t> number = board_.cubes.take();
    if (!number) break;
    cube_ = cube_of(*split_, *number);
    if (!cube_) board_.finish_cubes(1);
  }
  return cube_.has_value();
}

Search::Result BranchAndBound::conquer() {
  const Search::Result result = search_.solve(*cube_);
  if (result == Search::Result::Refuted) {
    cube_.reset();
    board_.finish_cubes(1);
  }
  return result;
}

void BranchAndBound::step() {
  const bool may_probe = options_.probing != 0 && board_.problem.is_model &&
                         !instance_.guidance.follows_plan_alone(options_);
  if (may_probe && prober_.is_due() && search_.start_afresh()) return prober_.run();
  const Search::Result result = leap_ > 1 && best_ ? leap()
                                : has_cube()       ? conquer()
                                                   : turns_.solve();
  if (result != Search::Result::Solved) return;
  offer();
  const bool was_easy = may_leap_ && best_ && !turns_.was_advised() &&
                        search_.conflicts() - last_solved_ < kEasyConflicts;
  leap_ = was_easy ? std::clamp<Value>(2 * leap_, 2, kMaxValue) : 1;
  last_solved_ = leap_started_ = search_.conflicts();
}

Statistics BranchAndBound::statistics() const {
  Statistics statistics = Member::statistics();
  turns_.add_counters(statistics);
  if (prober_.found() > 0) statistics.counters.push_back({"probed_facts", prober_.found()});
  return statistics;
}

}  // namespace lazuli

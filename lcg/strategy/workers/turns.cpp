#include "lcg/strategy/workers/turns.hpp"

#include <algorithm>
#include <array>

namespace lazuli {
namespace {

constexpr std::int64_t kHintConflicts = 2000;
constexpr int kMostBadHints = 1000;
constexpr std::int64_t kFirstTurnTicks = 200'000;
constexpr std::int64_t kLongestTurnTicks = 10'000'000;
/// An advisor that is wrong so many times more than it is right has missed some constraint.
constexpr int kMostBadAdvice = 3;
constexpr std::int64_t kMostAdviceShare = 96;
constexpr std::int64_t kMostBoundingShare = 8;
constexpr std::int64_t kMostColumnShare = 32;

}  // namespace

void Turns::Account::settle(std::int64_t ticks, bool has_helped, std::int64_t most_share) {
  credit -= ticks;
  successes += has_helped ? 1 : 0;
  share = has_helped ? std::min(2 * share, most_share)
                     : std::max<std::int64_t>(share - 1 - share / 8, 1);
}

Turns::Turns(Engine& engine, Search& search, const Instance& instance, const Options& options)
    : engine_(engine),
      search_(search),
      instance_(instance),
      options_(options),
      turn_(kFirstTurnTicks),
      bounding_{options.column_bound} {}

void Turns::note_solution() {
  has_solution_ = true;
  if (instance_.advisor && !was_advised_) instance_.advisor->hear_of(engine_);
}

bool Turns::follow_advice() {
  if (!instance_.advisor || bad_advice_ >= kMostBadAdvice || advice_.credit < 0) return false;
  const std::vector<Atom> advice = instance_.advisor->advise(advice_.credit);
  const bool is_solved = !advice.empty() && search_.try_all(advice);
  if (!advice.empty()) bad_advice_ = is_solved ? 0 : bad_advice_ + 1;
  own_work_ += advice_.credit;
  advice_.settle(advice_.credit, is_solved, kMostAdviceShare);
  return is_solved;
}

/// Gives up the last hint of each conflict among them.
bool Turns::follow_hints() {
  std::vector<Atom> hints = instance_.guidance.hints;
  const std::int64_t last_conflict = search_.conflicts() + kHintConflicts;
  for (int tries = 0; tries < kMostBadHints && !hints.empty(); ++tries) {
    const Search::Result result = search_.solve(hints, last_conflict - search_.conflicts());
    if (result != Search::Result::Refuted || search_.core().empty())
      return result == Search::Result::Solved;
    hints.erase(hints.begin() + static_cast<std::ptrdiff_t>(search_.core().back()));
  }
  return false;
}

/// Raises the lower bound past the values that propagation alone refutes.
bool Turns::shave_below(const IntView& x) {
  bool has_shaved = false;
  for (Value step = 1; !engine_.is_fixed(x) && engine_.work() < search_.pause();) {
    const Atom low = x <= engine_.lb(x) + std::min(step - 1, (engine_.ub(x) - engine_.lb(x)) / 2);
    engine_.decide(low);
    const bool is_refuted = !engine_.propagate();
    engine_.backtrack(0);
    if (!is_refuted && step == 1) break;
    step = is_refuted ? std::min(2 * step, kMaxValue) : std::max<Value>(step / 4, 1);
    if (!is_refuted) continue;
    has_shaved = true;
    engine_.require(~low);
    if (!engine_.propagate()) break;
  }
  return has_shaved;
}

void Turns::shave() {
  if (options_.shaving == 0 || shaving_.credit < turn_ / 8 || !search_.start_afresh()) return;
  const std::vector<IntView>& starts = instance_.guidance.starts;
  const std::int64_t before = engine_.work();
  search_.pause_at(before + shaving_.credit);
  bool has_shaved = false;
  for (std::size_t count = 0;
       count < 2 * starts.size() && !engine_.infeasible() && engine_.work() < search_.pause();
       ++count) {
    next_shaved_ = (next_shaved_ + 1) % (2 * starts.size());
    has_shaved |=
        shave_below(next_shaved_ % 2 == 0 ? starts[next_shaved_ / 2] : -starts[next_shaved_ / 2]);
  }
  shaving_.settle(std::max(engine_.work() - before, shaving_.credit), has_shaved,
                  kMostBoundingShare);
}

/// Returns true if that finds a solution instead.
bool Turns::refute_low_costs() {
  if (options_.lower_bounding == 0 || instance_.costs.empty() || refuting_.credit < turn_ / 8 ||
      !search_.start_afresh()) {
    return false;
  }
  const IntView& cost = instance_.costs[0];
  const std::int64_t before = engine_.work();
  search_.pause_at(before + refuting_.credit);
  bool has_raised = false;
  Search::Result result = Search::Result::Refuted;
  while (result == Search::Result::Refuted && search_.start_afresh() && !engine_.is_fixed(cost)) {
    const Atom goal =
        cost <=
        engine_.lb(cost) + std::min(refuting_step_ - 1, (engine_.ub(cost) - engine_.lb(cost)) / 2);
    result = search_.solve(std::array{goal});
    if (result != Search::Result::Refuted) break;
    search_.backtrack(0);
    engine_.require(~goal);
    has_raised = true;
    refuting_step_ = std::min(2 * refuting_step_, kMaxValue);
  }
  refuting_step_ = std::max<Value>(refuting_step_ / 4, 1);
  refuting_.settle(engine_.work() - before, has_raised, kMostBoundingShare / 2);
  return result == Search::Result::Solved;
}

void Turns::bound_at_root() {
  while (root_bound_.is_due(bounding_.credit) && !engine_.infeasible()) {
    const Refutation result = root_bound_.test(bounding_.credit);
    own_work_ += result.work;
    bounding_.settle(result.work + 1, result.is_refuted && result.work > 0,
                     std::max(kMostColumnShare, options_.column_bound));
  }
}

Search::Result Turns::solve() {
  was_advised_ = false;
  const std::int64_t deadline = search_.pause();
  search_.pause_at(Search::kUnlimited);
  if (!std::exchange(has_tried_hints_, true) && follow_hints()) return Search::Result::Solved;
  search_.pause_at(deadline);
  if (instance_.guidance.starts.empty() || instance_.guidance.follows_plan_alone(options_))
    return search_.solve();
  if (turn_left_ <= 0) {
    turn_left_ = turn_;
    was_advised_ = follow_advice();
    for (Account* account : {&advice_, &shaving_, &refuting_, &bounding_})
      account->credit += turn_ * account->share / 16;
    turn_ = std::min(turn_ + turn_ / 8, kLongestTurnTicks);
    if (was_advised_) return Search::Result::Solved;
    if (has_solution_ || instance_.costs.empty()) {
      shave();
      bound_at_root();
    }
    if (has_solution_ && refute_low_costs()) return Search::Result::Solved;
  }
  const std::int64_t before = engine_.work();
  search_.pause_at(std::min(before + turn_left_, deadline));
  const Search::Result result = search_.solve();
  turn_left_ -= engine_.work() - before;
  return result;
}

void Turns::add_counters(Statistics& statistics) const {
  if (instance_.guidance.starts.empty()) return;
  statistics.counters.insert(statistics.counters.end(), {{"advised_solutions", advice_.successes},
                                                         {"shavings", shaving_.successes},
                                                         {"raised_bounds", refuting_.successes},
                                                         {"column_bounds", bounding_.successes}});
}

}  // namespace lazuli

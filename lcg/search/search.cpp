#include "lcg/search/search.hpp"

#include <algorithm>
#include <array>

namespace lazuli {
namespace {

constexpr std::int64_t kHeartbeatTicks = 500'000;
/// The conflicts between two rephasings grow by this much each time.
constexpr std::int64_t kRephaseStep = 1000;
/// A style of phases lasts until so many conflicts have gone by without a solution.
constexpr std::int64_t kStyleConflicts = 200;

/// Shrinking tends to name the decisions. Under a fixed order, such a clause never applies again.
Options suited_to(const Guidance& guidance, Options options) {
  if (guidance.follows_plan_alone(options)) options.shrink = 0;
  return options;
}

}  // namespace

Search::Search(Engine& engine, const Options& options, const Guidance& guidance)
    : engine_(engine),
      options_(suited_to(guidance, options)),
      analysis_(engine, options_),
      blame_(engine),
      brancher_(engine, options, guidance),
      schedule_(options, guidance),
      housekeeping_(engine, options_),
      next_rephase_(kRephaseStep),
      style_ends_at_(kStyleConflicts) {
  brancher_.set_mode(schedule_.mode());
}

void Search::adopt_assumptions(std::span<const Atom> assumptions) {
  const auto kept = std::mismatch(assumptions_.begin(), assumptions_.end(), assumptions.begin(),
                                  assumptions.end());
  const auto shared = static_cast<std::uint32_t>(kept.first - assumptions_.begin());
  if (shared == assumptions_.size() && shared == assumptions.size()) return;
  backtrack(shared);
  assumptions_.resize(shared);
  assumptions_.insert(assumptions_.end(), kept.second, assumptions.end());
}

void Search::assume_consistent(Atom atom) {
  assumptions_.push_back(atom);
  engine_.decide(atom);
  if (!engine_.propagate()) throw InternalError("propagation excluded a solution");
}

std::uint32_t Search::glue_of(const Lesson& lesson) const {
  if (!discounts_assumptions_) return lesson.glue;
  const auto is_assumed = [&](Atom atom) {
    if (!atom.is_boolean()) return false;
    const Trail::Assignment& assignment = engine_.trail().assignment(atom.lit().var());
    return assignment.level <= assumptions_.size() &&
           assignment.reason.kind == Reason::Kind::Decision;
  };
  const auto assumed = static_cast<std::uint32_t>(std::ranges::count_if(lesson.nogood, is_assumed));
  // Such a clause can be very long, so it must not count among those that stay for good.
  return assumed == 0 ? lesson.glue
                      : std::max<std::uint32_t>(lesson.glue - std::min(assumed, lesson.glue),
                                                Clause::kCoreGlue + 1);
}

void Search::learn() {
  ++conflicts_;
  const Lesson& lesson = analysis_.analyze();
  if (lesson.nogood.empty()) {
    backtrack(0);
    engine_.require(kFalse);
    return;
  }
  const std::uint32_t glue = glue_of(lesson);
  brancher_.learn_from(lesson);
  schedule_.on_conflict(glue);
  backtrack(lesson.backjump_level);
  clause_.clear();
  for (const Atom atom : lesson.nogood) {
    clause_.push_back(~(atom.is_boolean() ? atom.lit() : engine_.transient_literal(atom)));
  }
  learnt_literals_ += std::ssize(clause_);
  if (listener_) listener_(clause_, lesson.glue);
  engine_.learn(clause_, glue);
}

void Search::follow_solution() {
  brancher_.phases().follow_solution();
  style_ends_at_ = conflicts_ + kStyleConflicts;
}

void Search::follow(std::span<const Atom> equalities) {
  has_followed_ = try_all(equalities);
  if (has_followed_) return follow_solution();
  brancher_.phases().follow(equalities);
  style_ends_at_ = conflicts_ + kStyleConflicts;
}

void Search::restart() {
  ++restarts_;
  schedule_.on_restart();
  const auto floor = static_cast<std::uint32_t>(assumptions_.size());
  if (conflicts_ >= style_ends_at_) {
    style_ends_at_ = conflicts_ + kStyleConflicts;
    if (brancher_.phases().change_style()) backtrack(floor);
  }
  brancher_.restart(floor);
}

bool Search::return_to_root() {
  backtrack(0);
  return engine_.propagate();
}

bool Search::start_afresh() {
  assumptions_.clear();
  return return_to_root();
}

bool Search::try_all(std::span<const Atom> atoms) {
  bool is_possible = start_afresh();
  for (const Atom atom : atoms) {
    is_possible = is_possible && !engine_.is_false(atom);
    if (is_possible && !engine_.is_true(atom)) engine_.decide(atom);
  }
  while (is_possible && engine_.propagate()) {
    const std::optional<Atom> decision = brancher_.next();
    if (!decision) return true;
    engine_.decide(*decision);
  }
  backtrack(0);
  return false;
}

/// Does whatever is due instead of a decision, and returns whether there was anything.
bool Search::interrupt_descent() {
  const std::int64_t work = engine_.work();
  if (work >= next_heartbeat_) {
    next_heartbeat_ = work + kHeartbeatTicks;
    if (heartbeat_) heartbeat_();
  }
  if (schedule_.restart_is_due()) {
    restart();
  } else if (housekeeping_.is_due(conflicts_)) {
    if (return_to_root() && refine_) refine_();
    if (return_to_root()) housekeeping_.run(conflicts_);
  } else if (conflicts_ >= next_inprocessing_ && inprocess_) {
    next_inprocessing_ = conflicts_ + (options_.inprocess_interval + 1) * (++inprocessings_ + 1);
    if (return_to_root()) inprocess_();
  } else if (schedule_.turn_is_over(work)) {
    backtrack(0);
    schedule_.start_next_turn(work);
    brancher_.set_mode(schedule_.mode());
  } else if (conflicts_ >= next_rephase_ && schedule_.mode() == Mode::Stable) {
    next_rephase_ = conflicts_ + kRephaseStep * (++rephasings_ + 1);
    backtrack(0);
    brancher_.phases().rephase();
  } else {
    return false;
  }
  return true;
}

void Search::find_core(Atom refuted) {
  core_ = {engine_.level()};
  for (const Lit decision : blame_.decisions_behind(std::array{~refuted})) {
    core_.push_back(engine_.trail().assignment(decision.var()).level - 1);
  }
  std::ranges::sort(core_);
  core_.erase(std::unique(core_.begin(), core_.end()), core_.end());
}

/// Returns false, with a core, if the next assumption cannot hold.
bool Search::assume_next() {
  const Atom assumption = assumptions_[engine_.level()];
  const bool is_false = engine_.is_false(assumption);
  if (is_false && engine_.level() < needs_) {
    find_core(assumption);
    return false;
  }
  has_passed_over_ |= is_false;
  engine_.spend(1);
  engine_.decide(is_false ? kTrue : assumption);
  return true;
}

/// Returns false if nothing is left to decide.
bool Search::decide_next() {
  std::optional<Atom> decision = oracle_ ? oracle_() : std::nullopt;
  if (decision == Atom(kTrue)) return true;
  if (!decision) decision = brancher_.next();
  if (!decision) return false;
  ++decisions_;
  engine_.decide(*decision);
  return true;
}

Search::Result Search::solve(std::span<const Atom> assumptions, std::int64_t conflict_budget) {
  adopt_assumptions(assumptions);
  core_.clear();
  const std::int64_t last_conflict = conflicts_ + conflict_budget;
  for (;;) {
    engine_.poll();
    if (!engine_.propagate()) {
      if (engine_.infeasible()) return Result::Refuted;
      learn();
    } else if (conflicts_ >= last_conflict || engine_.work() >= pause_at_) {
      return Result::Paused;
    } else if (interrupt_descent()) {
      continue;
    } else if (engine_.level() < assumptions_.size()) {
      if (!assume_next()) return Result::Refuted;
    } else if (!decide_next()) {
      return Result::Solved;
    }
  }
}

bool Search::assume(std::span<const Atom> assumptions) {
  adopt_assumptions(assumptions);
  backtrack(static_cast<std::uint32_t>(assumptions.size()));
  for (;;) {
    engine_.poll();
    if (!engine_.propagate()) {
      if (engine_.infeasible()) return false;
      learn();
    } else if (housekeeping_.is_due(conflicts_)) {
      interrupt_descent();
    } else if (engine_.level() == assumptions_.size()) {
      return true;
    } else if (!assume_next()) {
      return false;
    }
  }
}

Search::Result Search::solve_near(std::span<const Atom> needs, std::span<const Atom> wishes,
                                  std::int64_t conflict_budget) {
  std::vector<Atom> all(needs.begin(), needs.end());
  all.insert(all.end(), wishes.begin(), wishes.end());
  backtrack(0);
  needs_ = needs.size();
  has_passed_over_ = false;
  const Result result = solve(all, conflict_budget);
  needs_ = kAllAreNeeds;
  return result;
}

Statistics Search::statistics() const {
  return {{{"booleans", engine_.trail().variables() - 1},
           {"integers", engine_.domains().variables()},
           {"conflicts", conflicts_},
           {"decisions", decisions_},
           {"propagations", engine_.clauses().propagations()},
           {"restarts", restarts_},
           {"reductions", housekeeping_.reductions()},
           {"learnt_literals", learnt_literals_},
           {"vivified_clauses", housekeeping_.vivified()},
           {"work", engine_.work()}},
          engine_.scheduler().statistics()};
}

}  // namespace lazuli

// The part of the engine that decides, propagates, explains and backtracks.
#include <algorithm>
#include <chrono>

#include "lcg/integer/engine.hpp"

namespace lazuli {
namespace {

using Event = Scheduler::Event;

/// What a call of a propagator costs before it has looked at any variable.
constexpr std::int64_t kCallTicks = 2;
/// Keeps the memory for remembered reasons in proportion to the trail.
constexpr std::ptrdiff_t kLongestMemo = 256;

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

void Engine::make_true(Atom atom, Reason reason) {
  if (atom.is_boolean()) {
    assign(atom.lit(), reason);
  } else if (atom.is_bound()) {
    domains_.raise(atom.var(), atom.value(), reason);
  } else if (atom.kind() == Atom::Kind::NotEqual || domains_.find_literal(atom)) {
    assign(transient_literal(atom), reason);
  } else {
    const IntView x(atom.var());
    for (const Atom bound : {x >= atom.value(), x <= atom.value()}) {
      if (!is_true(bound)) domains_.raise(bound.var(), bound.value(), reason);
    }
  }
}

bool Engine::infer(Atom atom, std::span<const Atom> reason) {
  if (is_true(atom)) return true;
  const auto start = static_cast<Tag>(reason_atoms_.size());
  reason_atoms_.insert(reason_atoms_.end(), reason.begin(), reason.end());
  return apply({atom, now(), running_, start, static_cast<std::uint32_t>(reason.size())});
}

bool Engine::apply(const Inference& inference) {
  if (is_false(inference.atom)) return refute(inference);
  if (auditor_ != nullptr) {
    std::vector<Atom> reason;
    explain(inference, inference.atom, reason);
    auditor_->audit(scheduler_[running_].name(), reason, inference.atom);
  }
  ++scheduler_.statistics(running_).prunings;
  ++work_;
  const Reason reason{Reason::Kind::Inference, static_cast<std::uint32_t>(inferences_.size())};
  if (level() > 0) {
    inferences_.push_back(inference);
  } else {
    reason_atoms_.clear();
  }
  make_true(inference.atom, reason);
  return true;
}

/// Builds the conflict between an inference and the domains.
bool Engine::refute(const Inference& inference) {
  Atom atom = inference.atom;
  if (atom.is_bound() && inference.length == Inference::kLazy) {
    // The propagator can spend the slack better than the opposite bound can.
    atom = Atom::at_least(atom.var(), domains_.ub(atom.var()) + 1);
  }
  conflict_.clear();
  conflict_clause_ = ClauseStore::kBinary;
  const double start = is_measuring_ ? seconds_now() : 0;
  explain(inference, atom, conflict_);
  if (is_measuring_) scheduler_.statistics(running_).explaining_seconds += seconds_now() - start;
  conflict_.push_back(~atom);
  if (auditor_ != nullptr) auditor_->audit(scheduler_[running_].name(), conflict_, kFalse);
  ++scheduler_.statistics(running_).conflicts;
  return false;
}

void Engine::explain(const Inference& inference, Atom atom, std::vector<Atom>& reason) {
  const std::size_t before = reason.size();
  if (inference.length == Inference::kLazy) {
    Explanation why(trail_, domains_, inference.moment, reason);
    scheduler_[inference.propagator].explain(why, inference.tag, atom);
  } else {
    const auto first = reason_atoms_.begin() + inference.tag;
    reason.insert(reason.end(), first, first + inference.length);
  }
  PropagatorStatistics& row = scheduler_.statistics(inference.propagator);
  ++row.explanations;
  row.reason_atoms += static_cast<std::int64_t>(reason.size() - before);
}

void Engine::recall(std::uint32_t index, Atom atom, std::vector<Atom>& reason) {
  Inference& inference = inferences_[index];
  if (inference.remembered && memos_[index].atom == atom) {
    reason.insert(reason.end(), memos_[index].reason.begin(), memos_[index].reason.end());
    return;
  }
  const auto start = std::ssize(reason);
  explain(inference, atom, reason);
  if (inference.length != Inference::kLazy || std::ssize(reason) - start > kLongestMemo) return;
  if (memos_.size() <= index) memos_.resize(inferences_.size());
  memos_[index].atom = atom;
  memos_[index].reason.assign(reason.begin() + start, reason.end());
  inference.remembered = true;
}

void Engine::decide(Atom atom) {
  checkpoints_.push_back({now().changes, static_cast<std::uint32_t>(inferences_.size()),
                          reason_atoms_.size(), saved_.size()});
  trail_.open_level();
  ++epoch_;
  if (!is_true(atom)) assign(atom.is_boolean() ? atom.lit() : transient_literal(atom), {});
}

void Engine::undo_to(const Checkpoint& checkpoint) {
  domains_.backtrack(checkpoint.changes);
  inferences_.resize(checkpoint.inferences);
  reason_atoms_.resize(checkpoint.reason_atoms);
  for (; saved_.size() > checkpoint.saved; saved_.pop_back()) {
    saved_.back().first->value_ = saved_.back().second;
  }
  ++epoch_;
  propagated_ = trail_.size();
  published_ = now();
  scheduler_.cancel_all();
}

bool Engine::propagate_clauses() {
  const bool consistent =
      domains_.variables() == 0
          ? clauses_.propagate(trail_, propagated_, [](Lit) {})
          : clauses_.propagate(trail_, propagated_, [this](Lit lit) { domains_.follow(lit); });
  if (consistent) return true;
  conflict_.clear();
  for (const Lit lit : clauses_.conflict()) conflict_.emplace_back(~lit);
  conflict_clause_ = clauses_.conflict_ref();
  return false;
}

void Engine::publish_events() {
  if (scheduler_.empty()) {
    published_ = now();
    return;
  }
  const bool holes_are_watched = scheduler_.has_subscribers(Event::Hole);
  for (; published_.literals < trail_.size(); ++published_.literals) {
    const Lit lit = trail_[published_.literals];
    scheduler_.publish(*this, Event::Literal, lit.code, 1);
    if (!holes_are_watched) continue;
    const Atom atom = domains_.meaning(lit);
    if (atom.kind() == Atom::Kind::NotEqual && domains_.lb(atom.var()) < atom.value() &&
        atom.value() < domains_.ub(atom.var())) {
      scheduler_.publish(*this, Event::Hole, atom.var().index(), 0);
    }
  }
  for (; published_.changes < domains_.changes().size(); ++published_.changes) {
    const BoundChange& change = domains_.changes()[published_.changes];
    scheduler_.publish(*this, Event::LowerBound, change.var.code, change.value - change.old_value);
    if (change.value == domains_.ub(change.var)) {
      scheduler_.publish(*this, Event::Fixed, change.var.index(), 0);
    }
  }
}

bool Engine::run(PropagatorId id) {
  poll();
  running_ = id;
  const std::int64_t start = work();
  const Moment before = now();
  work_ += kCallTicks;
  const bool consistent = scheduler_[id].propagate(*this);
  const bool pruned = now().literals != before.literals || now().changes != before.changes;
  scheduler_.record_call(id, start, work(), pruned || !consistent);
  if (!consistent) scheduler_[id].cancel();
  return consistent;
}

void Engine::start_measuring() {
  is_measuring_ = true;
  scheduler_.end_rationing();
}

bool Engine::run_measured(PropagatorId id) {
  PropagatorStatistics& row = scheduler_.statistics(id);
  const std::int64_t results = row.prunings + row.conflicts;
  const double start = seconds_now() - row.explaining_seconds;
  const bool consistent = run(id);
  const bool is_useful = row.prunings + row.conflicts > results;
  (is_useful ? row.useful_seconds : row.useless_seconds) +=
      seconds_now() - row.explaining_seconds - start;
  row.useful_calls += is_useful ? 1 : 0;
  return consistent;
}

bool Engine::propagate_until(std::int64_t deadline) {
  if (infeasible_) return false;
  while (propagated_ == trail_.size() || propagate_clauses()) {
    publish_events();
    if (level() == 0) forget_root();
    if (work() >= deadline) return true;
    const std::optional<PropagatorId> next = scheduler_.next(work());
    if (!next) return true;
    if (!(is_measuring_ ? run_measured(*next) : run(*next))) break;
  }
  if (level() == 0) set_infeasible();
  return false;
}

/// Facts need no reasons, so the trails start afresh, and creeping bounds cost no memory.
void Engine::forget_root() {
  // A proof keeps the facts as units, because the clauses that gave them will be removed.
  for (std::uint32_t position = 0; position < trail_.size(); ++position) {
    clauses_.log_addition(std::array{trail_[position]});
  }
  root_facts_ += trail_.size();
  trail_.forget_root();
  domains_.forget_root();
  propagated_ = 0;
  published_ = {};
}

void Engine::set_infeasible() {
  if (!infeasible_) clauses_.log_addition({});
  infeasible_ = true;
  conflict_.clear();
}

}  // namespace lazuli

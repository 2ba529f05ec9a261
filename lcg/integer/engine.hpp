// The state of a search: variables, clauses and propagators, with propagation and backtracking.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <limits>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "lcg/base/domain.hpp"
#include "lcg/base/stop.hpp"
#include "lcg/integer/auditor.hpp"
#include "lcg/integer/domains.hpp"
#include "lcg/integer/explanation.hpp"
#include "lcg/integer/propagator.hpp"
#include "lcg/integer/scheduler.hpp"
#include "lcg/integer/view.hpp"
#include "lcg/sat/clause_store.hpp"
#include "lcg/sat/trail.hpp"

namespace lazuli {

/// A pruning by a propagator, kept until it is undone.
struct Inference {
  static constexpr std::uint32_t kLazy = 0xffffffff;

  Atom atom;
  Moment moment;
  PropagatorId propagator;
  Tag tag;               ///< For a reason given at once, where its atoms start.
  std::uint32_t length;  ///< Of a reason given at once, or kLazy.
  bool remembered = false;
};

class Engine {
 public:
  explicit Engine(const StopToken& stop, ProofSink* proof = nullptr);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  // Building a problem, at level 0. A contradiction is not an error: it sets infeasible().

  Lit new_bool();
  /// A view of a literal, or a constant, if the domain has fewer than three values.
  IntView new_int(const Domain& domain);
  IntView new_int(Value min, Value max) { return new_int(Domain(min, max)); }
  /// factor * x + shift. Throws UnsupportedError if that could leave the supported range.
  [[nodiscard]] IntView affine(const IntView& x, Value factor, Value shift) const;
  /// The literal for an atom, kept for good; kTrue or kFalse if the atom is decided.
  Lit literal(Atom atom);
  void add_clause(std::span<const Lit> literals);
  void add_clause(std::span<const Atom> atoms);
  void add_clause(std::initializer_list<Atom> atoms) { add_clause(std::span(atoms)); }
  /// Makes an atom true for good.
  void require(Atom atom);
  PropagatorId post(std::unique_ptr<Propagator> propagator);
  /// At a fixpoint of level 0: the subscriptions that follow are this propagator's, and it runs
  /// again.
  void reopen(PropagatorId id) {
    running_ = id;
    scheduler_.wake(id);
  }
  [[nodiscard]] bool infeasible() const { return infeasible_; }

  // Subscriptions, from Propagator::attach.

  void watch_true(Lit lit, Tag tag = kWakeOnly);
  void watch_lb(const IntView& x, Tag tag = kWakeOnly);
  void watch_ub(const IntView& x, Tag tag = kWakeOnly) { watch_lb(-x, tag); }
  void watch_bounds(const IntView& x, Tag tag = kWakeOnly);
  /// May be heard twice when both bounds move.
  void watch_fixed(const IntView& x, Tag tag = kWakeOnly);
  /// Any loss of a value.
  void watch_domain(const IntView& x, Tag tag = kWakeOnly);
  /// Says that more than clauses use this Boolean, so that simplification must keep it. A
  /// propagator calls it for each literal that it reads or sets without watching it.
  void keep(Lit lit) { roles_[lit.var()] = Role::Kept; }

  // The current domains. Both bounds are always values of the domain.

  [[nodiscard]] Value lb(const IntView& x) const {
    if (x.is_boolean()) return x.offset() + (is_true(x.lit()) ? x.scale() : 0);
    return x.scale() * domains_.lb(x.var()) + x.offset();
  }
  [[nodiscard]] Value ub(const IntView& x) const {
    if (x.is_boolean()) return x.offset() + (is_false(x.lit()) ? 0 : x.scale());
    return x.scale() * domains_.ub(x.var()) + x.offset();
  }
  [[nodiscard]] Value root_lb(const IntView& x) const {
    if (x.is_boolean()) return x.offset() + (trail_.is_fact(x.lit()) ? x.scale() : 0);
    return x.scale() * domains_.root_lb(x.var()) + x.offset();
  }
  [[nodiscard]] bool is_fixed(const IntView& x) const {
    return x.is_boolean() ? !trail_.is_free(x.lit().var()) : domains_.is_fixed(x.var());
  }
  [[nodiscard]] bool contains(const IntView& x, Value value) const { return !is_false(x == value); }
  /// The least value left that is at least `value`, which must not exceed ub(x).
  [[nodiscard]] Value next_value(const IntView& x, Value value) const;
  /// Every value left, in increasing order. Look at size_estimate first.
  [[nodiscard]] std::vector<Value> values(const IntView& x) const;
  /// No less than the number of values left, and no more than the variable was made with.
  [[nodiscard]] Value size_estimate(const IntView& x) const {
    return is_fixed(x) ? 1 : x.is_boolean() ? 2 : domains_.size_estimate(x.var());
  }
  [[nodiscard]] bool is_true(Lit lit) const { return trail_.is_true(lit); }
  [[nodiscard]] bool is_false(Lit lit) const { return trail_.is_false(lit); }
  [[nodiscard]] bool is_true(Atom atom) const { return domains_.truth(atom) == Truth::True; }
  [[nodiscard]] bool is_false(Atom atom) const { return domains_.truth(atom) == Truth::False; }

  // Pruning, from Propagator::propagate. Each returns false on a conflict. The atoms of a reason
  // must be true, and imply the pruning under the propagator's constraint alone.

  [[nodiscard]] bool infer(Atom atom, Lazy reason) {
    return is_true(atom) || apply({atom, now(), running_, reason.tag, Inference::kLazy});
  }
  [[nodiscard]] bool infer(Atom atom, std::span<const Atom> reason);
  [[nodiscard]] bool infer(Atom atom, std::initializer_list<Atom> reason) {
    return infer(atom, std::span(reason));
  }
  /// As infer(lit, {premise}), at the cost of a binary clause.
  [[nodiscard]] bool infer_from(Lit lit, Lit premise) {
    if (is_true(lit)) return true;
    if (is_false(lit) || auditor_ != nullptr) return infer(lit, {premise});
    ++scheduler_.statistics(running_).prunings;
    ++work_;
    assign(lit, Reason::implied_by(premise));
    return true;
  }
  [[nodiscard]] bool fail(Lazy reason) { return infer(kFalse, reason); }
  [[nodiscard]] bool fail(std::span<const Atom> reason) { return infer(kFalse, reason); }
  [[nodiscard]] bool fail(std::initializer_list<Atom> reason) { return infer(kFalse, reason); }

  void set(Trailed& trailed, Value value) {
    if (trailed.saved_in_ != epoch_ && level() > 0) saved_.emplace_back(&trailed, trailed.value_);
    trailed.saved_in_ = epoch_;
    trailed.value_ = value;
  }
  /// Advances the work clock; a tick is about one visit to a variable.
  void spend(std::int64_t ticks) { work_ += ticks; }
  /// Throws Interrupted once a stop is requested. Call it in loops that may run long.
  void poll() const { stop_.poll(); }
  /// Changes at every decision and every backtrack.
  [[nodiscard]] std::uint64_t epoch() const { return epoch_; }

  // Searching.

  [[nodiscard]] std::uint32_t level() const { return trail_.level(); }
  /// Opens a level, at a fixpoint, and makes true an atom that is not false.
  void decide(Atom atom);
  /// Runs to a fixpoint, or returns false and leaves conflict(). May throw Interrupted.
  [[nodiscard]] bool propagate() {
    return propagate_until(std::numeric_limits<std::int64_t>::max());
  }
  /// The same, but leaves the rest for later once the work clock has reached `deadline`.
  [[nodiscard]] bool propagate_until(std::int64_t deadline);
  /// True atoms that cannot all hold.
  [[nodiscard]] const std::vector<Atom>& conflict() const { return conflict_; }
  /// The clause behind conflict(), or ClauseStore::kBinary if it is not one of the arena.
  [[nodiscard]] ClauseRef conflict_clause() const { return conflict_clause_; }
  /// Undoes the levels above `target`, and shows each literal that was true to `on_undo`.
  template <class OnUndo>
  void backtrack(std::uint32_t target, OnUndo on_undo);
  void backtrack(std::uint32_t target) {
    backtrack(target, [](Lit) {});
  }

  /// A literal for an atom that is open at level 0 and either undecided or a bound. It may be
  /// reclaimed once no clause has it.
  Lit transient_literal(Atom atom);
  /// Adds an implied clause and sets its first literal. The others must be false, the latest of
  /// them second, and the engine at that literal's level.
  void learn(std::span<const Lit> clause, std::uint32_t glue);
  /// Adds an implied clause at level 0, where any of its literals may be assigned.
  void learn_at_root(std::span<const Lit> clause, std::uint32_t glue);
  /// Frees the transient literals that no clause has. Only at a fixpoint of level 0.
  void reclaim_literals();
  [[nodiscard]] std::size_t transient_literals() const { return transient_count_; }
  /// Whether only clauses use the Boolean.
  [[nodiscard]] bool is_clausal(BoolVar var) const {
    return roles_[var] != Role::Kept && domains_.meaning(Lit::of(var)).is_boolean();
  }
  /// Takes a clausal Boolean that is in no clause out of the search. It stays unassigned.
  void drop(BoolVar var) { roles_[var] = Role::Dropped; }
  [[nodiscard]] bool needs_value(BoolVar var) const {
    return trail_.is_free(var) && roles_[var] != Role::Dropped;
  }
  /// The Booleans made, or reused, since the caller last cleared this list.
  std::vector<BoolVar>& fresh_variables() { return fresh_; }

  /// The prunings above level 0, oldest first.
  [[nodiscard]] const std::vector<Inference>& inferences() const { return inferences_; }
  /// Appends the reason for `atom`, which is the inference's own or a weaker form of that bound.
  void explain(const Inference& inference, Atom atom, std::vector<Atom>& reason);
  /// The same for one of inferences(). An inference of a low level is asked about in conflict after
  /// conflict, so its last lazy reason is kept.
  void recall(std::uint32_t index, Atom atom, std::vector<Atom>& reason);

  /// From now on, times the propagators and rations none. Their statistics start afresh.
  void start_measuring();
  void set_auditor(Auditor* auditor) { auditor_ = auditor; }
  [[nodiscard]] const StopToken& stop() const { return stop_; }
  [[nodiscard]] const Trail& trail() const { return trail_; }
  [[nodiscard]] const Domains& domains() const { return domains_; }
  ClauseStore& clauses() { return clauses_; }
  [[nodiscard]] const Scheduler& scheduler() const { return scheduler_; }
  /// The work clock. It depends on the problem and the seed alone, never on the machine.
  [[nodiscard]] std::int64_t work() const { return work_ + clauses_.work() + scheduler_.work(); }
  /// How many Booleans have been fixed at level 0.
  [[nodiscard]] std::int64_t root_facts() const { return root_facts_; }

 private:
  enum class Role : std::uint8_t { Clausal, Kept, Dropped };

  /// The lengths of the stacks when a level was opened.
  struct Checkpoint {
    std::uint32_t changes;
    std::uint32_t inferences;
    std::size_t reason_atoms;
    std::size_t saved;
  };

  struct Memo {
    Atom atom;
    std::vector<Atom> reason;
  };

  [[nodiscard]] Moment now() const {
    return {trail_.size(), static_cast<std::uint32_t>(domains_.changes().size())};
  }
  void assign(Lit lit, Reason reason) {
    trail_.assign(lit, reason);
    domains_.follow(lit);
  }
  void make_true(Atom atom, Reason reason);
  bool apply(const Inference& inference);
  bool refute(const Inference& inference);
  bool simplify_clause(std::span<const Lit> literals);
  void audit_clause(std::span<const Lit> clause);
  void pin(Lit lit);
  bool propagate_clauses();
  bool run(PropagatorId id);
  bool run_measured(PropagatorId id);
  void publish_events();
  void forget_root();
  void set_infeasible();
  void undo_to(const Checkpoint& checkpoint);

  const StopToken& stop_;
  Trail trail_;
  ClauseStore clauses_;
  Domains domains_{trail_};
  Scheduler scheduler_;
  Auditor* auditor_ = nullptr;
  bool infeasible_ = false;
  bool is_measuring_ = false;

  std::vector<Checkpoint> checkpoints_;
  std::vector<Inference> inferences_;
  std::vector<Atom> reason_atoms_;
  std::vector<Memo> memos_;  // By inference; valid where that is `remembered`.
  std::vector<std::pair<Trailed*, Value>> saved_;
  std::uint64_t epoch_ = 1;

  std::uint32_t propagated_ = 0;  // How much of the trail the clauses have seen.
  Moment published_;              // How much of the trails the propagators have heard of.
  PropagatorId running_ = 0;
  std::vector<Atom> conflict_;
  ClauseRef conflict_clause_ = ClauseStore::kBinary;

  std::vector<Role> roles_{Role::Kept};  // By variable.
  std::vector<bool> transient_;          // By variable.
  std::size_t transient_count_ = 0;
  std::vector<BoolVar> retired_;
  std::vector<BoolVar> fresh_;
  std::vector<Lit> clause_;
  std::int64_t work_ = 0;
  std::int64_t root_facts_ = 0;
};

template <class OnUndo>
void Engine::backtrack(std::uint32_t target, OnUndo on_undo) {
  if (target >= level()) return;
  trail_.backtrack(target, [&](Lit lit) {
    domains_.on_unassigned(lit);
    on_undo(lit);
  });
  undo_to(checkpoints_[target]);
  checkpoints_.resize(target);
}

}  // namespace lazuli

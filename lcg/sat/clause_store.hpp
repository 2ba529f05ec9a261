// All clauses with their watches, and unit propagation over them.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "lcg/sat/clause.hpp"
#include "lcg/sat/literal.hpp"
#include "lcg/sat/proof.hpp"
#include "lcg/sat/trail.hpp"

namespace lazuli {

class ClauseStore {
 public:
  /// Stands for a clause of two literals, which lives in the watch lists alone.
  static constexpr ClauseRef kBinary = 0xffffffff;

  explicit ClauseStore(ProofSink* proof) : proof_(proof) {}

  void resize(std::uint32_t variables) { watches_.resize(2 * std::size_t{variables}); }

  /// Watches the first two of at least two distinct literals.
  ClauseRef add(std::span<const Lit> literals);
  ClauseRef add_learnt(std::span<const Lit> literals, std::uint32_t glue);
  Clause& operator[](ClauseRef ref) { return arena_[ref]; }
  const Clause& operator[](ClauseRef ref) const { return arena_[ref]; }
  /// The learnt clauses of the arena, oldest first, garbage included.
  [[nodiscard]] const std::vector<ClauseRef>& learnt() const { return learnt_; }
  [[nodiscard]] std::size_t arena_words() const { return arena_.end(); }

  /// Marks a clause as garbage. It may go on propagating until it is collected.
  void remove(ClauseRef ref);
  /// Frees the garbage. Only at a fixpoint of level 0, since clauses move.
  void collect_garbage();
  /// Removes satisfied clauses and false literals, then collects. Only at a fixpoint of level 0.
  void simplify(const Trail& trail);
  /// For each variable, whether some clause has it.
  [[nodiscard]] std::vector<bool> occurring_variables() const;

  /// Shows each clause that is binary or not learnt. There must be no garbage.
  void visit_lasting(const std::function<void(std::span<const Lit>)>& visit) const;
  /// Puts what `add_lasting` adds in the place of those clauses, without a word to the proof, and
  /// removes the other clauses that have a variable marked `gone`. Only at a fixpoint of level 0.
  void replace_lasting(const std::function<void()>& add_lasting, const std::vector<bool>& gone);

  [[nodiscard]] ProofSink* proof() const { return proof_; }
  /// Record a step in the proof, if there is one.
  void log_addition(std::span<const Lit> literals);
  void log_removal(std::span<const Lit> literals);

  /// Propagates the trail from `head` on, and calls `on_assign` right after setting a literal; that
  /// may set more. Returns false if a clause became false, and conflict() is then that clause.
  template <class OnAssign>
  bool propagate(Trail& trail, std::uint32_t& head, OnAssign on_assign);

  [[nodiscard]] ClauseRef conflict_ref() const { return conflict_; }
  [[nodiscard]] std::span<const Lit> conflict() const {
    if (conflict_ == kBinary) return binary_conflict_;
    return arena_[conflict_];
  }
  [[nodiscard]] std::int64_t propagations() const { return propagations_; }
  /// In all the clauses that it was ever given.
  [[nodiscard]] std::int64_t added_literals() const { return added_literals_; }
  /// Roughly the cache lines that propagation has touched.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Watch {
    Lit blocker;  ///< Another literal of the clause; if it is true, the clause needs no visit.
    ClauseRef clause;
  };

  void attach(ClauseRef ref);
  void remove_satisfied_binaries(const Trail& trail);
  std::span<const std::int32_t> to_dimacs(std::span<const Lit> literals);

  /// A literal beyond the watched two that is not false, or null.
  static Lit* find_replacement(Clause& clause, const Truth* values) {
    Lit* const resume = clause.begin() + clause.resume;
    Lit* const end = clause.end();
    Lit* found = resume;
    while (found != end && values[found->code] == Truth::False) ++found;
    if (found == end) {
      found = clause.begin() + 2;
      while (found != resume && values[found->code] == Truth::False) ++found;
      if (found == resume) return nullptr;
    }
    clause.resume = static_cast<std::uint32_t>(found - clause.begin());
    return found;
  }

  template <class OnAssign>
  bool visit_watches(Lit falsified, Trail& trail, OnAssign& on_assign);

  ClauseArena arena_;
  std::vector<std::vector<Watch>> watches_;  // By the literal whose falsity calls for a visit.
  std::vector<ClauseRef> learnt_;
  std::optional<ClauseRef> first_garbage_;
  ClauseRef conflict_ = kBinary;
  std::array<Lit, 2> binary_conflict_;
  ProofSink* proof_;
  std::vector<std::int32_t> proof_line_;
  std::int64_t propagations_ = 0;
  std::int64_t added_literals_ = 0;
  std::int64_t work_ = 0;
};

template <class OnAssign>
bool ClauseStore::propagate(Trail& trail, std::uint32_t& head, OnAssign on_assign) {
  std::uint32_t next = head;
  bool consistent = true;
  while (consistent && next < trail.size()) {
    consistent = visit_watches(~trail[next++], trail, on_assign);
  }
  propagations_ += next - head;
  head = next;
  return consistent;
}

template <class OnAssign>
inline bool ClauseStore::visit_watches(Lit falsified, Trail& trail, OnAssign& on_assign) {
  std::vector<Watch>& watches = watches_[falsified.code];
  const Truth* const values = trail.values();
  const auto assign = [&](Lit lit, Reason reason) {
    __builtin_prefetch(watches_[(~lit).code].data());
    trail.assign(lit, reason);
    on_assign(lit);
  };
  std::int64_t work = 1 + static_cast<std::int64_t>(watches.size() / 8);
  bool consistent = true;
  const auto end = watches.end();
  auto kept = watches.begin();
  auto next = kept;
  while (next != end) {
    const Watch watch = *kept++ = *next++;
    const Truth blocker = values[watch.blocker.code];
    if (blocker == Truth::True) continue;
    if (watch.clause == kBinary) {
      if (blocker == Truth::Unknown) {
        assign(watch.blocker, Reason::implied_by(~falsified));
        continue;
      }
      binary_conflict_ = {falsified, watch.blocker};
    } else {
      ++work;
      Clause& clause = arena_[watch.clause];
      Lit* const literals = clause.begin();
      const Lit other{literals[0].code ^ literals[1].code ^ falsified.code};
      if (values[other.code] == Truth::True) {
        kept[-1].blocker = other;
        continue;
      }
      if (Lit* const found = find_replacement(clause, values)) {
        const Lit replacement = *found;
        literals[0] = other;
        literals[1] = replacement;
        *found = falsified;
        watches_[replacement.code].push_back({other, watch.clause});
        --kept;
        continue;
      }
      if (values[other.code] == Truth::Unknown) {
        assign(other, {Reason::Kind::Clause, watch.clause});
        continue;
      }
    }
    conflict_ = watch.clause;
    consistent = false;
    break;
  }
  watches.erase(kept, next);
  work_ += work;
  return consistent;
}

}  // namespace lazuli

#include "lcg/sat/clause_store.hpp"

#include <algorithm>
#include <utility>

namespace lazuli {

ClauseRef ClauseStore::add(std::span<const Lit> literals) {
  added_literals_ += std::ssize(literals);
  if (literals.size() == 2) {
    watches_[literals[0].code].push_back({literals[1], kBinary});
    watches_[literals[1].code].push_back({literals[0], kBinary});
    return kBinary;
  }
  const ClauseRef ref = arena_.add(literals);
  attach(ref);
  return ref;
}

ClauseRef ClauseStore::add_learnt(std::span<const Lit> literals, std::uint32_t glue) {
  const ClauseRef ref = add(literals);
  if (ref != kBinary) {
    Clause& clause = arena_[ref];
    clause.learnt = true;
    clause.glue = std::min(glue, Clause::kMaxGlue);
    clause.mark_used();
    learnt_.push_back(ref);
  }
  return ref;
}

void ClauseStore::attach(ClauseRef ref) {
  const Lit* literals = arena_[ref].begin();
  watches_[literals[0].code].push_back({literals[1], ref});
  watches_[literals[1].code].push_back({literals[0], ref});
}

void ClauseStore::remove(ClauseRef ref) {
  log_removal(arena_[ref]);
  arena_[ref].garbage = true;
  first_garbage_ = std::min(ref, first_garbage_.value_or(ref));
}

void ClauseStore::collect_garbage() {
  if (!first_garbage_) return;
  const ClauseRef first = *first_garbage_;
  first_garbage_.reset();
  for (std::vector<Watch>& watches : watches_) {
    std::erase_if(watches, [first](const Watch& watch) {
      return watch.clause >= first && watch.clause != kBinary;
    });
    // Binary clauses go first: they find conflicts without a visit to the arena.
    std::partition(watches.begin(), watches.end(),
                   [](const Watch& watch) { return watch.clause == kBinary; });
  }
  learnt_.erase(std::lower_bound(learnt_.begin(), learnt_.end(), first), learnt_.end());
  arena_.compact(first);
  for (ClauseRef ref = first; ref != arena_.end(); ref = arena_.next(ref)) {
    attach(ref);
    if (arena_[ref].learnt) learnt_.push_back(ref);
  }
}

void ClauseStore::remove_satisfied_binaries(const Trail& trail) {
  for (std::uint32_t code = 0; code < watches_.size(); ++code) {
    const Lit lit{code};
    std::erase_if(watches_[code], [&](const Watch& watch) {
      if (watch.clause != kBinary) return false;
      if (!trail.is_true(lit) && !trail.is_true(watch.blocker)) return false;
      if (lit < watch.blocker) log_removal(std::array{lit, watch.blocker});
      return true;
    });
  }
}

void ClauseStore::simplify(const Trail& trail) {
  remove_satisfied_binaries(trail);
  std::vector<Lit> rest;
  const ClauseRef end = arena_.end();
  for (ClauseRef ref = 0; ref != end; ref = arena_.next(ref)) {
    const Clause& clause = arena_[ref];
    if (clause.garbage) continue;
    rest.clear();
    bool satisfied = false;
    for (const Lit lit : clause) {
      satisfied = satisfied || trail.is_true(lit);
      if (trail.is_free(lit.var())) rest.push_back(lit);
    }
    if (rest.size() == clause.size) continue;
    if (!satisfied) {
      log_addition(rest);
      const Clause header = clause;  // Adding moves the arena.
      const ClauseRef shorter = header.learnt ? add_learnt(rest, header.glue) : add(rest);
      if (shorter != kBinary) arena_[shorter].grace = header.grace;
    }
    remove(ref);
  }
  collect_garbage();
}

std::vector<bool> ClauseStore::occurring_variables() const {
  std::vector<bool> occurs(watches_.size() / 2);
  for (std::uint32_t code = 0; code < watches_.size(); ++code) {
    if (!watches_[code].empty()) occurs[Lit{code}.var()] = true;
  }
  for (ClauseRef ref = 0; ref != arena_.end(); ref = arena_.next(ref)) {
    for (const Lit lit : arena_[ref]) occurs[lit.var()] = true;
  }
  return occurs;
}

void ClauseStore::visit_lasting(const std::function<void(std::span<const Lit>)>& visit) const {
  for (std::uint32_t code = 0; code < watches_.size(); ++code) {
    for (const auto [other, clause] : watches_[code]) {
      if (clause == kBinary && code < other.code) visit(std::array{Lit{code}, other});
    }
  }
  for (ClauseRef ref = 0; ref != arena_.end(); ref = arena_.next(ref)) {
    if (!arena_[ref].learnt) visit(arena_[ref]);
  }
}

void ClauseStore::replace_lasting(const std::function<void()>& add_lasting,
                                  const std::vector<bool>& gone) {
  const ClauseArena old = std::exchange(arena_, {});
  const std::vector<ClauseRef> learnt = std::exchange(learnt_, {});
  for (std::vector<Watch>& watches : watches_) watches = std::vector<Watch>();
  add_lasting();
  for (const ClauseRef ref : learnt) {
    const Clause& clause = old[ref];
    if (std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return gone[lit.var()]; })) {
      log_removal(clause);
    } else {
      arena_[add_learnt(clause, clause.glue)] = clause;  // Copies the header.
    }
  }
}

std::span<const std::int32_t> ClauseStore::to_dimacs(std::span<const Lit> literals) {
  proof_line_.clear();
  for (const Lit lit : literals) proof_line_.push_back(lit.to_dimacs());
  return proof_line_;
}

void ClauseStore::log_addition(std::span<const Lit> literals) {
  if (proof_ != nullptr) proof_->add(to_dimacs(literals));
}

void ClauseStore::log_removal(std::span<const Lit> literals) {
  if (proof_ != nullptr) proof_->remove(to_dimacs(literals));
}

}  // namespace lazuli

// An engine's link to the clause pool.
#pragma once

#include <span>
#include <vector>

#include "lcg/integer/engine.hpp"
#include "lcg/strategy/team/clause_pool.hpp"

namespace lazuli {

class Sharing {
 public:
  /// The engine is fresh from its build, and has the first `booleans` in common with the others.
  Sharing(Engine& engine, ClausePool& pool, BoolVar booleans);

  /// Keeps a learnt clause for the others, if it is good enough.
  void note(std::span<const Lit> clause, std::uint32_t glue);
  /// Passes on those clauses, and the new facts and bounds of level 0.
  void publish();
  ClauseBatch fetch() { return pool_.take(reader_); }
  /// Only at level 0.
  void adopt(const ClauseBatch& batch);

  [[nodiscard]] std::int64_t adopted() const { return adopted_; }

 private:
  [[nodiscard]] bool is_common(Atom atom) const;
  void adopt(std::span<const Atom> clause);

  Engine& engine_;
  ClausePool& pool_;
  ClausePool::Reader reader_;
  std::vector<bool> is_plain_;      // By common Boolean: it stands for no atom.
  std::vector<bool> is_published_;  // By common Boolean.
  std::vector<Value> bounds_;       // As last published, by the code of a common integer.
  std::int64_t facts_ = -1;
  ClauseBatch outbox_;
  std::int64_t adopted_ = 0;
};

}  // namespace lazuli

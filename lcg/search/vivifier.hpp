// Shortens learnt clauses by assuming their literals false, one after another.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lcg/integer/engine.hpp"
#include "lcg/search/blame.hpp"

namespace lazuli {

class Vivifier {
 public:
  explicit Vivifier(Engine& engine) : engine_(engine), blame_(engine) {}

  /// Starts and ends at a fixpoint of level 0, unless it proves the problem infeasible. Spends
  /// about `budget` ticks on the clauses of low glue that it has not tried yet.
  void run(std::int64_t budget);
  [[nodiscard]] std::int64_t shortened() const { return shortened_; }

 private:
  struct Candidate {
    ClauseRef ref;
    std::vector<Lit> literals;  // The most frequent first, so that neighbours share decisions.
  };

  std::vector<Candidate> select_candidates();
  void vivify(const Candidate& candidate);
  void replace(ClauseRef ref, std::span<const Atom> evidence, Lit implied);

  Engine& engine_;
  Blame blame_;
  std::int64_t shortened_ = 0;
};

}  // namespace lazuli

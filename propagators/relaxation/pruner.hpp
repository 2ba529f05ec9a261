// Propagates one combined inequality, and explains that later.
#pragma once

#include <vector>

#include "propagators/relaxation/combination.hpp"

namespace lazuli::lp {

/// This gives the bound on the cost, the fixing by reduced costs, and infeasibility alike.
class Pruner {
 public:
  explicit Pruner(const Program& program) : program_(program) {}

  /// Returns false on a conflict.
  bool propagate(Engine& engine, const Combination& inequality);
  /// Spends the surplus on the bounds that matter least.
  void explain(Explanation& why, Tag tag, Atom atom) const;

 private:
  /// weight * x, with a positive weight, when x had the lower bound `lb`.
  struct Term {
    IntView x;
    Wide weight;
    Value lb;
    Wide gain;  // Over its least value at level 0.
  };
  /// An inequality as it stood when it pruned.
  struct Snapshot {
    std::vector<Term> raised;  // By rising gain.
    Wide slack;
  };
  struct Pruning {
    std::size_t snapshot;
    Term term;  // Of weight 0 for a conflict.
  };

  const Program& program_;
  std::vector<Term> terms_;
  std::vector<Snapshot> snapshots_;
  std::vector<Pruning> prunings_;  // By tag.
  Trailed live_prunings_;
};

}  // namespace lazuli::lp

// The two jobs that the compiler gives to the solver.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "encodings/bdd/compile/space.hpp"
#include "encodings/solve_model.hpp"
#include "lcg/strategy/workers/branch_and_bound.hpp"

namespace lazuli::bdd {

/// Optimises in turns, so that others can work in between.
class Optimizer {
 public:
  /// The model has an objective of one level.
  Optimizer(const model::Model& model, const Options& options, const StopToken& stop);

  /// Searches for so many ticks of work.
  void take_turn(std::int64_t ticks);
  /// A solution of this cost was found elsewhere.
  void hear_of(Value cost);
  /// The least cost known.
  [[nodiscard]] std::optional<Value> best() const { return best_; }
  /// No cost is less than this.
  [[nodiscard]] Value bound() const;
  /// Nothing beats best(); without that, there is no solution.
  [[nodiscard]] bool is_done() const { return board_.is_done(); }

 private:
  Request request_;
  ModelProblem problem_;
  Board board_;
  BranchAndBound search_;
  std::optional<Value> best_;
};

/// Says whether the bits of the upper levels extend to a solution within a cost. What it learns
/// from one question serves the next.
class Oracle {
 public:
  Oracle(const Space& space, std::optional<Value> ceiling, const Options& options,
         const StopToken& stop);

  Search::Result ask(std::span<const std::uint8_t> bits, std::int64_t conflicts);
  /// After Solved: that solution, which the checker has accepted.
  [[nodiscard]] const Point& witness() const { return witness_; }
  [[nodiscard]] std::int64_t work() const { return solver_.engine.work(); }

 private:
  const Layout& layout_;
  std::vector<std::size_t> owners_;
  Request request_;
  ModelProblem problem_;
  Solver solver_;
  std::vector<Atom> assumptions_;
  Point witness_;
};

}  // namespace lazuli::bdd

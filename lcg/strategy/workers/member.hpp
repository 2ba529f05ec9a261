// A worker with an engine of its own, which looks only for solutions that beat the best.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "lcg/strategy/solver.hpp"
#include "lcg/strategy/team/sharing.hpp"
#include "lcg/strategy/team/worker.hpp"

namespace lazuli {

/// The board's request, with the seat's options.
Request request_of(const Seat& seat);
/// The same seat with the stable mode alone, which suits searches under assumptions best.
Seat stable_only(Seat seat);
/// About what it took to fill an engine.
std::int64_t ticks_to_build(Engine& engine);
/// The clauses that say that the costs are lexicographically below `best`.
std::vector<std::vector<Atom>> below(const std::vector<IntView>& costs,
                                     const std::vector<Value>& best);
/// Makes the search try these values of the declared variables first.
void follow_values(Solver& solver, const std::vector<Value>& values);

class Member : public Worker {
 public:
  void run(std::int64_t ticks) final;
  [[nodiscard]] std::int64_t work() const override { return build_ticks_ + engine_.work(); }
  [[nodiscard]] Statistics statistics() const override;
  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// As if the board had a solution of this first cost. No other worker may share the board.
  void require_below(Value cost) {
    search_.backtrack(0);
    engine_.require(instance_.costs.at(0) < cost);
  }

 protected:
  Member(const Seat& seat, Purpose purpose);

  /// Does some work, not much beyond the search's pause.
  virtual void step() = 0;
  /// The engine holds a solution, its own or another's.
  virtual void note_solution() {}
  /// Passes on the engine's solution.
  void offer();
  /// Tells the board of the conflicts and the bound.
  void report();

  Board& board_;
  std::string_view name_;
  Request request_;
  const Options& options_ = request_.options;
  Solver solver_;
  Engine& engine_ = solver_.engine;
  Search& search_ = solver_.search;
  const Instance& instance_ = solver_.instance;
  /// The costs are required to be below this one's.
  std::shared_ptr<const Board::Incumbent> best_;
  Momentum solving_;
  ConflictReporter reporter_{board_};

 private:
  void catch_up(bool with_clauses);

  std::int64_t build_ticks_;
  std::optional<Sharing> sharing_;
  std::vector<Value> own_values_;  // Of its last solution.
};

}  // namespace lazuli

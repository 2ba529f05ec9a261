// A depth-first walk over the declared variables, whose current path is the search's assumptions.
// The search is free below the path. Each solution that it finds extends the path down to that
// solution alone, and the walk goes on with the deepest branch that has not been tried.
#include <chrono>
#include <thread>
#include <vector>

#include "lcg/strategy/workers/member.hpp"
#include "lcg/strategy/workers/workers.hpp"

namespace lazuli {
namespace {

class Path {
 public:
  /// It never leaves the cube.
  explicit Path(const std::vector<Atom>& cube)
      : atoms_(cube), is_second_(cube.size()), floor_(cube.size()) {}

  [[nodiscard]] const std::vector<Atom>& atoms() const { return atoms_; }

  void descend(Atom atom) {
    atoms_.push_back(atom);
    is_second_.push_back(false);
  }

  /// Moves to the next branch, if there is one.
  bool advance() {
    while (atoms_.size() > floor_ && is_second_.back()) pop();
    if (atoms_.size() == floor_) return false;
    const Atom next = ~atoms_.back();
    pop();
    // A tighter bound replaces a looser one, or the path would grow with a domain's width.
    if (next.is_bound() && !atoms_.empty() && is_second_.back() && atoms_.back().is_bound() &&
        atoms_.back().var() == next.var()) {
      pop();
    }
    atoms_.push_back(next);
    is_second_.push_back(true);
    return true;
  }

 private:
  void pop() {
    atoms_.pop_back();
    is_second_.pop_back();
  }

  std::vector<Atom> atoms_;
  std::vector<bool> is_second_;  // Whether the opposite branch has been walked.
  std::size_t floor_;
};

void extend_to(const std::vector<Value>& values, Solver& solver, Path& path) {
  solver.search.backtrack(static_cast<std::uint32_t>(path.atoms().size()));
  const std::optional<std::vector<std::size_t>>& projection = solver.instance.projection;
  for (std::size_t k = 0; k < (projection ? projection->size() : values.size()); ++k) {
    const std::size_t i = projection ? (*projection)[k] : k;
    const IntView& x = solver.instance.variables[i];
    if (solver.engine.is_fixed(x)) continue;
    for (const Atom atom : {x >= values[i], x <= values[i]}) {
      if (solver.engine.is_true(atom)) continue;
      solver.search.assume_consistent(atom);
      path.descend(atom);
    }
  }
}

class Enumerator : public Worker {
 public:
  explicit Enumerator(const Seat& seat)
      : board_(seat.board),
        solver_(board_.problem, request_of(seat), board_.stop),
        split_(choose_split(solver_.engine, solver_.instance, board_.cubes.depth())) {
    solver_.search.set_heartbeat([this] { reporter_.report_progress(solver_.search); });
  }

  void run(std::int64_t ticks) override {
    solver_.search.pause_at(solver_.engine.work() + ticks);
    if (path_) return walk();
    const std::optional<std::uint64_t> number = board_.cubes.take();
    if (!number) {
      is_idle_ = board_.request.peers == nullptr;
      if (!is_idle_) std::this_thread::sleep_for(std::chrono::milliseconds(1));
      return;
    }
    const std::optional<std::vector<Atom>> cube = cube_of(split_, *number);
    if (!cube) return board_.finish_cubes(1);
    path_.emplace(*cube);
    walk();
  }

  [[nodiscard]] std::int64_t work() const override { return solver_.engine.work(); }
  [[nodiscard]] double promise() const override { return is_idle_ ? 0 : 1; }
  [[nodiscard]] Statistics statistics() const override { return solver_.search.statistics(); }

 private:
  void walk() {
    do {
      const Search::Result result = solver_.search.solve(path_->atoms());
      if (result == Search::Result::Paused) return;
      if (result == Search::Result::Solved) {
        const std::vector<Value> values = solver_.values();
        board_.offer(values, "lcg");
        extend_to(values, solver_, *path_);
      }
    } while (!solver_.engine.infeasible() && path_->advance());
    path_.reset();
    board_.finish_cubes(1);
  }

  Board& board_;
  Solver solver_;
  std::vector<Atom> split_;
  std::optional<Path> path_;  // In the cube that it has taken.
  ConflictReporter reporter_{board_};
  bool is_idle_ = false;
};

}  // namespace

std::unique_ptr<Worker> make_enumerator(const Seat& seat) {
  return std::make_unique<Enumerator>(seat);
}

}  // namespace lazuli

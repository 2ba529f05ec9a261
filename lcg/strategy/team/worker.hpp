// One strategy at work, which can pause and go on.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "lcg/base/statistics.hpp"
#include "lcg/search/search.hpp"
#include "lcg/strategy/team/board.hpp"

namespace lazuli {

/// What a worker is made with.
struct Seat {
  Board& board;
  std::string_view name;  ///< For the credit; it must be a literal.
  Options options;
  ProofSink* proof = nullptr;
};

/// It tells the board of all that it finds. One thread at a time runs it.
class Worker {
 public:
  virtual ~Worker() = default;
  /// Goes on for about so many ticks. May throw Interrupted.
  virtual void run(std::int64_t ticks) = 0;
  /// All its ticks so far, with an estimate for its making.
  [[nodiscard]] virtual std::int64_t work() const = 0;
  /// The work that it deserves now, where the plain search has 1. With 0 it is dismissed.
  [[nodiscard]] virtual double promise() const = 0;
  [[nodiscard]] virtual Statistics statistics() const = 0;
};

/// Adds the conflicts of one search to the board's.
class ConflictReporter {
 public:
  explicit ConflictReporter(Board& board) : board_(board) {}

  void report(const Search& search) {
    board_.conflicts += search.conflicts() - std::exchange(reported_, search.conflicts());
  }
  /// Also tells the caller of the run how it goes.
  void report_progress(const Search& search) {
    report(search);
    if (board_.request.on_progress) board_.request.on_progress(board_.progress());
  }

 private:
  Board& board_;
  std::int64_t reported_ = 0;
};

/// Is 1 right after a success, and fades as the work since then outgrows the work before.
class Momentum {
 public:
  void succeed(std::int64_t work) { last_ = work; }
  [[nodiscard]] double at(std::int64_t work) const {
    constexpr std::int64_t kGrace = 2'000'000;
    const double ratio = static_cast<double>(last_ + kGrace) / static_cast<double>(work + kGrace);
    return ratio * ratio;
  }

 private:
  std::int64_t last_ = 0;
};

}  // namespace lazuli

// The ranks form a binary tree, and each keeps its board in step with those of its neighbours.
#pragma once

#include <deque>
#include <exception>
#include <functional>
#include <mutex>

#include "frontends/mpi/link.hpp"
#include "lcg/strategy/team/board.hpp"

namespace lazuli::mpi {

/// Only serve() calls MPI. The other functions are for the solver's threads.
class Network : public cli::Cluster {
 public:
  Network(int rank, int size);

  /// Exchanges packets until all neighbours have ended. `start` gets the job, on all ranks but 0.
  void serve(const std::function<void(cli::Job)>& start);

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }
  void attach(Board* board) override;
  void conclude(Statistics& statistics) override;
  void distribute(const cli::Job& job) override;
  /// Ends the run on all ranks. Only rank 0 calls it.
  void end() { is_ending_ = true; }
  /// Has rank 0 answer with what it knows.
  void give_up();

 private:
  struct Neighbour {
    Link link;
    bool is_parent;
    std::deque<Packet> inbox{};  // Waits for a board.
    ClausePool::Reader reader{};
    // What it is known to have.
    std::shared_ptr<const Board::Incumbent> best{};
    Value bound = -kMaxValue;
    bool is_closed = false;
    bool wants_cube = false;  // It, if it is a child; else this rank.
  };

  void hear(Neighbour& from, Packet packet, const std::function<void(cli::Job)>& start);
  void adopt(Neighbour& from, const Packet& packet);
  void tell(Neighbour& to, bool with_clauses);
  void post_to_all(const Packet& packet, bool with_parent);
  void exchange(bool with_clauses);
  void pass_on_giving_up();

  int rank_;
  int size_;
  std::mutex mutex_;
  std::deque<Neighbour> neighbours_;  // The parent is the first.
  Board* board_ = nullptr;
  bool has_had_board_ = false;
  std::atomic<bool> is_ending_ = false;
  bool has_given_up_ = false;
  std::uint64_t told_cubes_ = 0;
  std::uint64_t told_solutions_ = 0;
  std::exception_ptr failure_;
};

}  // namespace lazuli::mpi

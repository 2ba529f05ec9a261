#include "frontends/mpi/network.hpp"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

#include "lcg/base/sort.hpp"

namespace lazuli::mpi {
namespace {

constexpr std::chrono::milliseconds kPause{2};
/// Clauses go out after each so many pauses, and all other news at once.
constexpr int kPausesForClauses = 25;
constexpr std::size_t kMostAtomsInPacket = 4000;

/// The shortest clauses that fit.
ClauseBatch best_of(const ClauseBatch& batch) {
  std::vector<std::span<const Atom>> clauses;
  each_clause(batch, [&](std::span<const Atom> clause) { clauses.push_back(clause); });
  sort_stably(clauses, {}, &std::span<const Atom>::size);
  ClauseBatch kept;
  for (const std::span<const Atom> clause : clauses) {
    if (kept.size() + clause.size() >= kMostAtomsInPacket) break;
    kept.insert(kept.end(), clause.begin(), clause.end());
    kept.emplace_back(kFalse);
  }
  return kept;
}

}  // namespace

Network::Network(int rank, int size) : rank_(rank), size_(size) {
  if (rank > 0) neighbours_.push_back({Link((rank - 1) / 2), true});
  for (const int child : {2 * rank + 1, 2 * rank + 2}) {
    if (child < size) neighbours_.push_back({Link(child), false});
  }
}

void Network::post_to_all(const Packet& packet, bool with_parent) {
  for (Neighbour& neighbour : neighbours_) {
    if (with_parent || !neighbour.is_parent) neighbour.link.post(packet);
  }
}

void Network::distribute(const cli::Job& job) {
  const std::lock_guard lock(mutex_);
  Packet packet;
  packet.job = job;
  post_to_all(packet, false);
}

void Network::give_up() {
  const std::lock_guard lock(mutex_);
  pass_on_giving_up();
}

void Network::pass_on_giving_up() {
  if (std::exchange(has_given_up_, true) || rank_ == 0) return;
  Packet packet;
  packet.gives_up = true;
  neighbours_.front().link.post(packet);
}

void Network::attach(Board* board) {
  const std::lock_guard lock(mutex_);
  for (Neighbour& neighbour : neighbours_) {
    if (board != nullptr) neighbour.reader = board->clauses.new_reader();
    if (board_ != nullptr) tell(neighbour, false);
  }
  board_ = board;
  has_had_board_ = true;
}

void Network::conclude(Statistics& statistics) {
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
  Counter sent{"sent_bytes"};
  Counter received{"received_bytes"};
  for (const Neighbour& neighbour : neighbours_) {
    sent.value += neighbour.link.sent_bytes;
    received.value += neighbour.link.received_bytes;
  }
  statistics.counters.insert(statistics.counters.end(), {{"ranks", size_}, sent, received});
}

void Network::adopt(Neighbour& from, const Packet& packet) {
  // The solution must come first, since the rest holds only below it.
  if (packet.solution) board_->offer(*packet.solution, "another rank");
  if (const auto best = board_->best(); best && packet.solution == best->values) from.best = best;
  from.bound = std::max(from.bound, packet.bound);
  board_->raise_bound(packet.bound, "another rank");
  if (packet.is_closed) board_->close("another rank");
  board_->clauses.add(from.reader, packet.clauses);
  if (packet.finished_cubes > 0) board_->finish_cubes(packet.finished_cubes, packet.counted);
  if (packet.cube) board_->cubes.give(*packet.cube);
  from.wants_cube = (from.wants_cube || packet.wants_cube) && !packet.cube;
}

void Network::tell(Neighbour& to, bool with_clauses) {
  Packet packet;
  // For the same reason, the solution must be read last.
  if (with_clauses) packet.clauses = best_of(board_->clauses.take(to.reader));
  packet.is_closed = board_->is_closed() && !std::exchange(to.is_closed, true);
  if (const Value bound = board_->bound(); bound > to.bound) packet.bound = to.bound = bound;
  if (to.is_parent) {
    const std::uint64_t cubes = board_->cubes.finished();
    packet.finished_cubes = cubes - std::exchange(told_cubes_, cubes);
    const std::uint64_t solutions = board_->solutions();
    if (board_->request.enumerate && packet.finished_cubes > 0)
      packet.counted = solutions - std::exchange(told_solutions_, solutions);
    packet.wants_cube = board_->cubes.is_hungry() && !std::exchange(to.wants_cube, true);
  } else if (to.wants_cube) {
    packet.cube = board_->cubes.take();
    to.wants_cube = !packet.cube;
  }
  const auto best = board_->request.enumerate ? nullptr : board_->best();
  if (std::exchange(to.best, best) != best) packet.solution = best->values;
  if (packet.solution || !packet.clauses.empty() || packet.is_closed || packet.bound > -kMaxValue ||
      packet.finished_cubes > 0 || packet.wants_cube || packet.cube) {
    to.link.post(packet);
  }
}

void Network::hear(Neighbour& from, Packet packet, const std::function<void(cli::Job)>& start) {
  if (packet.is_last) is_ending_ = true;
  if (packet.gives_up) pass_on_giving_up();
  if (packet.job) {
    post_to_all(packet, false);
    start(std::move(*packet.job));
  } else if (board_ != nullptr || !has_had_board_) {
    from.inbox.push_back(std::move(packet));
  }
}

void Network::exchange(bool with_clauses) try {
  for (Neighbour& neighbour : neighbours_) {
    for (; !neighbour.inbox.empty(); neighbour.inbox.pop_front())
      adopt(neighbour, neighbour.inbox.front());
  }
  for (Neighbour& neighbour : neighbours_) {
    if (neighbour.link.is_clear()) tell(neighbour, with_clauses);
  }
  if (has_given_up_) board_->stop.request();
} catch (...) {
  failure_ = std::current_exception();
  board_->stop.request();
}

void Network::serve(const std::function<void(cli::Job)>& start) {
  for (std::int64_t pauses = 0;; ++pauses) {
    std::this_thread::sleep_for(kPause);
    const std::lock_guard lock(mutex_);
    for (Neighbour& neighbour : neighbours_) {
      while (std::optional<Packet> packet = neighbour.link.receive())
        hear(neighbour, std::move(*packet), start);
    }
    if (is_ending_) {
      Packet last;
      last.is_last = true;
      post_to_all(last, true);
    } else if (board_ != nullptr && !failure_) {
      exchange(pauses % kPausesForClauses == 0);
    }
    for (Neighbour& neighbour : neighbours_) neighbour.link.send();
    const auto is_over = [](const Neighbour& neighbour) { return neighbour.link.is_over(); };
    if (is_ending_ && std::ranges::all_of(neighbours_, is_over)) return;
  }
}

}  // namespace lazuli::mpi

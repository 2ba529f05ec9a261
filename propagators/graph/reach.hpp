// Searches of a graph in one direction, and the cuts that explain where they end.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "propagators/graph/digraph.hpp"

namespace lazuli {

class Reach {
 public:
  enum class Direction : std::uint8_t { Forward, Backward };

  /// No path leads from `origin` to `target`, at least if it avoids the node and the literal.
  struct Gap {
    std::uint32_t origin;
    std::uint32_t target;
    std::uint32_t avoided_node = kNowhere;
    Lit avoided_lit = kFalse;
  };

  Reach(std::shared_ptr<const Digraph> graph, Direction direction);

  [[nodiscard]] const Digraph& graph() const { return *graph_; }
  [[nodiscard]] const Digraph::Arcs& ahead() const { return *ahead_; }
  [[nodiscard]] const Digraph::Arcs& behind() const { return *behind_; }

  /// Marks what can be reached from the gap's origin in `state`, the engine or the past. It ends as
  /// soon as it has seen every node, and returns its work.
  template <class State>
  std::int64_t search(const State& state, const Gap& gap);
  [[nodiscard]] bool is_reached(std::uint32_t node) const { return marks_[node] == kReached; }

  /// Adds the origin, and the lost nodes and arcs that part it from the target. None of them could
  /// be left out. It overwrites the marks.
  void explain(Explanation& why, const Gap& gap);

 private:
  enum Mark : std::uint8_t { kUnseen, kReached, kBehindTarget };

  std::shared_ptr<const Digraph> graph_;
  const Digraph::Arcs* ahead_;
  const Digraph::Arcs* behind_;
  std::vector<Mark> marks_;
  std::vector<std::uint32_t> queue_;
};

/// A node that is present, or kNowhere. It stays with `last` while it can: the longer a node has
/// been in, the less it adds to a reason.
std::uint32_t find_origin(const Engine& engine, const Digraph& graph, std::uint32_t& last);

template <class State>
std::int64_t Reach::search(const State& state, const Gap& gap) {
  std::ranges::fill(marks_, kUnseen);
  queue_.assign(1, gap.origin);
  marks_[gap.origin] = kReached;
  std::int64_t work = graph_->size();
  for (std::size_t next = 0; next < queue_.size() && queue_.size() < marks_.size(); ++next) {
    work += std::ssize(ahead()[queue_[next]]);
    for (const auto [node, lit] : ahead()[queue_[next]]) {
      if (is_reached(node) || state.is_false(lit) || state.is_false(graph_->present[node]))
        continue;
      if (node == gap.avoided_node || lit == gap.avoided_lit) continue;
      marks_[node] = kReached;
      queue_.push_back(node);
    }
  }
  return work;
}

}  // namespace lazuli

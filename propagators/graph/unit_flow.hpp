// A maximum flow that is sent one unit at a time, to sinks that take one each.
#pragma once

#include <cstdint>
#include <vector>

#include "propagators/graph/digraph.hpp"

namespace lazuli {

class UnitFlow {
 public:
  void reset(std::uint32_t nodes) {
    nodes_.assign(nodes, {});
    arcs_.clear();
    work_ = nodes;
  }
  void add_sink(std::uint32_t node) { nodes_[node].has_room = true; }
  void add_arc(std::uint32_t from, std::uint32_t to, std::uint32_t capacity = kNowhere) {
    add_half(from, to, capacity);
    add_half(to, from, 0);
  }

  /// By a shortest path. If there is none, all that it reached is stuck for good.
  bool send(std::uint32_t source) {
    queue_.assign(1, source);
    nodes_[source].is_seen = true;
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      for (auto arc = nodes_[queue_[next]].first; arc != kNowhere; arc = arcs_[arc].next) {
        ++work_;
        Node& to = nodes_[arcs_[arc].to];
        if (to.is_seen || arcs_[arc].room == 0) continue;
        to.is_seen = true;
        to.reached_by = arc;
        queue_.push_back(arcs_[arc].to);
        if (!to.has_room) continue;
        augment();
        return true;
      }
    }
    return false;
  }
  /// The stuck nodes are the sources' side of a minimum cut.
  [[nodiscard]] bool is_stuck(std::uint32_t node) const { return nodes_[node].is_seen; }
  [[nodiscard]] std::int64_t work() const { return work_ + std::ssize(arcs_); }

 private:
  struct Node {
    std::uint32_t first = kNowhere;
    std::uint32_t reached_by = kNowhere;
    bool has_room = false;
    bool is_seen = false;
  };
  /// An arc and its reverse stand side by side.
  struct Arc {
    std::uint32_t to;
    std::uint32_t next;
    std::uint32_t room;
  };

  void add_half(std::uint32_t from, std::uint32_t to, std::uint32_t room) {
    arcs_.push_back({to, nodes_[from].first, room});
    nodes_[from].first = static_cast<std::uint32_t>(arcs_.size() - 1);
  }

  void augment() {
    nodes_[queue_.back()].has_room = false;
    for (std::uint32_t node = queue_.back(); node != queue_.front();) {
      const std::uint32_t arc = nodes_[node].reached_by;
      --arcs_[arc].room;
      ++arcs_[arc ^ 1].room;
      node = arcs_[arc ^ 1].to;
    }
    for (const std::uint32_t node : queue_) nodes_[node].is_seen = false;
  }

  std::vector<Node> nodes_;
  std::vector<Arc> arcs_;
  std::vector<std::uint32_t> queue_;
  std::int64_t work_ = 0;
};

}  // namespace lazuli

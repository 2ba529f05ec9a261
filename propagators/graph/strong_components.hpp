// The strongly connected components of a part of a graph, by Tarjan's algorithm.
#pragma once

#include <span>
#include <vector>

#include "propagators/graph/digraph.hpp"

namespace lazuli {

class StrongComponents {
 public:
  explicit StrongComponents(const Digraph& graph)
      : graph_(graph), components_(graph.size(), kNowhere), lows_(graph.size()) {}

  /// Of these nodes, over the arcs between them that are not lost. Returns its work.
  std::int64_t find(const Engine& engine, std::span<const std::uint32_t> nodes);
  [[nodiscard]] std::uint32_t count() const { return count_; }
  /// No arc leads to a higher one. It is kNowhere for a node that was not given.
  [[nodiscard]] std::uint32_t of(std::uint32_t node) const { return components_[node]; }

 private:
  static constexpr std::uint32_t kOpen = kNowhere - 1;
  struct Frame {
    std::uint32_t node;
    std::uint32_t number;
    std::uint32_t cursor = 0;
  };

  void enter(std::uint32_t node);
  void leave();

  const Digraph& graph_;
  std::vector<std::uint32_t> components_;
  std::vector<std::uint32_t> lows_;  // 0 before the visit.
  std::vector<std::uint32_t> members_;
  std::vector<std::uint32_t> stack_;
  std::vector<Frame> frames_;
  std::uint32_t entered_ = 0;
  std::uint32_t count_ = 0;
};

}  // namespace lazuli

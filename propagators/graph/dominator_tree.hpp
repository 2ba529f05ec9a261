// A node dominates another if every path from the origin to that one passes it.
#pragma once

#include <span>
#include <vector>

#include "propagators/graph/reach.hpp"

namespace lazuli {

class DominatorTree {
 public:
  /// Over the nodes and arcs that are not lost. Returns its work.
  std::int64_t build(const Engine& engine, const Reach& side, std::uint32_t origin);

  /// The nodes that are reached, from the origin on, each followed by all that it dominates.
  [[nodiscard]] std::span<const std::uint32_t> nodes() const { return order_; }
  [[nodiscard]] bool is_reached(std::uint32_t node) const { return numbers_[node] != kNowhere; }

  // These take nodes that are reached.

  /// The nearest dominator.
  [[nodiscard]] std::uint32_t parent(std::uint32_t node) const {
    return at(at_node(node).idom).node;
  }
  /// Without the node itself.
  [[nodiscard]] std::span<const std::uint32_t> below(std::uint32_t node) const {
    return nodes().subspan(at_node(node).place + 1, at_node(node).size - 1);
  }
  /// Each node dominates itself.
  [[nodiscard]] bool dominates(std::uint32_t node, std::uint32_t other) const {
    return at_node(other).place - at_node(node).place < at_node(node).size;
  }

 private:
  /// All but `node` and `place` are numbers in the order of the search.
  struct Visit {
    std::uint32_t node;
    std::uint32_t idom;      // At first the parent in the search.
    std::uint32_t ancestor;  // In the forest that is being compressed.
    std::uint32_t semi = 0;
    std::uint32_t least = 0;  // Of the semidominators on the way up to the ancestor.
    std::uint32_t size = 1;
    std::uint32_t place = 0;
    std::uint32_t cursor = 0;
  };

  [[nodiscard]] const Visit& at(std::uint32_t number) const { return visits_[number]; }
  [[nodiscard]] const Visit& at_node(std::uint32_t node) const { return at(numbers_[node]); }
  void number_nodes(const Engine& engine, const Reach& side, std::uint32_t origin);
  std::uint32_t least_semi_above(std::uint32_t number, std::uint32_t floor);
  void lay_out();

  std::vector<std::uint32_t> numbers_;
  std::vector<Visit> visits_;
  std::vector<std::uint32_t> stack_;
  std::vector<std::uint32_t> order_;
};

}  // namespace lazuli

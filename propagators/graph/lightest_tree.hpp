// Kruskal's algorithm where some edges must be taken and some may not, and the best swaps.
#pragma once

#include <optional>
#include <vector>

#include "propagators/graph/digraph.hpp"
#include "propagators/resort.hpp"

namespace lazuli {

class LightestTree {
 public:
  enum class Use : std::uint8_t { Free, Forced, Barred };
  enum class Result : std::uint8_t { Tree, Cycle, Disconnected };
  struct Edge {
    std::uint32_t from;
    std::uint32_t to;
    Value weight = 0;
    Use use = Use::Free;
    bool is_taken = false;
    /// After find_replacements(): the lightest free edge that could stand in for a taken one.
    std::uint32_t replacement = kNowhere;
  };

  LightestTree(std::uint32_t nodes, const std::vector<Link>& links);

  /// For the weights and uses that the caller has put into `edges`.
  Result build();
  [[nodiscard]] Wide weight() const { return weight_; }
  /// Equal for the nodes that were joined.
  [[nodiscard]] std::uint32_t part(std::uint32_t node) const;
  [[nodiscard]] std::uint32_t smallest_part() const;
  /// By how much the tree gets heavier if it must take the edge; nothing if that closes a cycle of
  /// forced edges. For a barred edge it may be negative.
  [[nodiscard]] std::optional<Wide> cost_of_taking(const Edge& edge) const;
  void find_replacements();

  std::vector<Edge> edges;

 private:
  struct Node {
    std::uint32_t leader;
    std::uint32_t size = 1;
    std::uint32_t joined_by = kNowhere;  // The edge.
    std::uint32_t joined_at = kNowhere;  // The number of edges taken before it.
    // In the tree, hung from node 0.
    std::uint32_t depth = 0;
    std::uint32_t up_edge = kNowhere;
    std::uint32_t top = 0;  // On the way to the nearest node whose up_edge has no replacement.
  };

  bool take(std::uint32_t edge);
  void hang();
  std::uint32_t top_of(std::uint32_t node);

  std::vector<Node> nodes_;
  std::vector<std::vector<std::uint32_t>> incident_;
  std::vector<Keyed> order_;
  std::vector<std::uint32_t> queue_;
  std::uint32_t taken_ = 0;
  Wide weight_ = 0;
};

}  // namespace lazuli

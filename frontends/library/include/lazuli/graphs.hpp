// Constraints on graphs. Nodes, residents and hospitals count from 0.
#pragma once

#include <vector>

#include "lazuli/constraints.hpp"

namespace lazuli::v1 {

struct Edge {
  Value from;
  Value to;
};

/// Each node and each edge has a 1 if it is chosen, and otherwise a 0. The ends of a chosen edge
/// are chosen.
struct Subgraph {
  std::vector<Edge> edges;
  Exprs has_node;
  /// For `connected` it may be left empty: an edge is then chosen whenever its ends are.
  Exprs has_edge{};
  bool is_directed = false;
};

/// Some chosen node, or the root, reaches all the others.
LAZULI_API Constraint connected(const Subgraph& graph);
LAZULI_API Constraint connected(const Subgraph& graph, const Expr& root);
/// The same, in one way only.
LAZULI_API Constraint tree(const Subgraph& graph);
LAZULI_API Constraint tree(const Subgraph& graph, const Expr& root);
/// All that is chosen is one path, which may be a single node.
LAZULI_API Constraint path(const Subgraph& graph, const Expr& from, const Expr& to);

/// The chosen edges form a tree on all the nodes, and their weights sum to `total`.
LAZULI_API Constraint spanning_tree(std::size_t nodes, const std::vector<Edge>& edges,
                                    const Exprs& has_edge, const Exprs& weights, const Expr& total);
/// The successors form so many disjoint paths. The last node of each is its own successor.
LAZULI_API Constraint path_partition(const Exprs& successors, const Expr& paths);

/// Lists begin with the most wanted. A resident and a hospital can be matched if each lists the
/// other.
struct Preferences {
  std::vector<std::vector<Value>> choices;     ///< Each resident's hospitals.
  std::vector<std::vector<Value>> priorities;  ///< Each hospital's residents.
  std::vector<Value> capacities;
};
/// ranks[r] is a position in the resident's choices, or their number if there is no match. No
/// resident and hospital would both rather have each other.
LAZULI_API Constraint stable_matching(const Exprs& ranks, const Preferences& preferences);

}  // namespace lazuli::v1

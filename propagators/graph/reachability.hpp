// The nodes that are present can be reached from an origin.
#pragma once

#include <memory>
#include <vector>

#include "propagators/graph/reach.hpp"

namespace lazuli {

/// An arc leads only between nodes that are present.
struct Connection {
  std::shared_ptr<const Digraph> graph;
  std::vector<Reach::Direction> directions{Reach::Direction::Forward};
  /// A node that is always present. Without one, each node that is present is an origin.
  std::uint32_t origin = kNowhere;
  /// In each direction at most one arc enters a node, and an arc that is there joins present nodes.
  bool has_single_entries = false;
};

/// With `is_redundant`, other constraints enforce it.
void post_reachability(Engine& engine, const Connection& connection, bool is_redundant = false);

}  // namespace lazuli

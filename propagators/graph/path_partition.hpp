// Successors form disjoint paths.
#pragma once

#include <memory>
#include <vector>

#include "propagators/graph/digraph.hpp"

namespace lazuli {

/// Nodes are counted from 0, and one that is its own successor ends a path. There is no cycle. The
/// caller posts that no two arcs enter a node, and that `paths` nodes are ends.
void post_path_partition(Engine& engine, std::vector<IntView> successors, IntView paths,
                         bool with_dominators = true);

// Its redundant parts. All nodes are present, and the last is a sink with an arc from each end.

void post_path_bound(Engine& engine, std::shared_ptr<const Digraph> graph, IntView paths);
void post_bottlenecks(Engine& engine, std::shared_ptr<const Digraph> graph);

}  // namespace lazuli

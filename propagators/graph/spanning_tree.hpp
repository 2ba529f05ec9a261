// A spanning tree of bounded weight.
#pragma once

#include <vector>

#include "propagators/graph/digraph.hpp"

namespace lazuli {

/// The edges that are there form a tree on all the nodes, of which there is at least one, and their
/// weights sum to at most `limit`.
void post_spanning_tree(Engine& engine, std::uint32_t nodes, std::vector<Link> links,
                        std::vector<IntView> weights, IntView limit);

}  // namespace lazuli

// The edges that are there form no cycle.
#pragma once

#include <vector>

#include "propagators/graph/digraph.hpp"

namespace lazuli {

/// A self-loop is a cycle, and so are two edges between the same nodes.
void post_forest(Engine& engine, std::uint32_t nodes, std::vector<Link> links);

}  // namespace lazuli

// The nodes of a circuit can all reach each other.
#pragma once

#include <memory>

#include "lcg/integer/engine.hpp"
#include "propagators/graph/successor_graph.hpp"

namespace lazuli {

/// A redundant filter for a graph whose successors must form a circuit.
void post_reachability(Engine& engine, std::shared_ptr<const SuccessorGraph> graph);

}  // namespace lazuli

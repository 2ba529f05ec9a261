// Successors form a single cycle.
#pragma once

#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// Nodes are counted from 0. Those that are not their own successors form one cycle of at least
/// two nodes. The caller posts that the successors are all different.
void post_circuit(Engine& engine, std::vector<IntView> successors, bool with_dominators = true);

}  // namespace lazuli

// A list of variables spells a path of a decision diagram.
#pragma once

#include <vector>

#include "lcg/integer/engine.hpp"
#include "propagators/extensional/diagram.hpp"

namespace lazuli {

/// The diagram has one layer for each item of the list.
void post_mdd(Engine& engine, const std::vector<IntView>& list, const Diagram& diagram);

}  // namespace lazuli

// Pairwise different values, by removing each value that is taken.
#pragma once

#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// No value outside `except` is taken twice. Makes no literal in advance, so it suits wide domains.
void post_all_different_value(Engine& engine, std::vector<IntView> list, std::vector<Value> except);

}  // namespace lazuli

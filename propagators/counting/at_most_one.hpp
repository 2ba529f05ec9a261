// At most one of some literals is true.
#pragma once

#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// A literal that stands twice is false.
void post_at_most_one(Engine& engine, std::vector<Lit> literals);

}  // namespace lazuli

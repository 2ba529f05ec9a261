// The item of a list at a variable position.
#pragma once

#include <vector>

#include "lcg/integer/view.hpp"

namespace lazuli {

class Engine;

/// list[index] = value, where positions count from 0.
void post_element(Engine& engine, std::vector<IntView> list, IntView index, IntView value);

}  // namespace lazuli

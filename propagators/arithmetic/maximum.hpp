// The greatest of a list of integers.
#pragma once

#include <vector>

#include "lcg/integer/view.hpp"

namespace lazuli {

class Engine;

/// max(list) = z, for a list that is not empty. A minimum is this on the negated views.
void post_maximum(Engine& engine, std::vector<IntView> list, IntView z);

}  // namespace lazuli

// One list of positions undoes another.
#pragma once

#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// Each f[i] is a position j of `g`, counted from 0, and g[j] = i. `f` is no longer than `g`; with
/// equal lengths they are inverse permutations. They may be the same list.
void post_inverse(Engine& engine, const std::vector<IntView>& f, const std::vector<IntView>& g);

}  // namespace lazuli

// What every path from the origin to a present node passes is present too.
#pragma once

#include "propagators/graph/reachability.hpp"

namespace lazuli {

/// It only adds to post_reachability.
void post_dominators(Engine& engine, const Connection& connection, bool is_rationed);

}  // namespace lazuli

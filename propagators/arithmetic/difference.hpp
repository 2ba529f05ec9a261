// All the constraints of the form condition -> before + gap <= after, together.
#pragma once

#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

struct Difference {
  IntVar before;
  IntVar after;  ///< Not the same variable as `before`, nor its twin.
  Value gap;     ///< At most 2^61 in magnitude.
  Lit condition = kTrue;
};

/// Cycles are found only among the differences of one call.
void post_differences(Engine& engine, const std::vector<Difference>& differences);

}  // namespace lazuli

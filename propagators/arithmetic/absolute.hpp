// The absolute value.
#pragma once

#include "lcg/integer/view.hpp"

namespace lazuli {

class Engine;

/// |x| = z.
void post_absolute(Engine& engine, IntView x, IntView z);

}  // namespace lazuli

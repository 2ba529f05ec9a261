// Lexicographic order.
#pragma once

#include <vector>

#include "lcg/integer/view.hpp"

namespace lazuli {

class Engine;

/// `a` comes before `b` or, unless `strict`, equals it. The lists have the same length.
void post_lex(Engine& engine, std::vector<IntView> a, std::vector<IntView> b, bool strict);

}  // namespace lazuli

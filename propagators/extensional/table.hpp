// A list of variables matches a row of a table.
#pragma once

#include <limits>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// A cell that matches every value.
inline constexpr Value kAnyValue = std::numeric_limits<Value>::min();

/// `cells` holds the allowed rows, one after the other. A table without cells allows nothing.
void post_table(Engine& engine, const std::vector<IntView>& list, const std::vector<Value>& cells);

/// Where each row that fits the current domains starts in `cells`.
std::vector<std::size_t> possible_rows(const Engine& engine, const std::vector<IntView>& list,
                                       const std::vector<Value>& cells);

}  // namespace lazuli

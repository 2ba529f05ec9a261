// Checks the numbers by which graphs and preference lists name things, for every reader alike.
#pragma once

#include <memory>
#include <vector>

#include "lcg/model/constraints.hpp"

namespace lazuli::model {

// Numbers count from `start`. Each throws InputError, without a line.

/// `ends` has two numbers for each edge.
std::vector<Edge> make_edges(const std::vector<Value>& ends, std::size_t nodes, Value start = 0);

std::shared_ptr<const Preferences> make_preferences(
    const std::vector<std::vector<Value>>& choices,
    const std::vector<std::vector<Value>>& priorities, std::vector<Value> capacities);

}  // namespace lazuli::model

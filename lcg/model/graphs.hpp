// What the constraints on graphs mean. Part of the checker: no solving code may use it.
#pragma once

#include <optional>
#include <vector>

#include "lcg/model/constraints.hpp"

namespace lazuli::model {

/// The values of a Subgraph's arguments. The root and the end are nodes.
struct Chosen {
  std::vector<Value> has_node;
  std::vector<Value> has_edge;
  std::optional<std::size_t> root{};
  std::optional<std::size_t> end{};
};

bool has_shape(const Subgraph& graph, Chosen chosen);
/// Nothing unless the successors, which are nodes, form disjoint paths.
std::optional<Value> count_paths(const std::vector<std::size_t>& successors);
bool is_stable(const StableMatching& matching, const std::vector<Value>& ranks);

}  // namespace lazuli::model

// Layered decision diagrams, and how an automaton becomes one.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// Nodes are numbered across all layers: 0 is the root and `nodes - 1` the only terminal. Every
/// edge lies on a path between the two. Edges that leave one node may share a label.
struct Diagram {
  struct Edge {
    std::uint32_t from;
    Value label;
    std::uint32_t to;
  };
  std::uint32_t nodes;
  std::vector<std::vector<Edge>> layers;
};

/// The words that an automaton accepts over the current domains of a list that is not empty, or
/// nothing if there are none. Nodes of a layer that have the same edges are merged. After one pass
/// over the automaton, the work follows the edges that can be reached.
std::optional<Diagram> unroll(const Engine& engine, const std::vector<IntView>& list,
                              const std::vector<Diagram::Edge>& transitions, std::uint32_t states,
                              std::uint32_t start, const std::vector<std::uint32_t>& accepting);

}  // namespace lazuli

// The arcs that successor variables allow, each with its literal.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

struct SuccessorGraph {
  struct Arc {
    std::uint32_t node;  ///< At the other end.
    Lit lit;
  };
  /// By node. Self-loops are not among them.
  using Arcs = std::vector<std::vector<Arc>>;

  /// Every value of each successor must be a node.
  SuccessorGraph(Engine& engine, std::vector<IntView> list)
      : successors(std::move(list)), out(size()), in(size()) {
    for (std::uint32_t from = 0; from < size(); ++from) {
      engine.poll();
      left_out.push_back(engine.literal(successors[from] == from));
      for (const Value to : engine.values(successors[from])) {
        if (to == from) continue;
        const Lit lit = engine.literal(successors[from] == to);
        out[from].push_back({static_cast<std::uint32_t>(to), lit});
        in[to].push_back({from, lit});
      }
    }
  }

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(successors.size()); }

  std::vector<IntView> successors;
  std::vector<Lit> left_out;  ///< The node is its own successor.
  Arcs out;
  Arcs in;
};

}  // namespace lazuli

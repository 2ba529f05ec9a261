// A graph whose nodes and arcs are literals.
#pragma once

#include <cstdint>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

inline constexpr std::uint32_t kNowhere = 0xffffffff;

/// An edge of an undirected graph, which is there if its literal is true.
struct Link {
  std::uint32_t from;
  std::uint32_t to;
  Lit lit;
};

struct Digraph {
  struct Arc {
    std::uint32_t node;  ///< At the other end.
    Lit lit;
  };
  /// By node. Self-loops are not among them.
  using Arcs = std::vector<std::vector<Arc>>;

  /// Every value of each successor must be a node. One that is its own successor is absent.
  static Digraph of_successors(Engine& engine, std::vector<IntView> list);

  std::uint32_t add_node(Lit is_present);
  void add_arc(std::uint32_t from, std::uint32_t to, Lit lit);
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(present.size()); }
  /// Subscribes to the loss of any arc, and to any news of a node.
  void watch(Engine& engine) const;

  std::vector<Lit> present;
  Arcs out;
  Arcs in;
  /// If given, every literal of the graph is a value of one of these.
  std::vector<IntView> successors;
};

}  // namespace lazuli

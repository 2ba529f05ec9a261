// Random graphs for the harness, and what they are meant to be.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "propagators/graph/digraph.hpp"
#include "tests/support/harness/harness.hpp"

namespace lazuli::harness {

inline Lit draw_flag(Case& draw) {
  return draw.random().one_in(4) ? draw.literal() : draw.variable({0, 1}).lit();
}

inline std::vector<Link> draw_links(Case& draw, std::uint32_t nodes, std::size_t count) {
  const auto node = [&] { return static_cast<std::uint32_t>(draw.size(0, nodes - 1)); };
  std::vector<Link> links;
  while (links.size() < count) links.push_back({node(), node(), draw_flag(draw)});
  return links;
}

/// The number of trees, or 0 if the links that are there have a cycle.
inline std::uint32_t count_trees(const Assignment& value, std::uint32_t nodes,
                                 const std::vector<Link>& links) {
  std::vector<std::uint32_t> trees(nodes);
  std::iota(trees.begin(), trees.end(), 0);
  for (const auto [from, to, lit] : links) {
    if (value(IntView(lit)) == 0) continue;
    if (trees[from] == trees[to]) return 0;
    std::ranges::replace(trees, std::uint32_t{trees[from]}, std::uint32_t{trees[to]});
    --nodes;
  }
  return nodes;
}

}  // namespace lazuli::harness

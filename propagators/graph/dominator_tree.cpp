// Semidominators with path compression, and then nearest common ancestors: the Semi-NCA algorithm.
#include "propagators/graph/dominator_tree.hpp"

namespace lazuli {

void DominatorTree::number_nodes(const Engine& engine, const Reach& side, std::uint32_t origin) {
  numbers_.assign(side.graph().size(), kNowhere);
  numbers_[origin] = 0;
  visits_.assign(1, {origin, 0, 0});
  for (std::uint32_t current = 0;;) {
    const std::vector<Digraph::Arc>& arcs = side.ahead()[at(current).node];
    if (at(current).cursor == arcs.size()) {
      if (current == 0) return;
      current = at(current).idom;
      continue;
    }
    const auto [node, lit] = arcs[visits_[current].cursor++];
    if (is_reached(node) || engine.is_false(lit) || engine.is_false(side.graph().present[node]))
      continue;
    numbers_[node] = static_cast<std::uint32_t>(visits_.size());
    visits_.push_back({node, current, current});
    current = numbers_[node];
  }
}

std::uint32_t DominatorTree::least_semi_above(std::uint32_t number, std::uint32_t floor) {
  for (std::uint32_t up = number; at(up).ancestor > floor; up = at(up).ancestor)
    stack_.push_back(up);
  for (; !stack_.empty(); stack_.pop_back()) {
    Visit& visit = visits_[stack_.back()];
    visit.least = std::min(visit.least, at(visit.ancestor).least);
    visit.ancestor = at(visit.ancestor).ancestor;
  }
  return at(number).least;
}

void DominatorTree::lay_out() {
  for (std::size_t number = visits_.size(); number-- > 1;)
    visits_[visits_[number].idom].size += visits_[number].size;
  order_.resize(visits_.size());
  for (Visit& visit : visits_) {
    if (&visit != visits_.data()) {
      visit.place = at(visit.idom).cursor;
      visits_[visit.idom].cursor += visit.size;
    }
    visit.cursor = visit.place + 1;
    order_[visit.place] = visit.node;
  }
}

std::int64_t DominatorTree::build(const Engine& engine, const Reach& side, std::uint32_t origin) {
  number_nodes(engine, side, origin);
  std::int64_t work = 3 * std::int64_t{side.graph().size()};
  for (auto number = static_cast<std::uint32_t>(visits_.size()); number-- > 1;) {
    std::uint32_t semi = at(number).idom;
    work += 2 * std::ssize(side.behind()[at(number).node]);
    for (const auto [node, lit] : side.behind()[at(number).node]) {
      if (!is_reached(node) || engine.is_false(lit)) continue;
      const std::uint32_t from = numbers_[node];
      semi = std::min(semi, from < number ? from : least_semi_above(from, number));
    }
    visits_[number].semi = visits_[number].least = semi;
  }
  for (Visit& visit : visits_) {
    while (visit.idom > visit.semi) visit.idom = at(visit.idom).idom;
  }
  lay_out();
  return work;
}

}  // namespace lazuli

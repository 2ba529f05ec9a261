#include "propagators/graph/digraph.hpp"

#include <utility>

namespace lazuli {

Digraph Digraph::of_successors(Engine& engine, std::vector<IntView> list) {
  Digraph graph;
  for (const IntView& next : list) graph.add_node(engine.literal(next != graph.size()));
  for (std::uint32_t from = 0; from < graph.size(); ++from) {
    engine.poll();
    for (const Value to : engine.values(list[from]))
      graph.add_arc(from, static_cast<std::uint32_t>(to), engine.literal(list[from] == to));
  }
  graph.successors = std::move(list);
  return graph;
}

std::uint32_t Digraph::add_node(Lit is_present) {
  present.push_back(is_present);
  out.emplace_back();
  in.emplace_back();
  return size() - 1;
}

void Digraph::add_arc(std::uint32_t from, std::uint32_t to, Lit lit) {
  if (from == to || lit == kFalse) return;
  out[from].push_back({to, lit});
  in[to].push_back({from, lit});
}

void Digraph::watch(Engine& engine) const {
  for (const IntView& next : successors) engine.watch_domain(next);
  if (!successors.empty()) return;
  for (std::uint32_t node = 0; node < size(); ++node) {
    engine.watch_bounds(IntView(present[node]));
    for (const Arc& arc : out[node]) engine.watch_true(~arc.lit);
  }
}

}  // namespace lazuli

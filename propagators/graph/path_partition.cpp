// Beldiceanu and Lorca's path partitioning (CPAIOR 2007). The forest forbids cycles, and the other
// filters work on the graph with a sink that every node must reach.
#include "propagators/graph/path_partition.hpp"

#include <utility>

#include "propagators/graph/dominators.hpp"
#include "propagators/graph/forest.hpp"

namespace lazuli {

void post_path_partition(Engine& engine, std::vector<IntView> successors, IntView paths,
                         bool with_dominators) {
  for (const IntView& successor : successors) {
    engine.require(successor >= 0);
    engine.require(successor < std::ssize(successors));
  }
  if (engine.infeasible()) return;
  const auto graph =
      std::make_shared<Digraph>(Digraph::of_successors(engine, std::move(successors)));
  const std::uint32_t sink = graph->add_node(kTrue);
  std::vector<Link> links;
  for (std::uint32_t node = 0; node < sink; ++node) {
    for (const auto [next, lit] : graph->out[node]) links.push_back({node, next, lit});
    graph->add_arc(node, sink, ~std::exchange(graph->present[node], kTrue));
  }
  post_forest(engine, sink, std::move(links));
  if (engine.infeasible()) return;
  const Connection to_sink{graph, {Reach::Direction::Backward}, sink, true};
  post_reachability(engine, to_sink, true);
  post_path_bound(engine, graph, paths);
  if (!with_dominators) return;
  post_dominators(engine, to_sink, true);
  post_bottlenecks(engine, graph);
}

}  // namespace lazuli

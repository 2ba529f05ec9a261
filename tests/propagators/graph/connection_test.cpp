#include <catch2/catch.hpp>

#include "propagators/graph/dominators.hpp"
#include "tests/propagators/graph/support.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

bool reaches_all(const Assignment& value, const Digraph& graph, std::uint32_t origin) {
  const auto is_true = [&](Lit lit) { return value(IntView(lit)) == 1; };
  std::vector<std::uint32_t> reached{origin};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const auto [node, lit] : graph.out[reached[i]]) {
      if (is_true(lit) && is_true(graph.present[node]) && std::ranges::count(reached, node) == 0)
        reached.push_back(node);
    }
  }
  return !is_true(graph.present[origin]) ||
         std::ssize(reached) == std::ranges::count_if(graph.present, is_true);
}

void post_connection(Engine& engine, const Connection& connection) {
  post_reachability(engine, connection);
  post_dominators(engine, connection, false);
}

Constraint draw_connection(Case& draw, bool is_directed) {
  const auto graph = std::make_shared<Digraph>();
  const auto nodes = static_cast<std::uint32_t>(draw.size(1, 6));
  while (graph->size() < nodes)
    graph->add_node(is_directed && graph->size() == 0 ? kTrue : draw_flag(draw));
  for (const auto [from, to, drawn] : draw_links(draw, nodes, draw.size(0, 9))) {
    const Lit lit = draw.random().one_in(3) ? kTrue : drawn;
    graph->add_arc(from, to, lit);
    if (!is_directed) graph->add_arc(to, from, lit);
  }
  const auto holds = [=](const Assignment& value) {
    for (std::uint32_t origin = 0; origin < (is_directed ? 1 : nodes); ++origin) {
      if (!reaches_all(value, *graph, origin)) return false;
    }
    return true;
  };
  const Connection connection{graph, {Reach::Direction::Forward}, is_directed ? 0 : kNowhere};
  return {holds, [=](Engine& engine) { post_connection(engine, connection); },
          is_directed ? Consistency::Domain : Consistency::None};
}

TEST_CASE("Reachability from a root, with dominators, is domain consistent") {
  CHECK(find_fault([](Case& draw) { return draw_connection(draw, true); }, {.cases = 600}) == "");
}

TEST_CASE("Any present node is an origin of an undirected graph") {
  CHECK(find_fault([](Case& draw) { return draw_connection(draw, false); }, {.cases = 600}) == "");
}

TEST_CASE("A dominator's reason is the cut that leaves no other way") {
  Workbench bench;
  const auto graph = std::make_shared<Digraph>();
  const std::vector<Lit>& has = graph->present;
  for (int node = 0; node < 5; ++node)
    graph->add_node(node == 0 ? kTrue : bench.engine().new_bool());
  for (const auto& [from, to] : {std::pair(0, 1), {0, 2}, {1, 3}, {2, 3}, {0, 4}})
    graph->add_arc(from, to, kTrue);
  post_connection(bench.engine(), {graph, {Reach::Direction::Forward}, 0});
  REQUIRE(bench.assume({~has[4], ~has[2], has[3]}));
  CHECK(bench.has_reason(has[1], {~has[2], has[3]}));
}

}  // namespace
}  // namespace lazuli::harness

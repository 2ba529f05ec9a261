#include "propagators/graph/spanning_tree.hpp"

#include <catch2/catch.hpp>

#include "propagators/graph/forest.hpp"
#include "tests/propagators/graph/support.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

TEST_CASE("A forest is domain consistent") {
  const auto forest = [](Case& draw) {
    const auto nodes = static_cast<std::uint32_t>(draw.size(1, 6));
    const std::vector<Link> links = draw_links(draw, nodes, draw.size(0, 9));
    return Constraint{[=](const Assignment& value) { return count_trees(value, nodes, links) > 0; },
                      [=](Engine& engine) { post_forest(engine, nodes, links); },
                      Consistency::Domain};
  };
  CHECK(find_fault(forest) == "");
}

TEST_CASE("A spanning tree of bounded weight is bounds consistent") {
  const auto tree = [](Case& draw) {
    const auto nodes = static_cast<std::uint32_t>(draw.size(1, 5));
    std::vector<Link> links = draw_links(draw, nodes, draw.size(0, 4));
    for (std::uint32_t node = 1; node < nodes; ++node)
      links.push_back({node, static_cast<std::uint32_t>(draw.size(0, node - 1)), draw_flag(draw)});
    std::vector<IntView> weights;
    while (weights.size() < links.size())
      weights.push_back(draw.random().one_in(6) ? draw.integer(-2, 6)
                                                : IntView::constant(draw.number(-2, 6)));
    const IntView limit = draw.integer(-2, 16);
    const auto holds = [=](const Assignment& value) {
      Value total = 0;
      for (std::size_t i = 0; i < links.size(); ++i)
        total += value(IntView(links[i].lit)) * value(weights[i]);
      return total <= value(limit) && count_trees(value, nodes, links) == 1;
    };
    return Constraint{
        holds, [=](Engine& engine) { post_spanning_tree(engine, nodes, links, weights, limit); },
        Consistency::Bounds};
  };
  CHECK(find_fault(tree, {.cases = 1200}) == "");
}

TEST_CASE("A triangle's limit decides its edges") {
  Workbench bench;
  Engine& engine = bench.engine();
  const std::vector<Link> links{
      {0, 1, engine.new_bool()}, {1, 2, engine.new_bool()}, {0, 2, engine.new_bool()}};
  const IntView limit = bench.integer(0, 100);
  post_spanning_tree(engine, 3, links,
                     {IntView::constant(1), IntView::constant(2), IntView::constant(5)}, limit);
  REQUIRE(bench.assume({limit <= 6}));
  CHECK(engine.lb(limit) == 3);
  CHECK(engine.is_true(links[0].lit));
  CHECK(bench.count({IntView(links[1].lit), IntView(links[2].lit)}) == 2);
  REQUIRE(bench.assume({limit <= 5}));
  CHECK((engine.is_true(links[1].lit) && engine.is_false(links[2].lit)));
}

}  // namespace
}  // namespace lazuli::harness

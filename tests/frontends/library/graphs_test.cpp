#include <catch2/catch.hpp>
#include <lazuli/lazuli.hpp>

namespace lazuli {
namespace {

const std::vector<Edge> kSquare{{0, 1}, {1, 2}, {2, 3}, {3, 0}};

template <class Post>
std::string count_on_square(bool is_directed, Post post) {
  Model model;
  model.add(post(Subgraph{kSquare, model.integers(4, 0, 1), model.integers(4, 0, 1), is_directed}));
  return Solver(model).count().count;
}

TEST_CASE("The library has the constraints on graphs") {
  // A square has 4 paths of each length from 0 to 3, and one cycle.
  CHECK(count_on_square(false, [](const Subgraph& g) { return connected(g); }) == "17");
  CHECK(count_on_square(true, [](const Subgraph& g) { return connected(g, 0); }) == "5");
  CHECK(count_on_square(false, [](const Subgraph& g) { return tree(g); }) == "16");
  CHECK(count_on_square(false, [](const Subgraph& g) { return tree(g, 0); }) == "10");
  CHECK(count_on_square(false, [](const Subgraph& g) { return path(g, 0, 2); }) == "2");
  CHECK(count_on_square(true, [](const Subgraph& g) { return path(g, 0, 2); }) == "1");
  CHECK(count_on_square(false, [](const Subgraph& g) {
          return spanning_tree(4, g.edges, g.has_edge, {1, 1, 1, 2}, 4);
        }) == "48");

  Model chains;
  chains.add(path_partition(chains.integers(4, 0, 3), 2));
  CHECK(Solver(chains).count().count == "36");  // A Lah number.
  Model couples;
  couples.add(
      stable_matching(couples.integers(2, 0, 2), {{{0, 1}, {1, 0}}, {{1, 0}, {0, 1}}, {1, 1}}));
  CHECK(Solver(couples).count().count == "2");
}

TEST_CASE("A graph with a wrong number is refused at once") {
  CHECK_THROWS_WITH(connected({kSquare, {1, 1, 1}}),
                    "found node 3, expected one of the 3 that count from 0");
  CHECK_THROWS_AS(tree({kSquare, {1, 1, 1, 1}}), UsageError);
  CHECK_THROWS_AS(stable_matching({0}, {{{0, 0}}, {{0}}, {1}}), UsageError);
}

}  // namespace
}  // namespace lazuli

#include "propagators/arithmetic/difference.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

Constraint network(Case& draw, std::size_t count, Consistency consistency) {
  std::vector<IntView> nodes;
  for (int i = 0; i < 3; ++i) {
    nodes.push_back(
        draw.variable(Domain::of_values({-4, draw.number(-3, 0), 1, draw.number(2, 5)})));
  }
  struct Arc {
    IntView before, after;
    Value gap;
    Lit condition;
  };
  std::vector<Arc> arcs;
  std::vector<Difference> differences;
  while (arcs.size() < count) {
    draw.random().shuffle(nodes);
    arcs.push_back({nodes[0], nodes[1], draw.number(-3, 3), draw.literal()});
    differences.push_back({nodes[0].var(), nodes[1].var(), arcs.back().gap, arcs.back().condition});
  }
  return {[=](const Assignment& value) {
            return std::all_of(arcs.begin(), arcs.end(), [&](const Arc& arc) {
              return !value(arc.condition) || value(arc.before) + arc.gap <= value(arc.after);
            });
          },
          [=](Engine& engine) { post_differences(engine, differences); }, consistency};
}

TEST_CASE("One conditional difference is domain consistent") {
  CHECK(find_fault([](Case& draw) { return network(draw, 1, Consistency::Domain); }) == "");
}

TEST_CASE("A network of differences explains its prunings and cycles") {
  const auto several = [](Case& draw) { return network(draw, draw.size(2, 5), Consistency::None); };
  CHECK(find_fault(several, {.max_combinations = 5000}) == "");
}

TEST_CASE("Variable delays are part of the reasons") {
  const auto delayed = [](Case& draw) {
    const IntView x = draw.variable(Domain(0, 6));
    const IntView y = draw.variable(Domain(0, 6));
    const IntView delay = draw.variable(Domain(-1, 3));
    const Value gap = draw.number(-3, 1);
    const Lit there = draw.literal();
    const Lit back = draw.literal();
    return Constraint{.holds =
                          [=](const Assignment& value) {
                            return (!value(there) || value(x) + value(delay) <= value(y)) &&
                                   (!value(back) || value(y) + gap <= value(x));
                          },
                      .post =
                          [=](Engine& engine) {
                            post_differences(engine, {{x.var(), y.var(), 0, there, delay.var()},
                                                      {y.var(), x.var(), gap, back}});
                          },
                      .redundant = true};
  };
  CHECK(find_fault(delayed) == "");
}

TEST_CASE("A cycle on wide domains fails at once, for its conditions alone") {
  Workbench bench;
  Engine& engine = bench.engine();
  const IntView x = bench.integer(0, 1'000'000'000);
  const IntView y = bench.integer(0, 1'000'000'000);
  const Lit a = engine.new_bool();
  const Lit b = engine.new_bool();
  post_differences(engine, {{x.var(), y.var(), 1, a}, {y.var(), x.var(), 1, b}});
  CHECK_FALSE(bench.assume({a, b}));
  CHECK(engine.work() < 200);
  const auto names = [&](Lit lit) {
    return std::count(engine.conflict().begin(), engine.conflict().end(), Atom(lit)) == 1;
  };
  CHECK((names(a) && names(b) && engine.conflict().size() == 3 && names(kTrue)));
}

TEST_CASE("A chain in any order settles in linear work") {
  constexpr Value kLength = 2000;
  Workbench bench;
  std::vector<IntView> chain;
  for (Value i = 0; i < kLength; ++i) chain.push_back(bench.integer(0, 1'000'000'000));
  Random(1).shuffle(chain);
  std::vector<Difference> differences;
  for (Value i = 1; i < kLength; ++i)
    differences.push_back({chain[i - 1].var(), chain[i].var(), 2});
  post_differences(bench.engine(), differences);
  REQUIRE(bench.assume());
  CHECK(bench.bounds(chain.back()).min == 2 * (kLength - 1));
  CHECK(bench.engine().work() < 20 * kLength);
}

}  // namespace
}  // namespace lazuli::harness

// Whole scheduling models: what presolve finds in them, and the search with its helpers.
#include <algorithm>
#include <catch2/catch.hpp>

#include "encodings/lower/lower.hpp"
#include "lcg/base/fractions.hpp"
#include "tests/encodings/presolve/support.hpp"
#include "tests/support/random_models/generator.hpp"
#include "tests/support/scale.hpp"

namespace lazuli::presolve::testing {
namespace {

using model::Expr;
using model::Op;

struct Shop {
  model::Model model;
  Random random;

  Expr number(Value value) { return model.expressions.constant(value); }
  Expr plus(Expr time, Value gap) { return model.expressions.apply(Op::Add, {time, number(gap)}); }
  Expr no_later(Expr a, Expr b) { return model.expressions.apply(Op::Le, {a, b}); }

  /// Jobs on machines, perhaps with transition times, and perhaps a cumulative resource on top.
  void fill(std::size_t jobs, std::size_t machines, Value horizon) {
    std::vector<model::UnaryResource> on(machines);
    model::Cumulative crew{{}, {}, {}, {model::Relation::Le, number(4)}};
    model::List ends;
    const bool has_transitions = random.one_in(3);
    for (std::size_t job = 0; job < jobs; ++job) {
      const model::List starts = add_variables(model, machines, {random.between(0, 3), horizon});
      const std::size_t first = random.below(machines);
      for (std::size_t step = 0; step < machines; ++step) {
        const Value length = random.between(1, 9);
        if (step > 0)
          model.add(model::Intension{
              no_later(std::exchange(ends.back(), plus(starts[step], length)), starts[step])});
        if (step == 0) ends.push_back(plus(starts[0], length));
        model::UnaryResource& machine = on[(first + step) % machines];
        for (model::List* origins : {&machine.tasks.origins, &crew.origins})
          origins->push_back(starts[step]);
        for (model::List* lengths : {&machine.tasks.lengths, &crew.lengths})
          lengths->push_back(number(length));
        crew.heights.push_back(number(random.between(1, 3)));
        if (has_transitions) machine.families.push_back(random.below(3));
      }
    }
    for (model::UnaryResource& machine : on) {
      if (has_transitions) machine.transitions = {{0, 1, 6}, {2, 0, 1}, {1, 3, 1}};
      model.add(machine);
    }
    if (random.one_in(3)) model.add(crew);
    model.objective = {false,
                       {model.expressions.apply(random.one_in(4) ? Op::Add : Op::Max, ends)}};
  }
};

Value counter(const Outcome& outcome, std::string_view name) {
  return std::ranges::find(outcome.statistics.counters, name, &Counter::name)->value;
}

TEST_CASE("no switch changes the optimum of a shop") {
  Value advised = 0;
  for (int seed = 0; seed < test::scaled(40); ++seed) {
    CAPTURE(seed);
    Shop shop{{}, Random(seed)};
    shop.fill(4, 3, seed % 4 == 0 ? 40 : 500);
    Request plain;
    plain.options.no_overlap = plain.options.transitions = plain.options.completion =
        Level::Decomposed;
    plain.options.schedule_heuristics = plain.options.shaving = plain.options.lower_bounding = 0;
    plain.options.time_table_edge_finding = plain.options.disjunctive_cliques = 0;
    const Outcome expected = solve_model(shop.model, plain, StopToken());
    for (int round = 0; round < 3; ++round) {
      Request request;
      if (round > 0) request.options = random_models::random_options(shop.random);
      // The other searches would try the starts one by one.
      request.options.search = Level::Auto;
      if (round == 2 && expected.best) request.known_solution = expected.best->values;
      const Outcome outcome = solve_model(shop.model, request, StopToken());
      REQUIRE(outcome.status == expected.status);
      REQUIRE(outcome.bound == expected.bound);
      if (round == 0 && outcome.best) advised += counter(outcome, "advised_solutions");
    }
  }
  CHECK(advised > 0);
}

TEST_CASE("a machine without pairs gets Booleans on demand", "[slow]") {
  Shop shop{{}, Random(4)};
  shop.fill(6, 4, 1'000'000'000);
  const auto solve_with = [&](Value limit) {
    Request request;
    request.options.precedence_pair_limit = limit;
    request.options.reduce_interval = 5;
    return solve_model(shop.model, request, StopToken());
  };
  CHECK(solve_with(0).bound == solve_with(100).bound);

  Options options;
  options.precedence_pair_limit = 0;
  const StopToken never;
  Engine engine(never);
  model::Model pair;
  const model::List starts = add_variables(pair, 2, {0, 1000});
  pair.add(
      model::UnaryResource{{starts, {pair.expressions.constant(5), pair.expressions.constant(5)}}});
  const Instance instance = lower_model(pair, options, engine);
  REQUIRE(engine.propagate());
  engine.decide(instance.variables[0] <= 0);
  REQUIRE(engine.propagate());
  std::vector<Atom> reason;
  engine.explain(engine.inferences().at(0), engine.inferences()[0].atom, reason);
  engine.backtrack(0);
  const Lit order = Lit::of(engine.trail().variables());
  instance.refine();
  REQUIRE(engine.propagate());
  engine.decide(~order);
  REQUIRE(engine.propagate());
  CHECK(engine.lb(instance.variables[0]) == 5);
}

TEST_CASE("choices of order become a machine with families") {
  const int form = GENERATE(0, 1, 2);
  CAPTURE(form);
  Shop shop{{}, Random(1)};
  model::Model& model = shop.model;
  const model::List starts = add_variables(model, 4, {0, 7});
  model::List ends;
  for (std::size_t i = 0; i < 4; ++i) {
    ends.push_back(
        form == 2 && i == 0
            ? model.expressions.apply(Op::Add, {starts[0], add_variables(model, 1, {1, 2})[0]})
            : shop.plus(starts[i], i == 3 ? 2 : 1));
    if (form == 0 || i > 0) continue;
    const Expr end = add_variables(model, 1, {0, 9})[0];
    model.add(
        model::Intension{model.expressions.apply(Op::Eq, {std::exchange(ends[i], end), end})});
  }
  const auto before = [&](std::size_t i, std::size_t j) {
    return shop.no_later(shop.plus(ends[i], i / 2 == j / 2 ? 0 : 1 + static_cast<Value>(i / 2)),
                         starts[j]);
  };
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t j = 0; j < i; ++j)
      model.add(model::Intension{model.expressions.apply(Op::Or, {before(j, i), before(i, j)})});
  }
  const std::vector<model::UnaryResource> machines = found<model::UnaryResource>(model);
  REQUIRE(machines.size() == 1);
  CHECK(machines[0].transitions == std::vector<std::vector<Value>>{{0, 1}, {2, 0}});
  check_solutions_are_kept(model);
}

TEST_CASE("a weighted sum of a machine's ends is found") {
  Shop shop{{}, Random(1)};
  model::Model& model = shop.model;
  const model::List x = add_variables(model, 4, {0, 6});
  model.add(model::NoOverlap{{{x[0]}, {x[1]}, {x[2]}},
                             {{shop.number(1)}, {shop.number(2)}, {shop.number(3)}}});
  model.add(model::Sum{{shop.plus(x[0], 1), x[1], x[2], x[3]},
                       {shop.number(3), shop.number(1), shop.number(2), shop.number(-1)},
                       {model::Relation::Le, shop.number(12)}});
  CHECK(found<model::WeightedCompletion>(model).at(0).weights == std::vector<Value>{3, 1, 2});
  check_solutions_are_kept(model);
}

TEST_CASE("tasks that clash on different resources are filtered as one machine") {
  Shop shop{{}, Random(1)};
  const model::List x = add_variables(shop.model, 5, {0, 39});
  for (std::size_t i = 0; i < 5; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (i == 1) shop.model.add(model::Intension{shop.no_later(shop.plus(x[0], 10), x[1])});
      if (i > 1)
        shop.model.add(model::Cumulative{{x[i], x[j]},
                                         {2, shop.number(10)},
                                         {2, shop.number(2)},
                                         {model::Relation::Le, shop.number(3)}});
    }
  }
  Options options;
  options.disjunctive_cliques = GENERATE(0, 1);
  const StopToken never;
  Engine engine(never);
  lower_model(shop.model, options, engine);
  CHECK(engine.propagate() == (options.disjunctive_cliques == 0));
}

TEST_CASE("sums of fractions are compared exactly") {
  CHECK_FALSE(exceeds(std::vector<Fraction>{{1, 3}, {1, 7}, {11, 21}}, 1));
  CHECK_FALSE(exceeds(std::vector<Fraction>{{-1, 3}, {-2, 3}}, -1));
  // They are 1 plus and minus one over the product of the denominators.
  CHECK(exceeds(std::vector<Fraction>{{1, 2'000'000'000}, {2'000'000'000, 2'000'000'001}}, 1));
  CHECK_FALSE(
      exceeds(std::vector<Fraction>{{1, 2'000'000'001}, {1'999'999'999, 2'000'000'000}}, 1));
}

}  // namespace
}  // namespace lazuli::presolve::testing

// The structured searches, against brute force and on problems that only they can do.
#include <catch2/catch.hpp>
#include <set>

#include "encodings/replay/replay.hpp"
#include "lcg/strategy/trees/explorer.hpp"
#include "lcg/strategy/trees/interchange.hpp"
#include "lcg/strategy/workers/member.hpp"
#include "tests/encodings/presolve/support.hpp"
#include "tests/support/random_models/drawer.hpp"
#include "tests/support/random_models/generator.hpp"
#include "tests/support/scale.hpp"

namespace lazuli::trees_test {
namespace {

using model::Model;
using model::Op;
using presolve::testing::add_variables;

constexpr std::array kModes{Level::Auto, Level::Discrepancy, Level::AndOr, Level::BestFirst,
                            Level::Interchange};

Outcome solved(const Model& model, Level mode, bool counts = false) {
  Request request{{.search = mode}, counts};
  request.only_counts = counts;
  return solve_model(model, request, StopToken());
}

model::Table random_pairs(Random& random, model::Expr x, model::Expr y, Value values) {
  auto cells = std::make_shared<std::vector<Value>>();
  for (std::size_t left = random.below(5); left > 0; --left)
    cells->insert(cells->end(), {random.between(0, values - 1), random.between(0, values - 1)});
  return {{x, y}, cells, false};
}

/// Few constraints on neighbouring variables, so that it falls apart and contexts repeat.
Model loose_model(std::uint64_t seed) {
  Random random(seed);
  Model model;
  model::ExpressionPool& pool = model.expressions;
  const Value values = random.between(2, 4);
  const model::List x = add_variables(model,
                                      values == 2   ? 11
                                      : values == 3 ? 7
                                                    : 6,
                                      {0, values - 1});
  const auto number = [&](Value min, Value max) { return pool.constant(random.between(min, max)); };
  model::List terms;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const auto near = [&] { return x[(i + 1 + random.below(2)) % x.size()]; };
    const model::List some{x[i], near(), near()};
    const std::array<model::ConstraintData, 6> kinds{
        random_pairs(random, x[i], near(), values),
        model::AllDifferent{{x[i], pool.apply(Op::Add, {near(), number(-1, 1)})}},
        model::Sum{some,
                   {number(-2, 3), number(1, 3), number(-2, 3)},
                   {model::Relation::Le, number(1, 5)}},
        model::Intension{pool.apply(Op::Or, {pool.apply(Op::Ne, {x[i], number(0, 1)}), near(),
                                             pool.apply(Op::Eq, {near(), number(0, 1)})})},
        model::NValues{some, {}, {model::Relation::Le, number(1, 2)}},
        model::Intension{pool.apply(Op::Ne, {pool.apply(Op::Dist, {x[i], near()}), number(1, 2)})}};
    if (!random.one_in(5)) model.add(kinds.at(random.below(kinds.size())));
    if (!random.one_in(4))
      terms.push_back(pool.apply(
          Op::Mul,
          {number(-5, 5), random.one_in(3) ? pool.apply(Op::Dist, {x[i], near()}) : x[i]}));
  }
  model.objective = {random.one_in(2), {pool.apply(Op::Add, terms)}};
  if (random.one_in(4)) model.projection = {0, 2, 3, 5};
  return model;
}

void check_modes(const Model& model) {
  INFO(random_models::print(model));
  const random_models::Answers answers = random_models::brute_force(model);
  std::set<model::Assignment> shown;
  for (const model::Assignment& solution : answers.solutions) {
    model::Assignment part;
    for (const std::size_t i : model.projection.value_or(std::vector<std::size_t>()))
      part.push_back(solution[i]);
    shown.insert(model.projection ? part : solution);
  }
  for (const Level mode : kModes) {
    INFO(name_of(mode));
    const Outcome best = solved(model, mode);
    REQUIRE(best.status == (shown.empty()     ? Status::Unsatisfiable
                            : model.objective ? Status::Optimal
                                              : Status::Satisfiable));
    if (best.best) REQUIRE(best.best->objective == answers.optimum);
    const Outcome all = solved(model, mode, true);
    REQUIRE(all.complete);
    REQUIRE(all.total() == std::to_string(shown.size()));
  }
}

TEST_CASE("Each search mode has the status, optimum and count of brute force") {
  const auto first = static_cast<std::uint64_t>(test::from_environment("LAZULI_TEST_SEED"));
  for (std::uint64_t seed = first; seed < first + test::scaled(200); ++seed) {
    CAPTURE(seed);
    check_modes(random_models::small_model(seed));
    check_modes(loose_model(seed));
  }
}

TEST_CASE("Marinescu and Dechter's program falls apart below A and B") {
  Model model;
  model::ExpressionPool& pool = model.expressions;
  const model::List x = add_variables(model, 6, {0, 1});
  const auto sum = [&](std::initializer_list<Value> weights) {
    model::List terms;
    for (const Value weight : weights)
      terms.push_back(pool.apply(Op::Mul, {pool.constant(weight), x[terms.size()]}));
    return pool.apply(Op::Add, terms);
  };
  for (const auto& [row, limit] : {std::pair(sum({3, -12, 1}), 3),
                                   {sum({0, -2, 5, -3}), -2},
                                   {sum({2, 1, 0, 0, -4}), 2},
                                   {sum({1, 0, 0, 0, -3, 1}), 1}})
    model.add(model::Intension{pool.apply(Op::Le, {row, pool.constant(limit)})});
  model.objective = {false, {sum({7, 3, -2, 5, -6, 8})}};
  for (const Level mode : kModes) {
    CHECK(solved(model, mode, true).total() == "19");
    const Solution best = solved(model, mode).best.value();
    CHECK(best.objective[0] == -3);
    CHECK(best.values == std::vector<Value>{0, 1, 0, 0, 1, 0});
  }

  const StopToken stop;
  const ModelProblem problem(model, {}, stop, reduce::Keep::AllSolutions);
  const Request request{{}, true};
  Board board(problem, request, stop);
  Explorer explorer({board, "test", {}}, problem.factors(FactorGraph::Use::Count));
  explorer.descend({0, {1, 1}});
  explorer.descend({1, {1, 1}});
  REQUIRE(explorer.settle() == Search::Result::Solved);
  const Explorer::Split split = explorer.split(explorer.whole());
  // C and E follow, and nothing joins D with F.
  CHECK(split.parts.empty());
  CHECK(split.free_sizes == std::vector<Value>{2, 2});
}

TEST_CASE("The leaves of a search on classes are disjoint products that make up the solutions") {
  std::size_t leaves = 0;
  std::size_t solutions = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    Model model;
    const model::List x = add_variables(model, 5, {0, 3});
    for (std::size_t i = 0; i < 8; ++i)
      model.add(random_pairs(random, x[i % 5], x[(i + 1 + i / 5) % 5], 4));
    const StopToken stop;
    const ModelProblem problem(model, {}, stop, reduce::Keep::AllSolutions);
    Solver solver(problem, {}, stop);
    ClassForking forking(solver.engine, solver.instance.variables,
                         problem.factors(FactorGraph::Use::Count));
    TreeWalk walk(
        forking, [&](std::span<const Atom> path) { return solver.search.assume(path); },
        TreeWalk::kNoBudget);
    std::vector<model::Assignment> listed;
    for (auto step = walk.step(); step != TreeWalk::Step::Exhausted;
         step = step == TreeWalk::Step::AtLeaf ? walk.leave() : walk.step()) {
      if (step != TreeWalk::Step::AtLeaf) continue;
      ++leaves;
      std::vector<model::Assignment> product(1);
      for (const IntView& variable : solver.instance.variables) {
        for (const model::Assignment& start : std::exchange(product, {})) {
          for (const Value value : solver.engine.values(variable))
            product.emplace_back(start).push_back(value);
        }
      }
      listed.insert(listed.end(), product.begin(), product.end());
    }
    std::ranges::sort(listed);
    REQUIRE(listed == random_models::brute_force(model).solutions);
    solutions += listed.size();
  }
  CHECK(3 * leaves < solutions);
}

TEST_CASE("A count goes far beyond what could be listed") {
  Model ring;
  const model::List x = add_variables(ring, 100, {0, 2});
  for (std::size_t i = 0; i < x.size(); ++i)
    ring.add(model::AllDifferent{{x[i], x[(i + 1) % x.size()]}});
  CHECK(solved(ring, Level::Auto, true).total() == "1267650600228229401496703205378");  // 2^100 + 2

  Model wide;
  const model::List y = add_variables(wide, 3, {1, 1'000'000'000'000});
  wide.add(model::Intension{wide.expressions.apply(Op::Ne, {y[0], wide.expressions.constant(7)})});
  CHECK(solved(wide, Level::Auto, true).total() == "999999999999000000000000000000000000");
}

TEST_CASE("A replay visits the recorded tree, or with a stronger propagator a part of it") {
  const StopToken stop;
  for (std::uint64_t seed = 0; seed < static_cast<std::uint64_t>(test::scaled(300)); ++seed) {
    const Model model = random_models::small_model(seed);
    INFO(random_models::print(model));
    const replay::Recording recording =
        replay::record(model, {}, {.nodes = seed % 2 == 0 ? 20 : 100'000}, stop);
    using Node = replay::Recording::Node;
    const auto count = [&](Node::Kind kind) {
      return std::ranges::count(recording.nodes, kind, &Node::kind);
    };
    const replay::Walk own = replay::walk(model, {}, recording, stop);
    REQUIRE(own.nodes == std::ssize(recording.nodes) - count(Node::Kind::Unexplored));
    REQUIRE(own.failures == count(Node::Kind::Failure));
    REQUIRE(own.solutions == count(Node::Kind::Solution));
    if (!model.objective && count(Node::Kind::Unexplored) == 0)
      REQUIRE(own.solutions == std::ssize(random_models::brute_force(model).solutions));
  }

  Model pigeons;
  model::List x = add_variables(pigeons, 2, {0, 7});
  for (const model::Expr last : add_variables(pigeons, 4, {1, 4})) x.push_back(last);
  pigeons.add(model::AllDifferent{x});
  pigeons.decision_variables = {0, 1};
  const Options weak{.all_different = Level::ByValue};
  const Options strong{.all_different = Level::ByDomain};
  const replay::Recording recording = replay::record(pigeons, weak, {}, stop);
  const replay::Walk walk = replay::walk(pigeons, strong, recording, stop);
  CHECK(walk.nodes < std::ssize(recording.nodes));
  CHECK(walk.solutions == 4 * 3 * 24);
  CHECK(walk.open_leaves == 0);
}

}  // namespace
}  // namespace lazuli::trees_test

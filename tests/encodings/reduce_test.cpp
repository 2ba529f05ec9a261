#include <catch2/catch.hpp>
#include <map>

#include "encodings/solve_model.hpp"
#include "lcg/model/checker.hpp"
#include "tests/encodings/families.hpp"
#include "tests/encodings/presolve/support.hpp"
#include "tests/support/scale.hpp"

namespace lazuli::families {
namespace {

using enum model::Op;

Value changes_by(const model::Model& model, std::string_view pass) {
  return counter_of(solve_model(model, {}, StopToken()).statistics, pass);
}

TEST_CASE("The example of expression preprocessing leaves 117 pairs") {
  Draft draft;
  const model::List v = draft.array("V", 7, {0, 5000});
  const auto compare = [&](model::Op op, std::size_t i, Value value) {
    return draft.op(op, {v[i], draft.number(value)});
  };
  const auto plus = [&](std::size_t i, Value value) {
    return draft.op(Add, {v[i], draft.number(value)});
  };
  draft.require(Imp, {draft.op(Or, {draft.op(Ne, {v[3], plus(5, 3)}), compare(Gt, 5, 10)}),
                      draft.op(Ne, {v[2], v[3]})});
  draft.require(And, {compare(Gt, 4, 11), draft.op(Eq, {v[2], v[3]})});
  draft.require(Or, {compare(Lt, 1, 5),
                     draft.op(And, {compare(Lt, 1, 12), draft.op(Gt, {v[1], plus(3, -4)})})});
  Options options;
  options.presolve_dual = 0;
  model::Model model = draft;
  reduce::Reduced reduced =
      reduce::reduce(model, options, reduce::Keep::OneBest, StopToken(), nullptr);
  CHECK(reduced.definitions.size() == 2);
  CHECK(model.variables[4].domain == Domain(12, 5000));
  CHECK(model.variables[6].domain == Domain(0, 5000));
  REQUIRE(model.constraints.size() == 1);

  for (const std::size_t unused : {0, 4, 6}) model.variables[unused].domain = {12, 12};
  Request request;
  request.enumerate = true;
  request.on_solution = [&](Solution solution) {
    reduce::restore(reduced.definitions, solution.values);
    CHECK(model::is_solution(draft, solution.values));
  };
  CHECK(solve_model(model, request, StopToken()).solutions == 117);
}

TEST_CASE("Reductions keep the status and the optimum of symmetric models and programs") {
  std::map<std::string, int> fired;
  for (int seed = 0; seed < test::scaled(900); ++seed) {
    const Draft draft = seed % 9 == 0 ? program(seed / 9, 8) : symmetric(seed);
    INFO(random_models::print(draft));
    const random_models::Answers answers = random_models::brute_force(draft);
    const Outcome outcome = solve_model(draft, {}, StopToken());
    REQUIRE(outcome.best.has_value() == !answers.solutions.empty());
    if (outcome.best) REQUIRE(outcome.best->objective == answers.optimum);
    for (const Counter& counter : outcome.statistics.counters) ++fired[counter.name];
  }
  for (const char* pass : {"simplified", "tightened", "substituted", "dual_fixed",
                           "solved_components", "ordered_values", "broken_symmetries"}) {
    CAPTURE(pass);
    CHECK(fired[pass] >= test::scaled(900) / 200);
  }
}

TEST_CASE("Exclusions merge into a clique, also of negated flags") {
  Draft draft;
  const model::List b = draft.array("b", 5, {0, 1});
  for (std::size_t i = 1; i < 5; ++i) {
    draft.require(Imp, {b[i], b[0]});
    for (std::size_t j = 1; j < i; ++j)
      draft.add(model::Sum{{b[i], b[j]}, {}, {model::Relation::Le, draft.number(1)}});
  }
  model::Model model = draft;
  reduce::reduce(model, {}, reduce::Keep::AllSolutions, StopToken(), nullptr);
  CHECK(model.constraints.size() == 1);
  presolve::testing::check_solutions_are_kept(draft);
}

TEST_CASE("Rows of a table that cover a domain become one") {
  Draft draft;
  auto cells = std::make_shared<std::vector<Value>>();
  for (Value row = 0; row < 27; ++row) {
    if (row % 3 != row / 9 || row == 4)
      cells->insert(cells->end(), {row % 3, row / 3 % 3, row / 9});
  }
  draft.add(model::Table{draft.array("x", 3, {0, 2}), cells, GENERATE(true, false)});
  CHECK(changes_by(draft, "compressed_tables") == 1);
  presolve::testing::check_solutions_are_kept(draft);
}

TEST_CASE("A weaker or repeated row goes, and a heavy weight is cut down") {
  Draft draft;
  const model::List b = draft.array("b", 3, {0, 1});
  for (const Value least : {2, 3, 3})
    draft.add(model::Sum{b,
                         {draft.number(9), draft.number(2), draft.number(1)},
                         {model::Relation::Ge, draft.number(least)}});
  model::Model model = draft;
  reduce::reduce(model, {}, reduce::Keep::AllSolutions, StopToken(), nullptr);
  REQUIRE(model.constraints.size() == 1);
  CHECK(model.expressions.constant_value(
            std::get<model::Sum>(model.constraints[0].data).coefficients[0]) == -3);
  presolve::testing::check_solutions_are_kept(draft);
}

}  // namespace
}  // namespace lazuli::families

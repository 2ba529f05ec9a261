// Each worker nearly alone, on models that take some search, against the plain search.
#include <catch2/catch.hpp>
#include <set>

#include "encodings/solve_model.hpp"
#include "lcg/strategy/solver.hpp"
#include "lcg/strategy/workers/neighbourhoods.hpp"
#include "tests/encodings/families.hpp"
#include "tests/support/scale.hpp"

namespace lazuli::families {
namespace {

Request led_by(std::int64_t Options::*share) {
  Request request;
  Options& options = request.options;
  options.first_turn = options.lp_share = options.core_share = options.lns_share =
      options.clausal_share = 0;
  options.search_share = 1;
  options.*share = 1000;
  return request;
}

Draft searched_model(int seed) {
  return seed % 3 == 0 ? tour(seed, 8, seed % 2 == 0) : program(seed, 20);
}

double relaxed_bound(const model::Model& model, bool with_cuts) {
  Request request;
  request.options.lp_cuts = with_cuts ? 1 : 0;
  const StopToken stop;
  const ModelProblem problem(model, request.options, stop, reduce::Keep::AllSolutions);
  Solver solver(problem, request, stop, Purpose::Relaxation);
  REQUIRE(solver.instance.relaxation != nullptr);
  while (solver.engine.propagate() && solver.instance.relaxation->tighten()) continue;
  return solver.instance.relaxation->root_bound();
}

TEST_CASE("Every worker reaches the optimum, and never excludes it") {
  const auto [name, share] = GENERATE(
      std::pair("lp", &Options::lp_share), std::pair("cores", &Options::core_share),
      std::pair("lns", &Options::lns_share), std::pair("cadical", &Options::clausal_share));
  int decided = 0;
  for (int seed = 1; seed <= test::scaled(40); ++seed) {
    CAPTURE(name, seed);
    const Draft draft = searched_model(seed);
    const Outcome expected = solve_model(draft, led_by(&Options::search_share), StopToken());
    Request request = led_by(share);
    if (expected.best && seed % 4 != 0) request.known_solution = expected.best->values;
    const Outcome outcome = solve_model(draft, request, StopToken());
    REQUIRE(outcome.status == expected.status);
    REQUIRE(outcome.bound == expected.bound);
    decided += outcome.decided_by == name ? 1 : 0;
  }
  CHECK(decided > 0);
}

TEST_CASE("Threads and cubes reach the optimum, and report ever better solutions", "[threads]") {
  for (int seed = 1; seed <= test::scaled(30); ++seed) {
    CAPTURE(seed);
    const Draft draft = searched_model(seed);
    Request request;
    request.threads = 2 + seed % 7;
    request.options.first_turn = 2000;
    request.options.cubes = seed % 2 == 0 ? 4 : 0;
    std::vector<Value> costs;
    request.on_solution = [&](const Solution& found) {
      costs.push_back(draft.objective->maximize ? -found.objective[0] : found.objective[0]);
    };
    const Outcome outcome = solve_model(draft, request, StopToken());
    const Outcome expected = solve_model(draft, {}, StopToken());
    REQUIRE(outcome.status == expected.status);
    REQUIRE(outcome.bound == expected.bound);
    CHECK(std::ranges::adjacent_find(costs, std::less_equal<>()) == costs.end());
  }
}

TEST_CASE("Threads that race for the one solution of a satisfaction problem", "[threads]") {
  Draft draft = tour(1, 8, false);
  draft.objective.reset();
  Request request;
  request.threads = 6;
  request.options.first_turn = 0;
  for (int run = 0; run < test::scaled(100); ++run)
    REQUIRE(solve_model(draft, request, StopToken()).solutions == 1);
}

TEST_CASE("Threads list each solution once, and stop at the limit", "[threads]") {
  const Draft draft = tour(1, 7, false);
  Request request;
  request.threads = 4;
  request.enumerate = true;
  std::set<std::vector<Value>> listed;
  request.on_solution = [&](const Solution& found) { listed.insert(found.values); };
  const Outcome all = solve_model(draft, request, StopToken());
  CHECK((all.complete && all.solutions == 720 && listed.size() == 720));
  listed.clear();
  request.solution_limit = 100;
  const Outcome some = solve_model(draft, request, StopToken());
  CHECK((!some.complete && some.solutions == 100 && listed.size() == 100));
}

TEST_CASE("A stop or an exception in one thread ends them all", "[threads]") {
  const Draft draft = tour(1, 60, false);
  StopToken stop;
  Request request;
  request.threads = 4;
  request.on_solution = [](const Solution& /*found*/) { throw std::range_error("enough"); };
  CHECK_THROWS_AS(solve_model(draft, request, stop), std::range_error);
  request.on_solution = [&](const Solution& /*found*/) { stop.request(); };
  CHECK(solve_model(draft, request, stop).status == Status::Satisfiable);
}

TEST_CASE("One thread repeats its run, whatever the workers") {
  Request request;
  request.options.first_turn = 500;
  const auto work = [&] {
    const Statistics statistics = solve_model(tour(2, 12, false), request, StopToken()).statistics;
    return std::pair(counter_of(statistics, "work"), counter_of(statistics, "lp_work"));
  };
  const auto first = work();
  CHECK(first.second > 0);
  CHECK(work() == first);
}

TEST_CASE("Tuple columns make the relaxation of a table exact") {
  Draft draft;
  const model::List x = draft.array("x", 2, {1, 3});
  draft.add(model::Table{
      x, std::make_shared<std::vector<Value>>(std::vector<Value>{1, 1, 2, 1, 3, 2, 3, 3})});
  using enum model::Op;
  draft.objective = {true,
                     {draft.op(Add, {draft.op(Le, {x[0], draft.number(2)}),
                                     draft.op(Ge, {x[1], draft.number(2)})})}};
  CHECK(relaxed_bound(draft, false) == Approx(-1));  // The support rows alone allow 4/3.
}

TEST_CASE("The flow of an automaton is integral") {
  // a+ b+ a+, or c+
  const auto automaton = std::make_shared<model::Automaton>(model::Automaton{
      5,
      0,
      {3, 4},
      {{0, 0, 1}, {1, 0, 1}, {1, 1, 2}, {2, 1, 2}, {2, 0, 3}, {3, 0, 3}, {0, 2, 4}, {4, 2, 4}}});
  for (int seed = 0; seed < 10; ++seed) {
    Draft draft(seed);
    const model::List x = draft.array("x", 5, {0, 2});
    draft.add(model::Regular{x, automaton});
    draft.objective = {false, {draft.weighted(x, -9, 9)}};
    Request all;
    all.enumerate = true;
    CHECK(solve_model(draft, all, StopToken()).solutions == 7);
    CHECK(relaxed_bound(draft, false) ==
          Approx(solve_model(draft, {}, StopToken()).bound.value()).margin(1e-6));
  }
}

TEST_CASE("Subtour cuts close most of the gap of a tour") {
  const Draft draft = tour(5, 16, false);
  const auto best = static_cast<double>(
      solve_model(draft, led_by(&Options::lp_share), StopToken()).bound.value());
  CHECK(relaxed_bound(draft, false) < 0.9 * best);
  CHECK(relaxed_bound(draft, true) > 0.98 * best);
  CHECK(relaxed_bound(draft, true) <= best + 1e-6);
}

/// The cheapest connected part of a grid that has its first and last node.
Draft grid_connection(int seed, bool is_directed) {
  constexpr std::uint32_t kSide = 4;
  Draft draft(seed);
  model::Subgraph graph{
      model::Shape::Connected, is_directed, {}, draft.array("x", kSide * kSide, {0, 1})};
  for (std::uint32_t node = 0; node < kSide * kSide; ++node) {
    if (node % kSide > 0) graph.edges.push_back({node - 1, node});
    if (node >= kSide) graph.edges.push_back({node - kSide, node});
  }
  for (const model::Expr end : {graph.has_node.front(), graph.has_node.back()})
    draft.add(model::Intension{end});
  draft.objective = {false, {draft.weighted(graph.has_node, seed % 2 == 0 ? 1 : -3, 9)}};
  draft.add(graph);
  return draft;
}

TEST_CASE("Separator cuts bound a connected subgraph, and keep its optimum") {
  for (int seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Draft draft = grid_connection(seed, seed % 3 == 0);
    const Solution best =
        solve_model(draft, led_by(&Options::search_share), StopToken()).best.value();
    Request request = led_by(&Options::lp_share);
    request.known_solution = best.values;
    CHECK(solve_model(draft, request, StopToken()).bound == best.objective[0]);
    CHECK(relaxed_bound(draft, true) <= static_cast<double>(best.objective[0]) + 1e-6);
    if (seed % 2 == 0 && seed % 3 != 0)
      CHECK(relaxed_bound(draft, true) > relaxed_bound(draft, false));
  }
}

TEST_CASE("Column generation proves a makespan that time-tabling cannot") {
  // Two machines need half of the 78 units of work.
  Draft draft;
  const model::List starts = draft.array("s", 12, {0, 78});
  model::List lengths;
  model::List ends;
  for (const model::Expr start : starts) {
    lengths.push_back(draft.number(std::ssize(lengths) + 1));
    ends.push_back(draft.op(model::Op::Add, {start, lengths.back()}));
  }
  draft.add(model::Cumulative{
      starts, lengths, model::List(12, draft.number(1)), {model::Relation::Le, draft.number(2)}});
  draft.objective = {false, {draft.expressions.apply(model::Op::Max, ends)}};
  const Outcome outcome =
      solve_model(draft, {{.time_table_edge_finding = 0, .column_bound = 64}}, StopToken());
  CHECK(outcome.bound == 39);
  CHECK(counter_of(outcome.statistics, "column_bounds") > 0);
}

TEST_CASE("Neighbourhoods leave free what their kind says") {
  Draft draft = tour(1, 12, false);
  const Request request;
  const StopToken stop;
  const ModelProblem problem(draft, request.options, stop, reduce::Keep::AllSolutions);
  Solver solver(problem, request, stop, Purpose::Neighbourhoods);
  Random random(1);
  Neighbourhoods neighbourhoods(solver.engine, solver.instance, random);
  CHECK(neighbourhoods.decisions().size() == 12);  // The legs follow from the successors.
  std::vector<Value> values(24);
  for (Value node = 0; node < 12; ++node) values[node] = (node + 5) % 12;
  Board::Point relaxed(values.begin(), values.end());
  relaxed[7] = 3.5;
  const Structure::Group broken{9};
  const auto free_in = [&](Neighbourhoods::Kind kind) {
    const std::vector<Atom> wishes = neighbourhoods.choose(kind, 0.5, {values, &relaxed, broken});
    std::set<Value> free;
    for (Value node = 0; node < 12; ++node) {
      if (std::ranges::count(wishes, solver.instance.variables[node] == values[node]) == 0)
        free.insert(node);
    }
    return free;
  };
  using enum Neighbourhoods::Kind;
  CHECK(free_in(Random).size() == 6);
  CHECK(free_in(Relaxed).contains(7));
  CHECK(free_in(Conflicts).contains(9));
  const std::set<Value> segments = free_in(Route);
  CHECK(segments.contains(values[neighbourhoods.centre().value()]));
  CHECK_FALSE(neighbourhoods.offers(Window, {values, nullptr, broken}));
}

}  // namespace
}  // namespace lazuli::families

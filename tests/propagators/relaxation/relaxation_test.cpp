#include "propagators/relaxation/relaxation.hpp"

#include <catch2/catch.hpp>
#include <numeric>

#include "propagators/relaxation/cuts.hpp"
#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

Constraint relaxed_rows(Case& draw, const std::vector<IntView>& list, Value largest) {
  const IntView cost = draw.integer(-3 * largest, 3 * largest);
  // The first row is the objective. Each has its constant last.
  std::vector<std::vector<Value>> rows(draw.size(2, 5));
  std::vector<LinearSum> sums;
  for (std::vector<Value>& row : rows) {
    LinearSum& sum = sums.emplace_back();
    for (const IntView& x : list) sum.add(x, row.emplace_back(draw.number(-largest, largest)));
    sum = sum + row.emplace_back(draw.number(-2 * largest, largest / 2));
  }
  const auto holds = [=](const Assignment& value) {
    const std::vector<Value> values = value(list);
    return std::ranges::all_of(rows, [&](const std::vector<Value>& row) {
      return std::inner_product(values.begin(), values.end(), row.begin(), row.back()) <=
             (&row == rows.data() ? value(cost) : 0);
    });
  };
  const auto post = [=](Engine& engine) {
    LinearSum objective = sums[0];
    objective.normalize(engine);
    lp::Program program(engine, objective, cost);
    for (const LinearSum& sum : std::span(sums).subspan(1)) program.add(program.row_of(sum));
    Relaxation* relaxation = lp::post_relaxation(engine, std::move(program), true);
    while (engine.propagate() && relaxation->tighten()) continue;
  };
  return {holds, post, Consistency::None, true};
}

TEST_CASE("The relaxation and its cuts explain all that they prune") {
  const Value largest = GENERATE(3, 1000);
  const auto mixed = [=](Case& draw) {
    return relaxed_rows(draw, draw.integers(draw.size(1, 4), -4, 5), largest);
  };
  const auto boolean = [=](Case& draw) {
    std::vector<IntView> list;
    for (std::size_t i = draw.size(3, 8); i > 0; --i) list.emplace_back(draw.literal());
    return relaxed_rows(draw, list, largest);
  };
  CHECK(find_fault(mixed, {.cases = 150, .dives = 8}) == "");
  CHECK(find_fault(boolean, {.cases = 150, .dives = 8}) == "");
}

TEST_CASE("Reduced costs fix a variable, for a reason without the bounds that do not matter") {
  Workbench bench;
  const IntView x = bench.integer(0, 10);
  const IntView y = bench.integer(0, 10);
  const IntView other = bench.integer(0, 10);
  const IntView cost = bench.integer(0, 100);
  lp::Program program(bench.engine(), LinearSum(x).add(y, 3), cost);
  program.add(program.row_of(LinearSum(4) - x - y));
  program.add(program.row_of(LinearSum(other) + x - 19));
  Relaxation* relaxation = lp::post_relaxation(bench.engine(), std::move(program), false);
  while (bench.assume() && relaxation->tighten()) continue;
  CHECK(bench.bounds(cost).min == 4);
  REQUIRE(bench.assume({other >= 2, cost <= 8}));
  CHECK(bench.bounds(y) == Interval{0, 2});
  CHECK(bench.has_reason(y <= 2, {cost <= 9}));
}

TEST_CASE("Covers and roundings keep every integer point of their row") {
  int cuts = 0;
  for (int seed = 0; seed < test::scaled(1500); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Workbench bench;
    lp::Program program(bench.engine(), 0, {});
    LinearSum sum = -random.between(0, 40);
    lp::Point point;
    for (int i = 0; i < 6; ++i) {
      sum.add(bench.integer(0, random.one_in(6) ? 2 : 1),
              random.between(1, 20) * (random.one_in(4) ? -1 : 1));
      point.push_back(static_cast<double>(std::min<Value>(random.between(0, 14), 10)) / 10);
    }
    const lp::RowId id = program.add(program.row_of(sum)).value();
    const lp::Row& row = program.rows()[id];
    lp::Combiner combiner(program);
    for (const auto& cut :
         {lp::cover_cut(program, point, row),
          lp::rounding_cut(program, point, combiner.combine({{id, 1}}, false), {})}) {
      cuts += cut ? 1 : 0;
      bool is_valid = true;
      for (int code = 0; cut && code < 729; ++code) {
        lp::Point whole;
        for (int rest = code; whole.size() < 6; rest /= 3)
          whole.push_back(std::min<double>(rest % 3, program.ub(whole.size())));
        is_valid &= lp::violation(row, whole) > 0 || lp::violation(*cut, whole) <= 0;
      }
      REQUIRE(is_valid);
    }
  }
  CHECK(cuts > test::scaled(500));
}

}  // namespace
}  // namespace lazuli::harness

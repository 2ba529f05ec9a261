#include "propagators/extensional/table.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

bool matches_a_row(const std::vector<Value>& tuple, const std::vector<Value>& cells) {
  const auto fits = [](Value value, Value cell) { return cell == kAnyValue || cell == value; };
  for (std::size_t row = 0; row < cells.size(); row += tuple.size()) {
    if (std::equal(tuple.begin(), tuple.end(), &cells[row], fits)) return true;
  }
  return false;
}

Constraint table(Case& draw, const std::vector<IntView>& list, std::size_t rows, Value max,
                 bool stars) {
  std::vector<Value> cells(rows * list.size());
  for (Value& cell : cells) {
    cell = stars && draw.random().one_in(5) ? kAnyValue : draw.number(-2, max);
  }
  // Sorted first cells put the rows of a value into few words.
  for (std::size_t row = 0; rows > 100 && row < rows; ++row) {
    cells[row * list.size()] = static_cast<Value>(row) * (max + 3) / static_cast<Value>(rows) - 2;
  }
  return {[=](const Assignment& value) { return matches_a_row(value(list), cells); },
          [=](Engine& engine) { post_table(engine, list, cells); }, Consistency::Domain};
}

TEST_CASE("A table is domain consistent") {
  const bool stars = GENERATE(false, true);
  const auto small = [=](Case& draw) {
    const std::vector<IntView> list = draw.integers(draw.size(1, 4), -2, 3);
    return table(draw, list, draw.size(0, 30), 3, stars);
  };
  CHECK(find_fault(small, {.cases = 1500}) == "");
}

TEST_CASE("A table of many words is domain consistent") {
  const auto large = [](Case& draw) {
    const std::vector<IntView> list{draw.variable({-2, 9}), draw.variable({-2, 9}),
                                    draw.variable({-2, 9})};
    return table(draw, list, draw.size(200, 900), 9, false);
  };
  CHECK(find_fault(large, {.cases = 20}) == "");
}

TEST_CASE("A table crosses wide gaps by its bounds") {
  constexpr Value kFar = 1'000'000'000;
  Workbench bench;
  const IntView x = bench.integer(0, kFar);
  const IntView y = bench.integer(0, kFar);
  post_table(bench.engine(), {x, y}, {1, kAnyValue, kFar, 5, kFar, kFar - 1});
  REQUIRE(bench.assume());
  CHECK(bench.bounds(y) == Interval{0, kFar});
  REQUIRE(bench.assume({x >= 2}));
  CHECK(bench.bounds(x) == Interval{kFar, kFar});
  CHECK(bench.bounds(y) == Interval{5, kFar - 1});
  CHECK(bench.count({x, y}) == 2);
}

TEST_CASE("A table names only the losses that cover the pruned rows") {
  Workbench bench;
  const IntView x = bench.integer(0, 2);
  const IntView y = bench.integer(0, 5);
  const IntView z = bench.integer(0, 2);
  post_table(bench.engine(), {x, y, z},
             {1, 0, 0, 1, 1, 0, 1, 2, 2, 0, 3, kAnyValue, 2, 4, kAnyValue, 0, 5, kAnyValue});
  REQUIRE(bench.assume({z != 1, y <= 4, y >= 3}));
  CHECK(bench.has_reason(x != 1, {y >= 3}));
}

}  // namespace
}  // namespace lazuli::harness

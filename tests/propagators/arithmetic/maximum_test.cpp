// Maximum, and the absolute value that is built on it.
#include "propagators/arithmetic/maximum.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cstdlib>

#include "propagators/arithmetic/absolute.hpp"
#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

Constraint maximum(Case& draw, Value limit, Consistency consistency) {
  const std::vector<IntView> list = draw.integers(draw.size(1, 4), -limit, limit);
  const IntView z = draw.integer(-limit, limit);
  return {[=](const Assignment& value) { return std::ranges::max(value(list)) == value(z); },
          [=](Engine& engine) { post_maximum(engine, list, z); }, consistency};
}

Constraint absolute(Case& draw, Value limit, Consistency consistency) {
  const IntView x = draw.integer(-limit, limit);
  const IntView z = draw.integer(-limit, limit);
  return {[=](const Assignment& value) { return std::abs(value(x)) == value(z); },
          [=](Engine& engine) { post_absolute(engine, x, z); }, consistency};
}

TEST_CASE("A maximum is bounds consistent") {
  CHECK(find_fault([](Case& draw) { return maximum(draw, 3, Consistency::Bounds); }) == "");
  CHECK(find_fault([](Case& draw) { return maximum(draw, kMaxValue, Consistency::None); }) == "");
}

TEST_CASE("An absolute value is bounds consistent") {
  CHECK(find_fault([](Case& draw) { return absolute(draw, 8, Consistency::Bounds); }) == "");
  CHECK(find_fault([](Case& draw) { return absolute(draw, kMaxValue, Consistency::None); }) == "");
}

TEST_CASE("An absolute value takes negative domains") {
  Workbench bench;
  const IntView x = bench.integer(-3, 3);
  const IntView y = bench.integer(-3, 3);
  post_absolute(bench.engine(), x, y);
  CHECK(bench.count({x, y}) == 7);
}

TEST_CASE("A maximum that shares a wide variable with an item is settled at once") {
  Workbench bench;
  const IntView x = bench.integer(0, 1'000'000'000);
  const IntView y = bench.integer(5, 9);
  post_maximum(bench.engine(), {x - 1, y}, x);
  REQUIRE(bench.assume());
  CHECK(bench.bounds(x) == Interval{5, 9});
  CHECK(bench.engine().work() < 100);
  post_maximum(bench.engine(), {x + 1, y}, x);
  CHECK(bench.engine().infeasible());
}

TEST_CASE("Reasons of a maximum prove no more than is asked") {
  Workbench bench;
  const IntView a = bench.integer(0, 100);
  const IntView b = bench.integer(0, 100);
  const IntView z = bench.integer(0, 100);
  post_maximum(bench.engine(), {a, b, bench.integer(0, 10)}, z);
  REQUIRE(bench.assume({b <= 20, a <= 70, z >= 50}));
  CHECK(bench.has_reason(z <= 80, {a <= 80, b <= 80}));
  CHECK(bench.has_reason(a >= 30, {z >= 30, b <= 29}));
}

}  // namespace
}  // namespace lazuli::harness

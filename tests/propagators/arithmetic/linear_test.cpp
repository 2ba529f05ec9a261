// Linear inequalities over integers and over literals.
#include "propagators/arithmetic/linear.hpp"

#include <catch2/catch.hpp>
#include <numeric>

#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

Constraint inequality(Case& draw, const std::vector<IntView>& list, Value largest) {
  std::vector<Value> factors;
  const Value bound = draw.number(-largest, 2 * largest);
  LinearSum sum(-bound);
  for (const IntView& x : list) {
    factors.push_back(draw.number(-largest, largest));
    sum.add(x, factors.back());
  }
  const Lit enforcement = draw.random().one_in(2) ? kTrue : draw.literal();
  return {[=](const Assignment& value) {
            const std::vector<Value> values = value(list);
            return !value(enforcement) || std::inner_product(values.begin(), values.end(),
                                                             factors.begin(), Value{0}) <= bound;
          },
          [=](Engine& engine) { post_linear(engine, sum, enforcement); }, Consistency::Domain};
}

TEST_CASE("A linear inequality is domain consistent") {
  const auto mixed = [](Case& draw) {
    return inequality(draw, draw.integers(draw.size(0, 4), -6, 6), 4);
  };
  CHECK(find_fault(mixed, {.cases = 600}) == "");
}

TEST_CASE("A sum of literals is domain consistent") {
  const Value largest = GENERATE(1, 6);
  const auto boolean = [largest](Case& draw) {
    std::vector<IntView> list;
    for (std::size_t i = draw.size(2, 8); i > 0; --i) list.emplace_back(draw.literal());
    return inequality(draw, list, largest);
  };
  CHECK(find_fault(boolean, {.cases = 400}) == "");
}

TEST_CASE("A linear reason spends its surplus") {
  Workbench bench;
  const IntView x = bench.integer(0, 100);
  const IntView y = bench.integer(0, 100);
  const IntView z = bench.integer(0, 100);
  post_linear(bench.engine(), LinearSum(x) + y + z - 100);
  REQUIRE(bench.assume({x >= 3, y >= 60}));
  CHECK(bench.bounds(z) == Interval{0, 37});
  CHECK(bench.has_reason(z <= 50, {y >= 50}));
}

TEST_CASE("Linear arithmetic is exact beyond 32 bits") {
  Workbench bench;
  const IntView x = bench.integer(1, 10);
  const IntView y = bench.integer(1, 10);
  post_linear(bench.engine(), LinearSum(2147483650).add(x, -214748365).add(y));
  CHECK_FALSE(bench.assume());
}

TEST_CASE("A sum that could overflow is refused") {
  Workbench bench;
  const IntView x = bench.integer(-kMaxValue, kMaxValue);
  const IntView y = bench.integer(-kMaxValue, kMaxValue);
  CHECK_THROWS_AS(post_linear(bench.engine(), LinearSum().add(x, 1001).add(y, 1000)),
                  UnsupportedError);
}

}  // namespace
}  // namespace lazuli::harness

#include "propagators/counting/inverse.hpp"

#include <catch2/catch.hpp>

#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

bool undoes(const std::vector<Value>& f, const std::vector<Value>& g) {
  for (Value i = 0; i < std::ssize(f); ++i) {
    if (f[i] < 0 || f[i] >= std::ssize(g) || g[f[i]] != i) return false;
  }
  return true;
}

TEST_CASE("Inverse has the right solutions") {
  const auto inverse = [](Case& draw) {
    const std::vector<IntView> f = draw.integers(draw.size(0, 3), -1, 3);
    const std::vector<IntView> g =
        draw.random().one_in(3) ? f : draw.integers(f.size() + draw.size(0, 1), 0, 2);
    return Constraint{[=](const Assignment& value) { return undoes(value(f), value(g)); },
                      [=](Engine& engine) { post_inverse(engine, f, g); }};
  };
  CHECK(find_fault(inverse, {.cases = 1500}) == "");
}

TEST_CASE("Four wide variables have ten permutations that are their own inverse") {
  Workbench bench;
  std::vector<IntView> list(4);
  for (IntView& x : list) x = bench.integer(-1'000'000'000, 1'000'000'000);
  post_inverse(bench.engine(), list, list);
  REQUIRE(bench.assume());
  CHECK(bench.count(list) == 10);
}

}  // namespace
}  // namespace lazuli::harness

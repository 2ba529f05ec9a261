#include "propagators/counting/at_most_one.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

TEST_CASE("At most one is domain consistent") {
  // Literals that nothing else uses make the list long enough for the propagator.
  const int padding = GENERATE(0, 20);
  const auto at_most_one = [padding](Case& draw) {
    std::vector<Lit> literals;
    for (std::size_t i = draw.size(0, 6); i > 0; --i) literals.push_back(draw.literal());
    return Constraint{[=](const Assignment& value) {
                        return std::count_if(literals.begin(), literals.end(), value) <= 1;
                      },
                      [=](Engine& engine) {
                        std::vector<Lit> padded = literals;
                        for (int i = 0; i < padding; ++i) padded.push_back(engine.new_bool());
                        post_at_most_one(engine, padded);
                      },
                      Consistency::Domain};
  };
  CHECK(find_fault(at_most_one) == "");
}

TEST_CASE("At most one of a long list has one solution more than literals") {
  Workbench bench;
  std::vector<Lit> literals;
  std::vector<IntView> views;
  for (int i = 0; i < 40; ++i) views.emplace_back(literals.emplace_back(bench.engine().new_bool()));
  post_at_most_one(bench.engine(), literals);
  CHECK(bench.count(views) == 41);
}

}  // namespace
}  // namespace lazuli::harness

#include "instances/queueing.hpp"

#include <catch2/catch.hpp>

namespace queueing {
namespace {

TEST_CASE("The queueing example has the paper's policies") {
  const Facility facility;
  CHECK(facility.measure(Policy{0, 1, 2}).wait == 222'253);
  CHECK(facility.measure(Policy{3, 4, 5}).wait == 425'225);
  CHECK(facility.measure(Policy{0, 3, 4}).staff == 336'763);

  lazuli::Model model;
  lazuli::Exprs x = model.integers(3, 0, 5);
  model.add(x[0] < x[1] && x[1] < x[2]);
  CHECK(lazuli::Solver(model).count().count == "20");
  const lazuli::Expr wait = x.emplace_back(model.integer(0, 1'000'000));
  model.add(custom(x, std::make_shared<Control>(facility)));
  model.minimize(wait);
  CHECK(lazuli::Solver(model).count({.assumptions = {wait == 1'000'000}}).count == "13");
  CHECK(lazuli::Solver(model).solve().solution->values(x) == Policy{0, 3, 4, 306'323});
}

TEST_CASE("The queueing example explains its shaving") {
  CHECK(!find_fault(Control(Facility()), {{0, 3}, {1, 4}, {2, 5}, {200'000, 450'000}}));
}

}  // namespace
}  // namespace queueing

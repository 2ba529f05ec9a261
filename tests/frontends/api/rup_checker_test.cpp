#include "tests/support/cnf/rup_checker.hpp"

#include <catch2/catch.hpp>

namespace lazuli::test {

TEST_CASE("the proof checker accepts a refutation and rejects broken ones") {
  const model::Cnf all_four{3, 4, {1, 2, 0, 1, -2, 0, -1, 2, 0, -1, -2, 0}};
  CHECK(refutation_fault(all_four, "1 0\nd 2 1 0\n0\n").empty());
  CHECK(refutation_fault(all_four, "0\n") == "not implied: 0");
  CHECK(refutation_fault(all_four, "3 0\n1 0\n0\n") == "not implied: 3 0");
  CHECK(refutation_fault(all_four, "d 1 2 0\n1 0\n0\n") == "not implied: 1 0");
  CHECK(refutation_fault(all_four, "d 1 3 0\n1 0\n0\n") == "not present: d 1 3 0");
  CHECK(refutation_fault(all_four, "1 0\n") == "no empty clause");
  CHECK(refutation_fault(all_four, "1\n0\n") == "malformed: 1");
  CHECK(refutation_fault(all_four, "4 0\n") == "malformed: 4 0");
}

}  // namespace lazuli::test

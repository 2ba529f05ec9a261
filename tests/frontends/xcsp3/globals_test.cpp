// Constraints that compare or count, against predicates that say what they mean.
#include <algorithm>
#include <catch2/catch.hpp>
#include <set>

#include "tests/frontends/xcsp3/support.hpp"

namespace lazuli::xcsp3::testing {
namespace {

TEST_CASE("allDifferent") {
  CHECK(count_solutions(array("[3]", "0..2"), "<allDifferent> x[] </allDifferent>") == 6);
  CHECK(count_solutions(array("[3]", "0..2"), "<allDifferent> x[0] x[1] x[0] </allDifferent>") ==
        0);
  CHECK(count_solutions(array("[3]", "0..2"), "<allDifferent> 15 x[0] 15 </allDifferent>") == 0);
  expect_meaning(array("[3]", "0..2"), "<allDifferent> x[0] add(x[1],1) </allDifferent>",
                 [](Values x) { return x[0] != x[1] + 1; });
  expect_meaning(array("[3]", "0..2"),
                 "<allDifferent><list>x[0..1]</list><except>0 2</except></allDifferent>",
                 [](Values x) { return x[0] != 1 || x[1] != 1; });
  CHECK(count_solutions(array("[3][2]", "-1..0"),
                        "<allDifferent><list>x[0][]</list><list>x[1][]</list><list>x[2][]</list>"
                        "</allDifferent>") == 24);
  CHECK(
      count_solutions(array("[4]", "0 1"),
                      "<allDifferent><list>x[0..1]</list><list>x[2..3]</list><except>(0,1)</except>"
                      "</allDifferent>") == 13);
  CHECK(count_solutions(array("[2][3]", "0..2"),
                        "<allDifferent><matrix>x[][]</matrix></allDifferent>") == 12);
  CHECK(count_solutions(array("[4]", "0 1"),
                        "<allDifferent><matrix>(x[0],x[1])(x[2],x[3])</matrix><except>0</except>"
                        "</allDifferent>") == 7);
}

TEST_CASE("allEqual") {
  CHECK(count_solutions(array("[3]", "0..2"), "<allEqual> x[] </allEqual>") == 3);
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<allEqual><list>x[]</list><except>0</except></allEqual>") == 15);
  expect_meaning(array("[4]", "0..2"),
                 "<allEqual><list>x[0..1]</list><list>x[2..3]</list></allEqual>",
                 [](Values x) { return x[0] == x[2] && x[1] == x[3]; });
}

TEST_CASE("ordered") {
  expect_meaning(array("[3]", "0..2"), "<ordered><list>x[]</list><operator>ge</operator></ordered>",
                 [](Values x) { return x[0] >= x[1] && x[1] >= x[2]; });
  expect_meaning(array("[4]", "0..3"),
                 "<ordered><list>x[0..2]</list><lengths>1 x[3]</lengths><operator>lt</operator>"
                 "</ordered>",
                 [](Values x) { return x[0] + 1 < x[1] && x[1] + x[3] < x[2]; });
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<ordered case='strictlyIncreasing'> x[] </ordered>") == 1);
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<ordered><list>x[0]</list><operator>lt</operator></ordered>") == 27);
}

TEST_CASE("lex") {
  expect_meaning(array("[4]", "0..2"),
                 "<lex><list>x[0..1]</list><list>x[2..3]</list><operator>gt</operator></lex>",
                 [](Values x) { return 3 * x[0] + x[1] > 3 * x[2] + x[3]; });
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<lex><list>x[]</list><list>1 0 2</list><operator>le</operator></lex>") ==
        12);
  expect_meaning(array("[2][3]", "0 1"), "<lex><matrix>x[][]</matrix><operator>le</operator></lex>",
                 [](Values x) {
                   return 4 * x[0] + 2 * x[1] + x[2] <= 4 * x[3] + 2 * x[4] + x[5] &&
                          2 * x[0] + x[3] <= 2 * x[1] + x[4] && 2 * x[1] + x[4] <= 2 * x[2] + x[5];
                 });
}

TEST_CASE("precedence") {
  expect_meaning(array("[3]", "0..2"),
                 "<precedence><list>x[0..1]</list><values>2 1</values></precedence>",
                 [](Values x) { return x[0] == 2 || (x[0] == 0 && x[1] != 1); });
  CHECK(count_solutions(
            array("[4]", "0..2"),
            "<precedence><list>x[]</list><values covered='true'>0 1 2</values></precedence>") == 6);
  CHECK(count_solutions(array("[4]", "0..3"), "<precedence> x[] </precedence>") == 15);
  CHECK(count_solutions(array("[3]", "1 4 6..9"), "<precedence> x[] </precedence>") == 5);
}

TEST_CASE("stretch") {
  CHECK(count_solutions(
            array("[4]", "0 1"),
            "<stretch><list>x[]</list><values>0 1</values><widths>1..3 2</widths></stretch>") == 3);
  expect_meaning(array("[3]", "0..2"),
                 "<stretch><list>x[]</list><values>0 1 2</values><widths>1..3 1..3 1..3</widths>"
                 "<patterns>(0,1)(1,2)</patterns></stretch>",
                 [](Values x) {
                   return x[1] - x[0] >= 0 && x[1] - x[0] <= 1 && x[2] - x[1] >= 0 &&
                          x[2] - x[1] <= 1;
                 });
}

TEST_CASE("sum with each kind of condition") {
  expect_meaning(array("[3]", "-2..2"),
                 "<sum><list>x[]</list><coeffs>2x2 -1</coeffs><condition>(lt,1)</condition>"
                 "</sum>",
                 [](Values x) { return 2 * x[0] + 2 * x[1] - x[2] < 1; });
  expect_meaning(array("[3]", "-2..2"),
                 "<sum><list>x[0] eq(x[1],1)</list><coeffs>x[1] 3</coeffs>"
                 "<condition>(ne,x[2])</condition></sum>",
                 [](Values x) { return x[0] * x[1] + (x[1] == 1 ? 3 : 0) != x[2]; });
  expect_meaning(array("[3]", "-2..2"),
                 "<sum><list>x[0..1]</list><condition>( notin , -1..1 )</condition></sum>",
                 [](Values x) { return std::abs(x[0] + x[1]) > 1; });
  expect_meaning(array("[3]", "-2..2"),
                 "<sum><list>x[0..1]</list><condition>(in,{-3,3})</condition></sum>",
                 [](Values x) { return std::abs(x[0] + x[1]) == 3; });
  CHECK(count_solutions(
            array("[3]", "0..2"),
            "<sum><list>1</list><coeffs>1</coeffs><condition>(eq,1)</condition></sum>") == 27);
}

TEST_CASE("count and nValues") {
  expect_meaning(
      array("[4]", "0..2"),
      "<count><list>x[0..1]</list><values>1 x[2]</values>"
      "<condition>(gt,x[3])</condition></count>",
      [](Values x) {
        return (x[0] == 1 || x[0] == x[2] ? 1 : 0) + (x[1] == 1 || x[1] == x[2] ? 1 : 0) > x[3];
      });
  expect_meaning(array("[4]", "0..3"),
                 "<nValues><list>x[0..2]</list><condition>(eq,x[3])</condition></nValues>",
                 [](Values x) {
                   return std::ssize(std::set{x[0], x[1], x[2]}) == x[3];
                 });
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<nValues><list>x[]</list><except>0</except><condition>(eq,1)</condition>"
                        "</nValues>") == 14);
}

TEST_CASE("cardinality") {
  expect_meaning(array("[4]", "0..2"),
                 "<cardinality><list>x[0..2]</list><values>0 2</values>"
                 "<occurs>1..2 x[3]</occurs></cardinality>",
                 [](Values x) {
                   return std::count(x.begin(), x.end() - 1, 0) % 3 != 0 &&
                          std::count(x.begin(), x.end() - 1, 2) == x[3];
                 });
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<cardinality><list>x[]</list><values closed='true'>0 1</values>"
                        "<occurs>1 0..3</occurs></cardinality>") == 3);
  CHECK(
      count_solutions(array("[3]", "0 1"),
                      "<cardinality><list>x[0]</list><values>1 1</values><occurs>x[1] x[2]</occurs>"
                      "</cardinality>") == 2);
}

TEST_CASE("knapsack") {
  expect_meaning(
      array("[3]", "0..2"),
      "<knapsack><list>x[]</list><weights>1 2 3</weights>"
      "<condition>(le,5)</condition><profits>3 1 4</profits>"
      "<condition>(ge,6)</condition></knapsack>",
      [](Values x) { return x[0] + 2 * x[1] + 3 * x[2] <= 5 && 3 * x[0] + x[1] + 4 * x[2] >= 6; });
  expect_meaning(array("[3]", "0..2"),
                 "<knapsack><list>x[0]</list><weights>2</weights><profits>3</profits>"
                 "<limit>2</limit><condition>(ge,1)</condition></knapsack>",
                 [](Values x) { return x[0] == 1; });
}

TEST_CASE("flow") {
  expect_meaning(
      array("[4]", "0..3"),
      "<flow><list>x[0..2]</list><balance>2 0 -2</balance><arcs>(1,2)(2,3)"
      "(1,3)</arcs><weights>1 1 1</weights><condition>(eq,x[3])</condition></flow>",
      [](Values x) { return x[0] + x[2] == 2 && x[0] == x[1] && x[0] + x[1] + x[2] == x[3]; });
}

}  // namespace
}  // namespace lazuli::xcsp3::testing

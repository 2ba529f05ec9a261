// Constraints on positions and on packing, against predicates that say what they mean.
#include <algorithm>
#include <catch2/catch.hpp>

#include "tests/frontends/xcsp3/support.hpp"

namespace lazuli::xcsp3::testing {
namespace {

TEST_CASE("minimum and maximum") {
  expect_meaning(array("[3]", "-2..2"),
                 "<minimum><list>x[0..1]</list><condition>(gt,x[2])</condition></minimum>",
                 [](Values x) { return std::min(x[0], x[1]) > x[2]; });
  expect_meaning(
      array("[3]", "0..2"),
      "<maximum><list startIndex='1'>x[0..1]</list><index rank='last'>x[2]</index>"
      "<condition>(ne,1)</condition></maximum>",
      [](Values x) { return x[2] == (x[0] > x[1] ? 1 : 2) && std::max(x[0], x[1]) != 1; });
}

TEST_CASE("minimumArg and maximumArg") {
  expect_meaning(array("[3]", "0..2"),
                 "<maximumArg rank='first'><list>x[0..1]</list><condition>(eq,x[2])</condition>"
                 "</maximumArg>",
                 [](Values x) { return x[2] == (x[0] >= x[1] ? 0 : 1); });
  expect_meaning(array("[3]", "0..2"),
                 "<minimumArg><list>x[]</list><condition>(ge,1)</condition></minimumArg>",
                 [](Values x) { return std::min(x[1], x[2]) <= x[0]; });
}

TEST_CASE("element") {
  expect_meaning(
      array("[4]", "0..3"),
      "<element><list startIndex='1'>x[0..1]</list><index>x[2]</index>"
      "<value>x[3]</value></element>",
      [](Values x) { return (x[2] == 1 && x[0] == x[3]) || (x[2] == 2 && x[1] == x[3]); });
  expect_meaning(array("[3]", "0..2"),
                 "<element><list>0 2 1</list><index rank='first'>x[0]</index>"
                 "<condition>(ge,x[1])</condition></element>",
                 [](Values x) { return x[0] == (x[1] == 0 ? 0 : 1); });
  expect_meaning(array("[3]", "0..2"),
                 "<element><matrix startRowIndex='1'>(0,1,2)(2,2,x[0])</matrix>"
                 "<index>x[0] x[1]</index><value>x[2]</value></element>",
                 [](Values x) { return (x[0] == 1 && x[1] == x[2]) || (x[0] == 2 && x[2] == 2); });
}

TEST_CASE("element without an index") {
  expect_meaning(array("[3]", "0..2"), "<element><list>x[0..1]</list><value>x[2]</value></element>",
                 [](Values x) { return x[0] == x[2] || x[1] == x[2]; });
  expect_meaning(array("[3]", "0..2"),
                 "<element><list>x[0..1]</list><condition>(gt,x[2])</condition></element>",
                 [](Values x) { return x[0] > x[2] || x[1] > x[2]; });
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<element><list></list><value>x[0]</value></element>") == 0);
  expect_meaning(array("[4]", "0 1"),
                 "<element reifiedBy='x[3]'><list>x[0..2]</list><value>1</value></element>",
                 [](Values x) {
                   return x[3] == std::max({x[0], x[1], x[2]});
                 });
}

TEST_CASE("channel") {
  CHECK(count_solutions(array("[4]", "0..3"), "<channel> x[] </channel>") == 10);
  CHECK(count_solutions(array("[3]", "1..3"),
                        "<channel><list startIndex='1'>x[]</list></channel>") == 4);
  expect_meaning(array("[4]", "0..2"),
                 "<channel><list startIndex='1'>x[0..1]</list><list>x[2..3]</list></channel>",
                 [](Values x) {
                   return x == model::Assignment{0, 1, 1, 2} || x == model::Assignment{1, 0, 2, 1};
                 });
  expect_meaning(array("[3]", "0..2"), "<channel><list>x[0]</list><list>x[1..2]</list></channel>",
                 [](Values x) { return (x[0] == 0 && x[1] == 0) || (x[0] == 1 && x[2] == 0); });
  expect_meaning(array("[3]", "0 1"), "<channel><list>x[0..1]</list><value>x[2]</value></channel>",
                 [](Values x) { return x[0] != x[1] && x[1] == x[2]; });
}

TEST_CASE("a circuit allows self-loops but needs one real cycle") {
  CHECK(count_solutions(array("[3]", "0..2"), "<circuit> x[] </circuit>") == 5);
  CHECK(count_solutions(array("[4]", "0..3"), "<circuit> x[] </circuit>") == 20);
  CHECK(count_solutions(array("[4]", "0..3"),
                        "<circuit><list>x[]</list><size>3</size></circuit>") == 8);
  CHECK(count_solutions(array("[3]", "0..3"),
                        "<circuit><list startIndex='1'>x[]</list></circuit>") == 5);
  CHECK(count_solutions(array("[3]", "1..3"), "<circuit startIndex='1'>x[]</circuit>") == 5);
}

TEST_CASE("noOverlap") {
  expect_meaning(array("[4]", "0..3"),
                 "<noOverlap><origins>x[0..1]</origins><lengths>2 x[2]</lengths></noOverlap>",
                 [](Values x) { return x[2] == 0 || x[0] + 2 <= x[1] || x[1] + x[2] <= x[0]; });
  expect_meaning(array("[4]", "0..3"),
                 "<noOverlap zeroIgnored='false'><origins>x[0..1]</origins>"
                 "<lengths>2 0</lengths></noOverlap>",
                 [](Values x) { return x[1] != x[0] + 1; });
  expect_meaning(array("[2][2]", "0..2"),
                 "<noOverlap><origins>x[][]</origins><lengths>(2,1)(2,1)</lengths></noOverlap>",
                 [](Values x) { return std::abs(x[0] - x[2]) == 2 || x[1] != x[3]; });
  expect_meaning(array("[3]", "0..2"),
                 "<noOverlap><origins>(0,0,0)(x[0],x[1],x[2])</origins><lengths>(1,2,3)"
                 "(1,1,1)</lengths></noOverlap>",
                 [](Values x) { return x[0] >= 1 || x[1] >= 2; });
}

TEST_CASE("cumulative") {
  expect_meaning(array("[4]", "0..3"),
                 "<cumulative><origins>x[0..1]</origins><lengths>2 1</lengths>"
                 "<ends>x[2] 2</ends><heights>1 x[3]</heights><condition>(le,2)</condition>"
                 "</cumulative>",
                 [](Values x) { return x[2] == x[0] + 2 && x[1] == 1 && x[3] <= 1; });
  expect_meaning(array("[1]", "0 1"),
                 "<cumulative><origins>0</origins><lengths>x[0]</lengths><heights>2</heights>"
                 "<condition>(le,1)</condition></cumulative>",
                 [](Values x) { return x[0] == 0; });
  CHECK(count_solutions(array("[2]", "0 1"),
                        "<cumulative><origins>0x3</origins><lengths>5 x[]</lengths>"
                        "<heights>1x3</heights><condition>(le,2)</condition></cumulative>") == 3);
}

TEST_CASE("a cumulative condition also holds when no task runs") {
  expect_meaning(array("[1]", "-1..1"),
                 "<cumulative><origins>0</origins><lengths>0</lengths><heights>2</heights>"
                 "<condition>(le,x[0])</condition></cumulative>",
                 [](Values x) { return x[0] >= 0; });
}

TEST_CASE("binPacking") {
  expect_meaning(array("[3]", "0..2"),
                 "<binPacking><list>x[]</list><sizes>1 2 3</sizes><condition>(eq,3)</condition>"
                 "</binPacking>",
                 [](Values x) { return x[0] == x[1] && x[1] != x[2]; });
  expect_meaning(array("[2]", "0 1"),
                 "<binPacking><list>x[]</list><sizes>1 2</sizes><limits>1 3</limits>"
                 "</binPacking>",
                 [](Values x) { return x[1] == 1; });
  expect_meaning(array("[4]", "0..2"),
                 "<binPacking><list>x[0..1]</list><sizes>1 1</sizes><loads>x[2..3]</loads>"
                 "</binPacking>",
                 [](Values x) {
                   return std::count(x.begin(), x.begin() + 2, 0) == x[2] &&
                          std::count(x.begin(), x.begin() + 2, 1) == x[3];
                 });
  expect_meaning(array("[2]", "1 2"),
                 "<binPacking><list>x[]</list><sizes>1 2</sizes>"
                 "<conditions startIndex='1'>(ge,2)(in,0..1)</conditions></binPacking>",
                 [](Values x) { return x[1] == 1; });
}

}  // namespace
}  // namespace lazuli::xcsp3::testing

#include <catch2/catch.hpp>

#include "tests/frontends/xcsp3/support.hpp"

namespace lazuli::xcsp3::testing {
namespace {

TEST_CASE("subgraph has three shapes") {
  const std::string bits = array("[5]", "0 1");
  const std::string line = "<nodes>x[0..2]</nodes><edges>(0,1)(2,1)</edges>";
  const std::string chosen = line + "<list>x[3..4]</list>";
  expect_meaning(bits, "<subgraph>" + line + "</subgraph>",
                 [](Values x) { return x[1] == 1 || x[0] + x[2] == 1; });
  expect_meaning(bits,
                 "<subgraph shape='tree' directed='true'>" + chosen + "<root>0</root></subgraph>",
                 [](Values x) { return x[0] == 1 && x[1] == x[3] && x[2] + x[4] == 0; });
  expect_meaning(bits, "<subgraph shape='path'>" + chosen + "<root>0</root><end>2</end></subgraph>",
                 [](Values x) { return x == model::Assignment(5, 1); });
}

TEST_CASE("spanningTree, pathPartition and stableMatching are read") {
  expect_meaning(array("[3]", "0..2"),
                 "<spanningTree><size>3</size><edges>(0,1)(1,2)(0,2)</edges><list>x[]</list>"
                 "<weights>1 2 5</weights><condition>(le,6)</condition></spanningTree>",
                 [](Values x) { return x[0] == 1 && x[1] + x[2] == 1; });
  CHECK(count_solutions(array("[3]", "0..3"),
                        "<pathPartition><list "
                        "startIndex='1'>x[]</list><condition>(le,2)</condition></pathPartition>") ==
        12);
  expect_meaning(array("[2]", "0..2"),
                 "<stableMatching><list>x[]</list><choices>(0,1)(1,0)</choices>"
                 "<priorities>(1,0)(0,1)</priorities><capacities>1x2</capacities></stableMatching>",
                 [](Values x) { return x[0] == x[1] && x[0] < 2; });
}

TEST_CASE("A wrong number in a graph is named with its line") {
  CHECK(failure_in("subgraph", "<nodes>x[0][]</nodes><edges>(0,2)</edges>") ==
        "error 4: in <edges>, found node 2, expected one of the 2 that count from 0");
  CHECK(failure_in("stableMatching",
                   "<list>x[0][0]</list><choices>(0,0)</choices><priorities>(0)</"
                   "priorities><capacities>1</capacities>") ==
        "error 3: in <stableMatching>, found hospital 0 twice in a list, expected it once");
}

}  // namespace
}  // namespace lazuli::xcsp3::testing

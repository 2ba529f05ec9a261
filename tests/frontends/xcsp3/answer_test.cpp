#include "frontends/xcsp3/answer.hpp"

#include <catch2/catch.hpp>

#include "tests/frontends/xcsp3/support.hpp"

namespace lazuli::xcsp3::testing {
namespace {

using Numbers = std::vector<Value>;

/// x has a hole, and nothing uses the symbolic v.
Instance example() {
  return read_text(document(
      "<array id='x' size='[2][2]'><domain for='x[0][] x[1][1]'>-5..5</domain></array>"
      "<var id='v' type='symbolic'>red green</var>",
      "<allEqual>x[0][]</allEqual>", "<objectives><minimize>x[1][1]</minimize></objectives>"));
}

ClaimedSolution claimed(const std::string& output) {
  io::Input input = io::Input::from_text(output);
  return read_solution(example(), input);
}

std::string bare(const std::string& list, const std::string& values) {
  return "<instantiation><list>" + list + "</list><values>" + values + "</values></instantiation>";
}

std::string fault(const std::string& output) {
  return failure_of([&] { claimed(output); });
}

TEST_CASE("a solution is written compactly, and reads back") {
  const Solution solution{{3, 3, -2, 1}, {-2}};
  const std::string text = format_solution(example(), solution, true);
  CHECK(text ==
        "v <instantiation type=\"optimum\" cost=\"-2\">\n"
        "v   <list> x[][] v </list>\n"
        "v   <values> 3 3 * -2 green </values>\n"
        "v </instantiation>\n");
  CHECK(claimed(text).values == solution.values);
  CHECK(claimed(text).cost == solution.objective);
  CHECK_THAT(format_solution(example(), {solution.values, {}}, false),
             Catch::StartsWith("v <instantiation type=\"solution\">\n"));
}

TEST_CASE("values may repeat, holes may be left out, and so may unused variables") {
  CHECK(claimed(bare("x[][] v", "4x2 * 1 *")).values == Numbers{4, 4, 1, 0});
  CHECK(claimed(bare("x[][]", "-4x3")).values == Numbers{-4, -4, -4, 0});
  CHECK(claimed(bare("x[1][1]\nv\nx[0][]", "1 green 2 3")).values == Numbers{2, 3, 1, 1});
  CHECK(claimed(bare("x[][]", "1 1 1")).cost.empty());
}

TEST_CASE("the last solution of a coloured log counts") {
  const ClaimedSolution claim = claimed(
      "loading\r\no 9\r\nv " + bare("x[][]", "9x3") +
      "\r\n\x1b[92mo 2\x1b[0m  0.3s\r\n"
      "s SATISFIABLE\r\n\x1b[92mv\x1b[0m <instantiation id='sol2'> <list> x[][]\r\n"
      "c a remark\r\nv </list><values>1 1 * 2</values></instantiation>\r\nc <instantiation> done");
  CHECK(claim.values == Numbers{1, 1, 2, 0});
  CHECK(claim.cost == Numbers{2});
}

TEST_CASE("a malformed solution is an error with its line") {
  CHECK(fault("s UNKNOWN\n") ==
        "error 0: found 's UNKNOWN' and no solution, expected an <instantiation>");
  CHECK(fault("c\nv " + bare("x[][]", "1 1 * *")) ==
        "error 2: found no value for x[1][1] in <instantiation>, expected one, since it is used");
  for (const std::string& output :
       {bare("x[][]", "1 1"), bare("x[][]", "1x5"), bare("x[][]", "1x4"), bare("y", "1"),
        bare("x[][] v", "1x3 blue"), bare("x[][] x[0][0]", "1x3 2"),
        bare("x[][]", "1x3") + "<instantiation><list>x[][]"}) {
    CAPTURE(output);
    CHECK_THAT(fault(output), Catch::StartsWith("error 1: found "));
  }
}

}  // namespace
}  // namespace lazuli::xcsp3::testing

// Runs that would never end by themselves, stopped by limits, signals and write errors.
#include <catch2/catch.hpp>

#include "lcg/base/random.hpp"
#include "tests/frontends/cli/shell.hpp"

namespace lazuli::test {
namespace {

using Catch::Contains;
using Lines = std::vector<std::string>;

std::string pigeonhole(int holes) {
  const auto seat = [holes](int pigeon, int hole) { return std::to_string(pigeon * holes + hole); };
  std::string text = "p cnf " + seat(holes, holes) + ' ' +
                     std::to_string((holes + 1) * (2 + holes * holes) / 2) + '\n';
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    for (int hole = 1; hole <= holes; ++hole) text += seat(pigeon, hole) + ' ';
    text += "0\n";
    for (int other = 0; other < pigeon; ++other) {
      for (int hole = 1; hole <= holes; ++hole) {
        text += '-' + seat(pigeon, hole) + " -" + seat(other, hole) + " 0\n";
      }
    }
  }
  return text;
}

/// A subset sum of large numbers: solutions come at once, and the optimum never.
std::string subset_sum() {
  Random random(1);
  std::string sum = "<list>x[]</list><coeffs>";
  for (int i = 0; i < 60; ++i) sum += std::to_string(random.between(1LL << 50, 1LL << 51)) + ' ';
  sum += "</coeffs>";
  return xcsp3("<array id='x' size='[60]'>0 1</array>",
               "<sum>" + sum + "<condition>(le,50000000000000000)</condition></sum>",
               "<maximize type='sum'>" + sum + "</maximize>");
}

TEST_CASE_METHOD(Shell, "the time limit ends a search and keeps an earlier proof") {
  const std::string engine = GENERATE("lcg", "cadical");
  write("f", pigeonhole(20));
  write("p", "earlier");
  const Ran ran = run("lazuli f --time-limit 0.05 --proof p --engine " + engine);
  CHECK(ran.code == 0);
  CHECK(ran.lines("s ") == Lines{"UNKNOWN"});
  CHECK(ran.lines("c stopped by ") == Lines{"time-limit"});
  CHECK(read("p") == "earlier");
  CHECK(names() == std::set<std::string>{"f", "p"});
}

TEST_CASE_METHOD(Shell, "the time limit holds while the input stalls") {
  const Ran ran = run("mkfifo f; lazuli - --time-limit 0.01 --proof p --quiet 0<>f");
  CHECK(ran.code == 0);
  CHECK(ran.out == "s UNKNOWN\n");
  CHECK(names() == std::set<std::string>{"f"});
}

TEST_CASE_METHOD(Shell, "a signal brings the best solution and no claim of optimality") {
  const std::string signal = GENERATE("INT", "TERM");
  write("f", subset_sum());
  const Ran ran =
      run("mkfifo pipe; lazuli f --quiet >pipe &\n"
          "{ read -r first; echo $first; kill -" +
          signal + " $!; cat; } <pipe; wait $!");
  CHECK(ran.code == 10);
  CHECK(ran.lines("s ") == Lines{"SATISFIABLE"});
  REQUIRE_FALSE(ran.lines("o ").empty());
  write("answer", ran.out);
  CHECK(run("lazuli check f answer").out == "valid, objective " + ran.lines("o ").back() + '\n');
}

TEST_CASE_METHOD(Shell, "the memory limit ends an endless input with an answer") {
  const Ran ran = run("yes '1 -2 3 0' | lazuli - --memory-limit 60");
  CHECK(ran.code == 0);
  CHECK(ran.out == "c stopped by memory-limit\ns UNKNOWN\n");
}

TEST_CASE_METHOD(Shell, "an interrupted count is not complete") {
  const Ran ran = run("echo p cnf 90 0 | lazuli - --count --set search=plain --time-limit 0.05");
  CHECK(ran.lines("s ").size() == 1);
  CHECK(ran.lines("d FOUND SOLUTIONS ").size() == 1);
  CHECK(ran.lines("d COMPLETE").empty());
}

TEST_CASE_METHOD(Shell, "a count beyond 64 bits is printed whole") {
  const Ran ran = run("printf 'p cnf 90 1\\n1 2 0\\n' | lazuli - --count");
  CHECK(ran.lines("d FOUND SOLUTIONS ") == std::vector<std::string>{"928455029464035206174343168"});
  CHECK(ran.lines("d COMPLETE").size() == 1);
}

TEST_CASE_METHOD(Shell, "a closed pipe or a full disk ends the run with an error") {
  CHECK_THAT(run("echo p cnf 90 0 | lazuli - --all | head -n 1").err, Contains("Broken pipe"));
  write("f", pigeonhole(20));
  for (const std::string engine : {"lcg", "cadical"}) {
    const Ran ran = run("lazuli f --proof /dev/full --engine " + engine);
    CHECK(ran.code == 1);
    CHECK(ran.err == "lazuli: cannot write /dev/full: No space left on device\n");
  }
}

}  // namespace
}  // namespace lazuli::test

// The output and exit codes of runs that end by themselves.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/frontends/cli/shell.hpp"

namespace lazuli::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;
using Lines = std::vector<std::string>;
using nlohmann::json;

constexpr const char* kPair = "<var id='x'>0..3</var><var id='y'>0..3</var>";
constexpr const char* kLess = "<intension>lt(x,y)</intension>";

TEST_CASE_METHOD(Shell, "the corner cases of DIMACS, on each engine") {
  const std::string engine = GENERATE("lcg", "cadical");
  const auto solve = [&](const std::string& text, const std::string& flags = "") {
    write("f", text);
    return run("cat f | lazuli - --quiet --engine " + engine + flags);
  };
  CHECK(solve("p cnf 0 0\n").out == "s SATISFIABLE\nv 0\n");
  CHECK(solve("p cnf 2 2\n1 0\n-2 0\n%\n0\n").out == "s SATISFIABLE\nv 1 -2 0\n");
  CHECK(solve("p cnf 1 1\n1 -1 0\n").code == 10);
  CHECK(solve("p cnf 1 1\n0\n").code == 20);
  CHECK_THAT(solve("p cnf 3 1\n1 0\n").lines("v ").at(0), Catch::Matches("1 -?2 -?3 0"));
  CHECK(solve("p cnf 3 1\n1 0\n", " --count").out ==
        "s SATISFIABLE\nd FOUND SOLUTIONS 4\nd COMPLETE EXPLORATION\n");
  CHECK(solve("p cnf 3 1\n1 0\n", " --all").lines("v ").size() == 4);
  CHECK(solve("p cnf 3 1\n1 0\n", " --solutions 2").lines("d ") == Lines{"FOUND SOLUTIONS 2"});
  CHECK_THAT(solve("p cnf 1 2\n1 0\n").err, StartsWith("<stdin>:1: warning: "));
}

TEST_CASE_METHOD(Shell, "the output names the engine that auto takes") {
  CHECK(run("lazuli $examples/colouring.cnf").lines("c engine ") == Lines{"lcg"});
  CHECK(run("lazuli --engine cadical $examples/colouring.cnf").lines("c engine ") ==
        Lines{"cadical"});
  const Ran counted = run("lazuli --count --threads 4 $examples/colouring.cnf");
  CHECK(counted.lines("c engine ") == Lines{"lcg"});
  CHECK(counted.lines("d FOUND SOLUTIONS ") == Lines{"30"});
}

TEST_CASE_METHOD(Shell, "a proof is written for compressed standard input") {
  const std::string engine = GENERATE("lcg", "cadical");
  const Ran ran = run("gzip <$examples/pigeons.cnf | lazuli solve - --proof p --engine " + engine);
  CHECK(ran.code == 20);
  CHECK(names() == std::set<std::string>{"p"});
  CHECK_THAT(read("p"), Contains("\n0\n"));
  CHECK_THAT(run("lazuli $examples/pigeons.cnf --proof /dev/stdout --engine " + engine).out,
             Contains(read("p")) && Catch::EndsWith("\ns UNSATISFIABLE\n"));
}

TEST_CASE_METHOD(Shell, "an optimum is printed, and passes the check") {
  write("f", xcsp3(kPair, kLess, "<maximize>x</maximize>"));
  const Ran ran = run("lazuli f --stats");
  CHECK(ran.code == 30);
  CHECK(ran.lines("s ") == Lines{"OPTIMUM FOUND"});
  CHECK_THAT(ran.out, Contains("\no 2\n") && Contains("c propagations ") && Contains("c read_"));
  write("answer", ran.out);
  CHECK(run("lazuli check f answer").out == "valid, objective 2\n");
  CHECK(run("lazuli f --known-solution answer").code == 30);
}

TEST_CASE_METHOD(Shell, "the check names what is violated") {
  write("f", xcsp3(kPair, kLess, "<maximize>x</maximize>"));
  write("bad", "<instantiation><list>x y</list><values>1 1</values></instantiation>");
  write("cost", "<instantiation cost='2'><list>x y</list><values>0 1</values></instantiation>");
  CHECK_THAT(run("lazuli check f bad").out, StartsWith("invalid: f:3: "));
  CHECK_THAT(run("lazuli check f cost").out, Contains("the objective is 0"));
  CHECK_THAT(run("lazuli f --known-solution bad").err, StartsWith("bad: not a solution"));
  write("g", "p cnf 3 2\n1 0\n-2 -3 0\n");
  CHECK(run("echo v 1 -2 0 | lazuli check g -").code == 0);
  const Ran partial = run("echo v 1 2 0 | lazuli check g -");
  CHECK(partial.code == 1);
  CHECK(partial.out == "invalid: g: clause 2 has no true literal: -2 -3 0\n");
}

TEST_CASE_METHOD(Shell, "JSON holds the answer") {
  write("f", xcsp3(kPair, kLess, "<maximize type='lex'>y x</maximize>"));
  const json best = json::parse(run("lazuli f --json").out);
  CHECK(best.at("status") == "OPTIMUM FOUND");
  CHECK(best.at("objective").dump() == "[3,2]");
  CHECK(best.at("bound") == 3);
  CHECK(best.at("solution").dump() == R"({"x":2,"y":3})");
  CHECK(best.at("statistics").contains("conflicts"));

  const json all = json::parse(run("lazuli f --json --all").out);
  CHECK(all.at("solutions").size() == 6);
  CHECK((all.at("count") == 6 && all.at("complete") == true));
  CHECK(json::parse(run("lazuli $examples/pigeons.cnf --json --all").out).at("solutions").empty());
  CHECK(json::parse(run("echo 1 0 -2 0 | lazuli - --json").out).at("solution").dump() == "[1,-2]");

  write("g", xcsp3("<var id='s' type='symbolic'>a b</var>", "<intension>ne(s,a)</intension>"));
  CHECK(json::parse(run("lazuli g --json").out).at("solution").at("s") == "b");
}

TEST_CASE_METHOD(Shell, "JSON stays valid for an error in a file with an odd name") {
  write("a\"\\\xE9", "p cnf 1 1\nx\n");
  const json answer = json::parse(run("lazuli a* --json").out);
  CHECK(answer.at("status") == "ERROR");
  CHECK(answer.at("error").at("file") == "a\"\\\uFFFD");
  CHECK(answer.at("error").at("line") == 2);
}

TEST_CASE_METHOD(Shell, "bad input or usage gives one line of error and exit code 1") {
  write("f.cnf", "p cnf 1 1\n1 0\n");
  write("f.xml", xcsp3(kPair, kLess));
  const auto [command, start] = GENERATE(table<std::string, std::string>({
      {"printf 'p cnf 1 1\\n1 x' >g; lazuli g", "g:2: found 'x'"},
      {"echo hello | lazuli -", "<stdin>:1: found 'hello'"},
      {"lazuli -", "<stdin>:1: found an empty file"},
      {"lazuli none", "none: cannot open"},
      {"lazuli", "lazuli: "},
      {"lazuli f.cnf --unknown", "lazuli: "},
      {"lazuli f.cnf --time-limit -1", "lazuli: found '-1' for --time-limit"},
      {"lazuli f.cnf --time-limit nan", "lazuli: found 'nan' for --time-limit"},
      {"lazuli f.cnf --solutions 0", "lazuli: found '0' for --solutions"},
      {"lazuli f.cnf --engine other", "lazuli: found 'other' for --engine"},
      {"lazuli --set none=1 --set vivify=0 f.cnf", "lazuli: found 'none'"},
      {"lazuli f.cnf --proof p --count", "lazuli: --proof cannot"},
      {"lazuli f.cnf --proof ./f.cnf", "lazuli: --proof would overwrite"},
      {"lazuli f.cnf --proof none/p", "lazuli: cannot write none/p"},
      {"lazuli f.xml --proof p", "f.xml: found XCSP3"},
      {"lazuli check f.cnf none", "none: cannot open"},
      {"lazuli f.cnf >/dev/full", "lazuli: cannot write standard output: No space"},
  }));
  CAPTURE(command);
  const Ran ran = run(command);
  CHECK(ran.code == 1);
  CHECK(ran.out.empty());
  CHECK_THAT(ran.err, StartsWith(start));
  CHECK(std::count(ran.err.begin(), ran.err.end(), '\n') == 1);
}

TEST_CASE_METHOD(Shell, "an unknown constraint is unsupported") {
  write("f", xcsp3(kPair, "<tree><list>x y</list></tree>"));
  const Ran ran = run("lazuli f");
  CHECK(ran.code == 2);
  CHECK(ran.lines("s ") == Lines{"UNSUPPORTED"});
  CHECK_THAT(ran.err, StartsWith("f:3: ") && Contains("tree"));
}

TEST_CASE_METHOD(Shell, "help, version and options") {
  CHECK_THAT(run("lazuli --help").out, Contains("check"));
  CHECK_THAT(run("lazuli solve --help").out, Contains("--time-limit SECONDS"));
  CHECK_THAT(run("lazuli --version").out, StartsWith("lazuli "));
  const Ran defaults =
      run("lazuli $(lazuli options | sed 's/ .*//; s/^/--set /') $examples/pigeons.cnf");
  CHECK(defaults.code == 20);
}

}  // namespace
}  // namespace lazuli::test

// --threads, --output and --hint.
#include <catch2/catch.hpp>

#include "tests/frontends/cli/shell.hpp"

namespace lazuli::test {
namespace {

TEST_CASE_METHOD(Shell, "Threads give the answers of one", "[threads]") {
  const std::string file =
      GENERATE("job_shop.xml", "golomb.xml", "wishes.wcnf", "pigeons.cnf", "colouring.cnf");
  const Ran alone = run("lazuli $examples/" + file);
  const Ran together = run("lazuli --threads 4 --set preprocess=0 $examples/" + file);
  CHECK(together.code == alone.code);
  if (alone.code == 30) CHECK(together.lines("o ").back() == alone.lines("o ").back());
  CHECK(together.err == "");
}

TEST_CASE_METHOD(Shell, "A proof says why it takes one thread") {
  const Ran ran = run("lazuli $examples/pigeons.cnf --threads 2 --proof p.drat");
  CHECK(ran.code == 20);
  CHECK_THAT(ran.out, Catch::Contains("one thread is used: a proof"));
  CHECK(run("lazuli $examples/pigeons.cnf --threads 99999").code == 1);
}

TEST_CASE_METHOD(Shell, "--output holds a valid solution after a kill, and claims no optimum") {
  REQUIRE(run("python3 $examples/golomb.py --marks 16 >hard.xml").code == 0);
  CHECK(
      run("lazuli hard.xml --threads 2 --output best >/dev/null & "
          "until [ -s best ]; do sleep 0.01; done; kill -KILL $!; wait; lazuli check hard.xml best")
          .code == 0);
  CHECK_THAT(read("best"), Catch::Contains("s SATISFIABLE"));
}

TEST_CASE_METHOD(Shell, "--hint goes on from the file of --output, in every format") {
  const std::string file =
      GENERATE("job_shop.xml", "knapsack.mps", "cover.opb", "wishes.wcnf", "colouring.cnf");
  const Ran first = run("cp $examples/" + file + " model; lazuli model --output best");
  CHECK(run("lazuli check model best").code == 0);
  const Ran again = run("lazuli model --hint best --output best");
  CHECK(again.code == first.code);
  CHECK(again.lines("o ").size() == (first.code == 30 ? 1 : 0));
  CHECK_THAT(read("best"), Catch::Contains(first.code == 30 ? "s OPTIMUM FOUND" : "s SATISFIABLE"));
}

TEST_CASE_METHOD(Shell, "A partial or infeasible hint is followed as far as it can be") {
  write("m.xml",
        xcsp3("<array id='x' size='[4]'>0..9</array>", "<allDifferent>x[]</allDifferent>"));
  const auto values_from = [&](const std::string& values) {
    write("hint", "<instantiation><list>x[]</list><values>" + values + "</values></instantiation>");
    return run("lazuli m.xml --hint hint").out;
  };
  CHECK_THAT(values_from("9 7 * *"), Catch::Contains("<values> 9 7 "));
  CHECK_THAT(values_from("9 7 7 99"), Catch::Contains("<values> 9 7 "));
  write("hint", "nothing");
  CHECK_THAT(run("lazuli m.xml --hint hint").err, Catch::StartsWith("hint:"));
  CHECK_THAT(run("lazuli m.xml --output no/where").err, Catch::Contains("cannot write no/where"));
  CHECK(run("lazuli m.xml --output m.xml").code == 1);
}

}  // namespace
}  // namespace lazuli::test

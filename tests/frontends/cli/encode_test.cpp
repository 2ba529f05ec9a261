#include <catch2/catch.hpp>

#include "tests/frontends/cli/shell.hpp"

namespace lazuli::test {
namespace {

TEST_CASE_METHOD(Shell, "A model goes to a SAT solver and its answer comes back") {
  const std::string file = GENERATE("job_shop.xml", "knapsack.mps", "cover.opb", "wishes.wcnf");
  const std::string digits = GENERATE("", " --set order-limit=2");
  const Ran solved = run("cp $examples/" + file + " model; lazuli model");
  const std::string best = solved.lines("o ").back();
  const std::string through =
      " -o f.cnf.gz --map f.map && lazuli f.cnf.gz | lazuli decode f.map - >answer";
  CHECK(run("lazuli encode model --bound " + best + digits + through).code == 0);
  CHECK(run("lazuli check model answer").out == "valid, objective " + best + '\n');
  CHECK(run("lazuli model --engine cadical" + digits).lines("o ").back() == best);
}

TEST_CASE_METHOD(Shell, "decode refuses what is no solution or no whole map") {
  write("m.xml", xcsp3("<array id='x' size='[2]'>1..3</array>",
                       "<intension>lt(x[0],x[1])</intension>", "<minimize>x[1]</minimize>"));
  CHECK(run("lazuli encode m.xml --bound 1.9 -o f.cnf --map f.map; lazuli f.cnf | lazuli decode "
            "f.map -")
            .out == "s UNSATISFIABLE\n");
  REQUIRE(run("lazuli encode m.xml -o f.cnf --map f.map").code == 0);
  using Catch::Contains;
  CHECK_THAT(run("head -c -9 f.map >cut.map; lazuli f.cnf | lazuli decode cut.map -").err,
             Contains("truncated"));
  CHECK_THAT(run("sed '1s/map 1/map 2/' f.map >new.map; lazuli decode new.map f.cnf").err,
             Contains("new.map:1:") && Contains("newer"));
  CHECK_THAT(run("sed '2s/^1/3/' f.map >odd.map; lazuli f.cnf | lazuli decode odd.map -").err,
             Contains("no solution"));
  CHECK(run("lazuli encode m.xml -o m.xml --map f.map").code == 1);
  CHECK_THAT(run("lazuli encode $examples/queens.xml --bound 1 -o g.cnf --map g.map").err,
             Contains("no objective"));
  CHECK_FALSE(names().contains("g.cnf"));
}

TEST_CASE_METHOD(Shell, "A map of version 1 stays readable") {
  write("old.map", "lazuli-map 1 opb 2 2 12\n0 1 1\n0 -2 1\n+1 x1 +1 x2 >= 2 ;\n");
  CHECK(run("echo v 1 -2 0 | lazuli decode old.map -").out == "s SATISFIABLE\nv x1 x2\n");
}

}  // namespace
}  // namespace lazuli::test

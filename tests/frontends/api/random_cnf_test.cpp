// Lazuli's core against CaDiCaL, on seeded random formulas and settings.
#include <catch2/catch.hpp>
#include <set>

#include "frontends/api/cadical_engine.hpp"
#include "frontends/dimacs/drat.hpp"
#include "lcg/base/random.hpp"
#include "lcg/strategy/solve_cnf.hpp"
#include "tests/support/cnf/rup_checker.hpp"
#include "tests/support/files/scratch.hpp"

namespace lazuli::test {
namespace {

/// Mostly ternary clauses. Literals may repeat or clash, and `ragged` allows any length from 0.
model::Cnf random_cnf(Random& random, std::int64_t variables, std::int64_t clauses, bool ragged) {
  model::Cnf cnf{static_cast<std::int32_t>(variables), clauses, {}};
  for (std::int64_t clause = 0; clause < clauses; ++clause) {
    std::int64_t size = random.one_in(8) ? random.between(2, 6) : 3;
    if (ragged && random.one_in(10)) size = random.one_in(20) ? 0 : random.between(1, 2);
    for (; size > 0; --size) {
      const auto variable = static_cast<std::int32_t>(random.between(1, variables));
      cnf.literals.push_back(random.one_in(2) ? variable : -variable);
    }
    cnf.literals.push_back(0);
  }
  return cnf;
}

/// Small values make rare events, such as reductions and restarts, happen on small formulas.
Request random_request(Random& random) {
  Request request;
  request.options.seed = random.next();
  for (const OptionInfo& option : option_table()) {
    if (random.one_in(2)) continue;
    const std::int64_t max = random.one_in(4) ? option.max : std::min(option.max, option.min + 8);
    request.options.*option.field = random.between(option.min, max);
  }
  return request;
}

/// Solves with both engines, checks their proofs or our solution, and returns the status.
Status compare_engines(const model::Cnf& cnf, const Request& request) {
  const Scratch scratch;
  io::Output our_proof(scratch.path("ours"));
  io::Output their_proof(scratch.path("theirs"));
  dimacs::DratWriter writer(our_proof);
  const Outcome ours = solve_cnf(cnf, request, StopToken(), &writer);
  REQUIRE(ours.status == api::solve_with_cadical(cnf, request, StopToken(), &their_proof).status);
  if (ours.status == Status::Satisfiable) {
    REQUIRE_FALSE(model::first_false_clause(cnf, ours.best.value().values));
    return ours.status;
  }
  our_proof.commit();
  their_proof.commit();
  REQUIRE_THAT(refutation_fault(cnf, scratch.read("ours")), Catch::Equals(""));
  REQUIRE_THAT(refutation_fault(cnf, scratch.read("theirs")), Catch::Equals(""));
  return ours.status;
}

void compare_on_sizes(int rounds, std::int64_t min_variables, std::int64_t max_variables) {
  std::set<Status> seen;
  for (int seed = 0; seed < rounds; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::int64_t variables = random.between(min_variables, max_variables);
    const std::int64_t clauses = variables * random.between(40, 48) / 10;
    const model::Cnf cnf = random_cnf(random, variables, clauses, variables < 20);
    seen.insert(compare_engines(cnf, random_request(random)));
  }
  CHECK(seen == std::set{Status::Satisfiable, Status::Unsatisfiable});
}

TEST_CASE("both engines agree on small formulas, and their proofs hold") {
  compare_on_sizes(400, 1, 60);
}

TEST_CASE("both engines agree on formulas that take many conflicts", "[slow]") {
  compare_on_sizes(30, 130, 180);
}

TEST_CASE("both engines list the same solutions, each once") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::int64_t variables = random.between(1, 9);
    const model::Cnf cnf = random_cnf(random, variables, random.between(0, 3 * variables), true);
    Request request = random_request(random);
    request.enumerate = true;
    std::set<std::vector<Value>> listed;
    request.on_solution = [&](const Solution& solution) { listed.insert(solution.values); };
    const Outcome ours = solve_cnf(cnf, request, StopToken());
    const auto our_list = std::exchange(listed, {});
    const Outcome theirs = api::solve_with_cadical(cnf, request, StopToken());
    REQUIRE(our_list == listed);
    REQUIRE(ours.status == theirs.status);
    REQUIRE((ours.complete && theirs.complete));
    REQUIRE((ours.solutions == listed.size() && theirs.solutions == listed.size()));
  }
}

TEST_CASE("a stop requested before CaDiCaL starts is not lost") {
  StopToken stop;
  stop.request();
  CHECK(api::solve_with_cadical({1, 1, {1, 0}}, Request(), stop).status == Status::Unknown);
}

}  // namespace
}  // namespace lazuli::test

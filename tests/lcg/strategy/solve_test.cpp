#include "lcg/strategy/solve.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

namespace lazuli {
namespace {

/// Maximise x in 0..`max`, with nothing else to it.
Problem lone_variable(Value max) {
  return {[max](Engine& engine, Purpose) {
            const IntView x = engine.new_int(0, max);
            return Instance{{x}, {-x}, {}};
          },
          [](const std::vector<Value>& values) { return values; }, true};
}

Value counter(const Outcome& outcome, std::string_view name) {
  const std::vector<Counter>& counters = outcome.statistics.counters;
  return std::find_if(counters.begin(), counters.end(),
                      [&](const Counter& counter) { return counter.name == name; })
      ->value;
}

TEST_CASE("A wide objective is not improved one unit at a time") {
  const Outcome outcome = solve(lone_variable(kMaxValue), {}, StopToken());
  CHECK(outcome.status == Status::Optimal);
  CHECK(outcome.best->objective == std::vector{kMaxValue});
  CHECK(outcome.bound == kMaxValue);
  CHECK(outcome.solutions < 200);
}

TEST_CASE("Enumeration does not keep a literal for each solution", "[slow]") {
  Request request;
  request.enumerate = true;
  const Outcome outcome = solve(lone_variable(49'999), request, StopToken());
  CHECK(outcome.solutions == 50'000);
  CHECK(outcome.complete);
  CHECK(counter(outcome, "booleans") < 10'000);
}

TEST_CASE("A solution limit leaves the enumeration incomplete") {
  Request request;
  request.enumerate = true;
  request.solution_limit = 3;
  const Outcome outcome = solve(lone_variable(9), request, StopToken());
  CHECK(outcome.solutions == 3);
  CHECK(outcome.status == Status::Satisfiable);
  CHECK_FALSE(outcome.complete);
}

TEST_CASE("An interrupted run keeps its solution and claims no more") {
  StopToken stop;
  Request request;
  request.on_solution = [&](const Solution&) { stop.request(); };
  const Outcome outcome = solve(lone_variable(1000), request, stop);
  CHECK(outcome.status == Status::Satisfiable);
  CHECK(outcome.solutions == 1);
  CHECK(outcome.bound == 1000);
  CHECK(solve(lone_variable(1000), {}, stop).status == Status::Unknown);
}

/// Claims that x >= 5 forces y >= 5, which the problem does not say.
class Overeager : public Propagator {
 public:
  Overeager(IntView x, IntView y) : x_(x), y_(y) {}
  [[nodiscard]] std::string_view name() const override { return "overeager"; }
  void attach(Engine& engine) override { engine.watch_lb(x_); }
  bool propagate(Engine& engine) override {
    return engine.lb(x_) < 5 || engine.infer(y_ >= 5, {x_ >= 5});
  }

 private:
  IntView x_;
  IntView y_;
};

TEST_CASE("A known solution exposes the propagator that excludes it") {
  const Problem problem{[](Engine& engine, Purpose) {
                          const IntView x = engine.new_int(0, 9);
                          const IntView y = engine.new_int(0, 9);
                          engine.post(std::make_unique<Overeager>(x, y));
                          return Instance{{x, y}, {}, {}};
                        },
                        [](const std::vector<Value>&) { return std::vector<Value>{}; }};
  Request request;
  request.known_solution = {7, 6};
  CHECK(solve(problem, request, StopToken()).status == Status::Satisfiable);
  request.known_solution = {7, 2};
  CHECK_THROWS_WITH(solve(problem, request, StopToken()),
                    Catch::Contains("overeager excludes the known solution: i0 >= 5, so i1 >= 5"));
}

}  // namespace
}  // namespace lazuli

#include "lcg/search/search.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

#include "lcg/base/random.hpp"
#include "propagators/arithmetic/linear.hpp"

namespace lazuli {
namespace {

using Result = Search::Result;

/// One pigeon more than holes; each pigeon need only be placed if its returned literal is true.
std::vector<Atom> add_pigeons(Engine& engine, int holes) {
  std::vector<Atom> present;
  std::vector<IntView> pigeons;
  for (int i = 0; i <= holes; ++i) {
    const IntView x = engine.new_int(0, holes);
    present.push_back(x > 0);
    for (const IntView& other : pigeons) {
      for (int hole = 1; hole <= holes; ++hole) engine.add_clause({x != hole, other != hole});
    }
    pigeons.push_back(x);
  }
  return present;
}

TEST_CASE("A core holds the assumptions that clash, and the search can go on") {
  const StopToken stop;
  Engine engine(stop);
  const std::vector<Atom> present = add_pigeons(engine, 5);
  const IntView bystander = engine.new_int(0, 1000);
  std::vector<Atom> assumptions = present;
  assumptions.insert(assumptions.begin() + 2, bystander == 17);
  Search search(engine, {});

  REQUIRE(search.solve(assumptions) == Result::Refuted);
  std::vector<Atom> core;
  for (const std::size_t position : search.core()) core.push_back(assumptions[position]);
  CHECK(core == present);
  assumptions.pop_back();
  REQUIRE(search.solve(assumptions) == Result::Solved);
  CHECK(engine.lb(bystander) == 17);

  search.backtrack(0);
  for (const Atom atom : present) engine.require(atom);
  REQUIRE(search.solve(assumptions) == Result::Refuted);
  CHECK(engine.infeasible());
  CHECK(search.core().empty());
}

TEST_CASE("Cores of random linear problems are infeasible subsets of the assumptions") {
  int cores = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const auto build = [seed](Engine& engine) {
      Random random(seed);
      std::vector<IntView> x;
      for (int i = 0; i < 8; ++i) x.push_back(engine.new_int(0, 20));
      for (int row = 0; row < 5; ++row) {
        LinearSum sum(random.between(-30, 0));
        for (int i = 0; i < 3; ++i) sum.add(x[random.below(8)], random.between(-3, 4));
        post_linear(engine, sum);
      }
      std::vector<Atom> assumptions;
      for (const IntView& y : x) {
        const Value value = random.between(0, 20);
        assumptions.push_back(random.one_in(3)   ? y == value
                              : random.one_in(2) ? y >= value
                                                 : y != value);
      }
      return assumptions;
    };
    const StopToken stop;
    Engine first(stop);
    const std::vector<Atom> assumptions = build(first);
    Search search(first, {});
    if (search.solve(assumptions) == Result::Solved) continue;
    ++cores;
    Engine second(stop);
    build(second);
    for (const std::size_t position : search.core()) second.require(assumptions.at(position));
    REQUIRE(Search(second, {}).solve() == Result::Refuted);
  }
  CHECK(cores > 50);
}

TEST_CASE("A budget pauses the search, and a stop interrupts it") {
  StopToken stop;
  Engine engine(stop);
  const std::vector<Atom> present = add_pigeons(engine, 9);
  Search search(engine, {});
  CHECK(search.solve(present, 50) == Result::Paused);
  CHECK(search.conflicts() >= 50);
  stop.request();
  CHECK_THROWS_AS(search.solve(present), Interrupted);
}

TEST_CASE("A seed repeats its run, and another seed takes another") {
  const auto work = [](std::uint64_t seed) {
    const StopToken stop;
    Engine engine(stop);
    const std::vector<Atom> present = add_pigeons(engine, 7);
    REQUIRE(Search(engine, {.seed = seed}).solve(present) == Result::Refuted);
    return engine.work();
  };
  CHECK(work(1) == work(1));
  CHECK(work(1) != work(2));
}

/// Counts its calls, and never prunes.
class Idle : public Propagator {
 public:
  Idle(IntView x, int& calls) : x_(x), calls_(calls) {}
  [[nodiscard]] std::string_view name() const override { return "idle"; }
  [[nodiscard]] bool redundant() const override { return true; }
  void attach(Engine& engine) override { engine.watch_lb(x_); }
  bool propagate(Engine& engine) override {
    ++calls_;
    engine.spend(100);
    return true;
  }

 private:
  IntView x_;
  int& calls_;
};

TEST_CASE("A redundant propagator that never prunes backs off, but not for good") {
  const StopToken stop;
  Engine engine(stop);
  const IntView x = engine.new_int(0, 100'000);
  int calls = 0;
  engine.post(std::make_unique<Idle>(x, calls));
  for (Value bound = 1; bound <= 20'000; ++bound) {
    engine.require(x >= bound);
    engine.spend(100);
    if (!engine.propagate()) FAIL();
  }
  CHECK(calls > 100);
  CHECK(calls < 2000);
}

}  // namespace
}  // namespace lazuli

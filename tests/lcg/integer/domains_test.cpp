// Literals and bounds stay in step, whatever literals exist and whenever they were made.
#include <catch2/catch.hpp>
#include <set>

#include "lcg/base/random.hpp"
#include "lcg/integer/engine.hpp"

namespace lazuli {
namespace {

constexpr Value kReach = 8;

struct Statement {
  int kind;
  Value value;

  [[nodiscard]] Atom about(const IntView& x) const {
    return kind == 0 ? x >= value : kind == 1 ? x <= value : kind == 2 ? x == value : x != value;
  }
  [[nodiscard]] bool holds(Value v) const {
    return kind == 0 ? v >= value : kind == 1 ? v <= value : (v == value) == (kind == 2);
  }
};

Statement draw(Random& random) {
  return {static_cast<int>(random.below(4)), random.between(-kReach, kReach)};
}

bool agrees(const Engine& engine, Atom atom, Statement statement, const std::set<Value>& values) {
  std::size_t holding = 0;
  for (const Value value : values) holding += statement.holds(value) ? 1 : 0;
  return engine.is_true(atom) == (holding == values.size()) &&
         engine.is_false(atom) == (holding == 0);
}

TEST_CASE("The domain and every literal follow a plain set of values") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Value> initial;
    for (int i = 0; i < 10; ++i) initial.push_back(random.between(-kReach, kReach));
    const StopToken stop;
    Engine engine(stop);
    const IntView x = engine.new_int(Domain::of_values(initial));
    std::vector<std::pair<Statement, Lit>> literals;
    for (std::size_t i = random.below(12); i > 0; --i) {
      const Statement statement = draw(random);
      literals.emplace_back(statement, engine.literal(statement.about(x)));
    }
    std::vector<std::set<Value>> levels{{initial.begin(), initial.end()}};
    bool consistent = true;
    for (int step = 0; step < 60; ++step) {
      const Statement next = draw(random);
      if (engine.is_false(next.about(x))) {
        levels.resize(1 + random.below(levels.size()));
        engine.backtrack(static_cast<std::uint32_t>(levels.size() - 1));
      } else {
        engine.decide(next.about(x));
        levels.push_back(levels.back());
        std::erase_if(levels.back(), [&](Value value) { return !next.holds(value); });
      }
      const std::set<Value>& values = levels.back();
      const Statement probe = draw(random);
      consistent = consistent && engine.propagate() &&
                   engine.values(x) == std::vector(values.begin(), values.end()) &&
                   engine.size_estimate(x) >= std::ssize(values) &&
                   agrees(engine, probe.about(x), probe, values);
      for (const auto& [statement, lit] : literals) {
        consistent = consistent && agrees(engine, lit, statement, values);
      }
    }
    REQUIRE(consistent);
  }
}

TEST_CASE("A literal made for an old bound is undone with that bound") {
  const StopToken stop;
  Engine engine(stop);
  const IntView x = engine.new_int(0, 1'000'000'000);
  for (const Value bound : {10, 20, 30}) engine.decide(x >= bound);
  const Lit late = engine.transient_literal(x >= 15);
  CHECK(engine.trail().assignment(late.var()).level == 2);
  engine.backtrack(2);
  CHECK(engine.is_true(late));
  engine.backtrack(1);
  CHECK(engine.trail().is_free(late.var()));
}

TEST_CASE("Literals that no clause has are reclaimed and reused") {
  const StopToken stop;
  Engine engine(stop);
  const IntView x = engine.new_int(0, 1000);
  const Lit pinned = engine.literal(x >= 1);
  const Lit learnt = engine.transient_literal(x >= 2);
  engine.add_clause({learnt, engine.new_bool()});
  engine.transient_literal(x >= 3);
  engine.require(x != 500);
  REQUIRE(engine.propagate());
  engine.reclaim_literals();
  CHECK(engine.domains().find_literal(x >= 1) == pinned);
  CHECK(engine.domains().find_literal(x >= 2) == learnt);
  CHECK_FALSE(engine.domains().find_literal(x >= 3));
  CHECK_FALSE(engine.contains(x, 500));
  const std::uint32_t variables = engine.trail().variables();
  const Lit reused = engine.transient_literal(x >= 700);
  CHECK(engine.trail().variables() == variables);
  engine.decide(reused);
  CHECK(engine.lb(x) == 700);
}

TEST_CASE("A sparse domain costs its values, not its width") {
  const StopToken stop;
  Engine engine(stop);
  const IntView x = engine.new_int(Domain::of_values({1, 1'000'000'000}));
  CHECK(engine.domains().variables() == 0);
  engine.decide(x >= 2);
  CHECK(engine.lb(x) == 1'000'000'000);
}

}  // namespace
}  // namespace lazuli

// The satisfiable example of Karoui, Huguet, Lopez and Naanaa, under forward checking as they have
// it.
#include "lcg/strategy/trees/discrepancy.hpp"

#include <catch2/catch.hpp>

namespace lazuli {
namespace {

bool are_compatible(std::size_t i, Value a, std::size_t j, Value b) {
  if (i > j) return are_compatible(j, b, i, a);
  if (i == 1) return a == 4 || b == 4;
  return a < 4 ? b != 4 : j == 1 || (b != 2 && b != 3);
}

class ForwardCheck final : public Propagator {
 public:
  explicit ForwardCheck(std::vector<IntView> x) : x_(std::move(x)) {}
  [[nodiscard]] std::string_view name() const override { return "forward"; }
  void attach(Engine& engine) override {
    for (const IntView& x : x_) engine.watch_fixed(x);
  }
  bool propagate(Engine& engine) override {
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t j = 0; j < 3 && engine.is_fixed(x_[i]); ++j) {
        const Value a = engine.lb(x_[i]);
        for (Value b = 0; b <= 4 && j != i; ++b) {
          if (!are_compatible(i, a, j, b) && !engine.infer(x_[j] != b, {x_[i] == a})) return false;
        }
      }
    }
    return true;
  }

 private:
  std::vector<IntView> x_;
};

struct Yields {
  Yields() { engine.post(std::make_unique<ForwardCheck>(x)); }

  bool assume(std::span<const Atom> path) {
    engine.backtrack(0);
    return engine.propagate() && std::ranges::all_of(path, [this](Atom atom) {
             if (engine.is_false(atom)) return false;
             engine.decide(atom);
             return engine.propagate();
           });
  }
  TreeWalk::Step next_event(TreeWalk::Step step = TreeWalk::Step::Moved) {
    while (step == TreeWalk::Step::Moved) step = walk.step();
    return step;
  }

  StopToken stop;
  Engine engine{stop};
  std::vector<IntView> x{engine.new_int(0, 4), engine.new_int(0, 4), engine.new_int(0, 4)};
  WeightedForking forking{engine, x};
  TreeWalk walk{forking, [this](std::span<const Atom> path) { return assume(path); }, 0};
};

TEST_CASE("Cut-offs give the paper's weights, and a solution with a budget of 2") {
  Yields search;
  REQUIRE(search.next_event() == TreeWalk::Step::NewPass);
  CHECK(search.forking.weights == std::vector<std::int64_t>{1, 1, 0});
  REQUIRE(search.next_event() == TreeWalk::Step::NewPass);
  CHECK(search.forking.weights == std::vector<std::int64_t>{2, 3, 0});
  CHECK(search.next_event() == TreeWalk::Step::AtLeaf);
  CHECK(search.walk.budget() == 2);
}

TEST_CASE("Without weights it takes a budget of 4") {
  struct Plain : WeightedForking {
    using WeightedForking::WeightedForking;
    void cut_off(std::uint32_t /*variable*/) override {}
  };
  Yields search;
  Plain forking(search.engine, search.x);
  TreeWalk walk(
      forking, [&](std::span<const Atom> path) { return search.assume(path); }, 0);
  while (walk.step() != TreeWalk::Step::AtLeaf) continue;
  CHECK(walk.budget() == 4);
}

TEST_CASE("The pass that cuts nothing off meets all seven solutions") {
  Yields search;
  int leaves = 0;
  for (auto step = search.next_event(); step != TreeWalk::Step::Exhausted;) {
    const bool is_leaf = step == TreeWalk::Step::AtLeaf;
    leaves = is_leaf ? leaves + 1 : 0;
    step = search.next_event(is_leaf ? search.walk.leave() : TreeWalk::Step::Moved);
  }
  CHECK(leaves == 7);
}

}  // namespace
}  // namespace lazuli

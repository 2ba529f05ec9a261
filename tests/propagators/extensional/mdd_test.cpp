#include "propagators/extensional/mdd.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <set>

#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

/// It starts in state 0.
struct Automaton {
  std::uint32_t states;
  std::vector<Diagram::Edge> transitions;
  std::vector<std::uint32_t> accepting;

  [[nodiscard]] bool accepts(const std::vector<Value>& word) const {
    std::set<std::uint32_t> current{0};
    for (const Value symbol : word) {
      std::set<std::uint32_t> next;
      for (const auto& [from, label, to] : transitions) {
        if (label == symbol && current.contains(from)) next.insert(to);
      }
      current = next;
    }
    return std::any_of(accepting.begin(), accepting.end(),
                       [&](std::uint32_t state) { return current.contains(state); });
  }

  void post(Engine& engine, const std::vector<IntView>& list) const {
    if (const auto diagram = unroll(engine, list, transitions, states, 0, accepting)) {
      post_mdd(engine, list, *diagram);
    } else {
      engine.require(kFalse);
    }
  }
};

std::string fault_of(std::size_t longest, Value min, Value max) {
  const auto draw_one = [=](Case& draw) {
    const std::vector<IntView> list = draw.integers(draw.size(1, longest), min, max);
    const auto states = static_cast<std::uint32_t>(draw.size(1, 5));
    const auto state = [&] { return static_cast<std::uint32_t>(draw.random().below(states)); };
    Automaton automaton{states, {}, {state(), state()}};
    for (Value count = states * draw.number(2, max - min + 3); count > 0; --count) {
      automaton.transitions.push_back({state(), draw.number(min, max + 1), state()});
    }
    return Constraint{[=](const Assignment& value) { return automaton.accepts(value(list)); },
                      [=](Engine& engine) { automaton.post(engine, list); }, Consistency::Domain};
  };
  return find_fault(draw_one, {.cases = 1500});
}

TEST_CASE("An unrolled automaton is domain consistent") {
  CHECK(fault_of(8, 0, 1) == "");
  CHECK(fault_of(5, -1, 2) == "");
}

TEST_CASE("A nondeterministic automaton is unrolled with equal nodes merged") {
  Workbench bench;
  std::vector<IntView> word(4);
  for (IntView& x : word) x = bench.integer(0, 1);
  // The third symbol is 1. States 1 and 5 behave alike, and 6 is a dead end.
  const Automaton automaton{7,
                            {{0, 0, 1},
                             {0, 1, 5},
                             {0, 1, 6},
                             {1, 0, 2},
                             {1, 1, 2},
                             {5, 0, 2},
                             {5, 1, 2},
                             {2, 1, 3},
                             {3, 0, 4},
                             {3, 1, 4},
                             {3, 7, 4}},
                            {4}};
  CHECK(unroll(bench.engine(), word, automaton.transitions, 7, 0, {4}).value().nodes == 5);
  automaton.post(bench.engine(), word);
  REQUIRE(bench.assume());
  CHECK(bench.count(word) == 8);
}

TEST_CASE("A diagram is explained by a cut") {
  Workbench bench;
  std::vector<IntView> word(3);
  for (IntView& x : word) x = bench.integer(0, 1'000'000'000);
  // The last symbol repeats the first.
  Automaton automaton{8, {}, {7}};
  for (std::uint32_t first = 0; first < 3; ++first) {
    automaton.transitions.push_back({0, first, 1 + first});
    for (const Value any : {0, 1, 2}) automaton.transitions.push_back({1 + first, any, 4 + first});
    automaton.transitions.push_back({4 + first, first, 7});
  }
  automaton.post(bench.engine(), word);
  REQUIRE(bench.assume({word[1] != 1, word[0] != 1}));
  CHECK(bench.bounds(word[1]) == Interval{0, 2});
  CHECK(bench.has_reason(word[2] != 1, {word[0] != 1}));
}

TEST_CASE("Five symbols of a+b+a+ or c+ unroll to 18 arcs, of which the last two a's are merged") {
  Workbench bench;
  std::vector<IntView> list;
  while (list.size() < 5) list.push_back(bench.integer(0, 2));
  const std::vector<Diagram::Edge> moves{{0, 0, 1}, {1, 0, 1}, {1, 1, 2}, {2, 1, 2},
                                         {2, 0, 3}, {3, 0, 3}, {0, 2, 4}, {4, 2, 4}};
  const Diagram diagram = unroll(bench.engine(), list, moves, 5, 0, {3, 4}).value();
  std::vector<std::size_t> sizes;
  for (const auto& layer : diagram.layers) sizes.push_back(layer.size());
  CHECK(sizes == std::vector<std::size_t>{2, 3, 5, 5, 3 - 1});
}

}  // namespace
}  // namespace lazuli::harness

#include "propagators/graph/circuit.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <numeric>

#include "propagators/counting/all_different_value.hpp"
#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

bool is_circuit(const std::vector<Value>& next) {
  std::vector<Value> nodes(next.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  if (!std::is_permutation(next.begin(), next.end(), nodes.begin())) return false;
  std::erase_if(nodes, [&](Value node) { return next[node] == node; });
  if (nodes.empty()) return false;
  std::size_t length = 1;
  for (Value node = next[nodes[0]]; node != nodes[0]; node = next[node]) ++length;
  return length == nodes.size();
}

void post_whole_circuit(Engine& engine, const std::vector<IntView>& successors) {
  post_circuit(engine, successors);
  post_all_different_value(engine, successors, {});
}

/// Whether no path of fixed arcs can close while a node outside it must be visited.
bool subtours_are_prevented(const Engine& engine, const std::vector<IntView>& next) {
  for (Value first = 0; first < std::ssize(next); ++first) {
    std::vector<bool> on_path(next.size());
    Value last = first;
    for (; engine.is_fixed(next[last]) && !on_path[last]; last = engine.lb(next[last])) {
      on_path[last] = true;
    }
    on_path[last] = true;
    if (last == first || !engine.contains(next[last], first)) continue;
    for (Value node = 0; node < std::ssize(next); ++node) {
      if (!on_path[node] && !engine.contains(next[node], node)) return false;
    }
  }
  return true;
}

Constraint circuit(const std::vector<IntView>& next) {
  return {.holds = [=](const Assignment& value) { return is_circuit(value(next)); },
          .post = [=](Engine& engine) { post_whole_circuit(engine, next); },
          .at_fixpoint = [=](const Engine& at) { return subtours_are_prevented(at, next); }};
}

TEST_CASE("Circuit takes any arguments") {
  const auto any = [](Case& draw) {
    const std::size_t size = draw.size(0, 5);
    return circuit(draw.integers(size, draw.number(-1, 0), std::max<Value>(size, 2) - 1));
  };
  CHECK(find_fault(any, {.cases = 1500}) == "");
}

TEST_CASE("Circuit prevents subtours of sparse graphs") {
  const auto sparse = [](Case& draw) {
    const Value size = draw.number(5, 7);
    std::vector<IntView> next;
    for (Value node = 0; node < size; ++node) {
      const Value third = draw.random().one_in(3) ? draw.number(0, size - 1) : node;
      next.push_back(
          draw.variable(Domain::of_values({(node + 1) % size, draw.number(0, size - 1), third})));
    }
    return circuit(next);
  };
  CHECK(find_fault(sparse, {.cases = 1500}) == "");
}

TEST_CASE("Three wide successors have five circuits") {
  Workbench bench;
  std::vector<IntView> next(3);
  for (IntView& x : next) x = bench.integer(-1'000'000'000, 1'000'000'000);
  post_whole_circuit(bench.engine(), next);
  REQUIRE(bench.assume());
  CHECK(bench.count(next) == 5);
}

TEST_CASE("Nodes that cannot be reached are left out before any arc is fixed") {
  Workbench bench;
  std::vector<IntView> next(6);
  for (IntView& x : next) x = bench.integer(0, 5);
  post_whole_circuit(bench.engine(), next);
  REQUIRE(bench.assume({next[0] != 0, next[0] <= 2, next[1] <= 2, next[2] <= 2}));
  for (const Value node : {3, 4, 5}) CHECK(bench.bounds(next[node]) == Interval{node, node});
}

TEST_CASE("A node that every way round passes is on the circuit") {
  Workbench bench;
  std::vector<IntView> next;
  for (const std::vector<Value>& values :
       {std::vector<Value>{1, 2}, {1, 3}, {2, 3}, {3, 4, 5}, {4, 5, 6}, {4, 5, 6}, {0, 1}})
    next.push_back(bench.engine().new_int(Domain::of_values(values)));
  post_circuit(bench.engine(), next);
  REQUIRE(bench.assume());
  CHECK(!bench.engine().contains(next[3], 3));
  CHECK(bench.bounds(next[6]) == Interval{0, 0});
}

}  // namespace
}  // namespace lazuli::harness

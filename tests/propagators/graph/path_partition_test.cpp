#include "propagators/graph/path_partition.hpp"

#include <catch2/catch.hpp>

#include "propagators/arithmetic/linear.hpp"
#include "propagators/counting/at_most_one.hpp"
#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

bool are_paths(const std::vector<Value>& next, Value paths) {
  const Value nodes = std::ssize(next);
  for (Value node = 0; node < nodes; ++node) {
    Value last = node;
    for (Value step = 0; step < nodes; ++step) {
      if (next[last] < 0 || next[last] >= nodes) return false;
      last = next[last];
    }
    const Value is_end = next[node] == node ? 1 : 0;
    if (next[last] != last || std::ranges::count(next, node) - is_end > 1) return false;
    paths -= is_end;
  }
  return paths == 0;
}

void post_whole_partition(Engine& engine, const std::vector<IntView>& next, const IntView& paths) {
  LinearSum ends;
  for (Value node = 0; node < std::ssize(next); ++node) {
    std::vector<Lit> entering;
    ends.add(engine.literal(next[node] == node));
    for (Value from = 0; from < std::ssize(next); ++from) {
      if (from != node) entering.push_back(engine.literal(next[from] == node));
    }
    post_at_most_one(engine, entering);
  }
  post_linear(engine, ends - paths);
  post_linear(engine, LinearSum(paths) - ends);
  post_path_partition(engine, next, paths);
}

Constraint partition(const std::vector<IntView>& next, const IntView& paths) {
  return {[=](const Assignment& value) { return are_paths(value(next), value(paths)); },
          [=](Engine& engine) { post_whole_partition(engine, next, paths); }};
}

/// Each list has a node's successors.
struct PartitionBench : Workbench {
  explicit PartitionBench(const std::vector<std::vector<Value>>& lists) {
    for (const std::vector<Value>& list : lists)
      next.push_back(engine().new_int(Domain::of_values(list)));
    post_whole_partition(engine(), next, paths);
  }
  std::vector<IntView> next;
  IntView paths = integer(0, 20);
};

TEST_CASE("A path partition takes any arguments") {
  const auto any = [](Case& draw) {
    const std::size_t size = draw.size(0, 4);
    const std::vector<IntView> next =
        draw.integers(size, draw.number(-1, 0), std::max<Value>(size, 2) - 1);
    return partition(next, draw.integer(0, 4));
  };
  CHECK(find_fault(any) == "");
}

TEST_CASE("A path partition explains its flows and bottlenecks on sparse graphs") {
  const auto sparse = [](Case& draw) {
    const Value size = draw.number(4, 7);
    std::vector<IntView> next;
    for (Value node = 0; node < size; ++node) {
      const Value third = draw.random().one_in(2) ? draw.number(0, size - 1) : node;
      next.push_back(draw.variable(
          Domain::of_values({std::min(node + 1, size - 1), draw.number(0, size - 1), third})));
    }
    return partition(next, draw.variable({1, draw.number(1, 3)}));
  };
  CHECK(find_fault(sparse, {.cases = 1000}) == "");
}

TEST_CASE("The flow sees a bottleneck that the width of the graph hides") {
  PartitionBench bench({{6}, {3}, {4}, {5}, {4, 5}, {7, 8}, {6}, {7}, {8}});
  REQUIRE(bench.assume());
  CHECK(bench.bounds(bench.paths) == Interval{4, 4});
  // Here every node may be an end, so only the flow gives the bound.
  PartitionBench open({{0, 6}, {1, 3}, {2, 4}, {3, 5}, {4, 5}, {5, 7, 8}, {6}, {7}, {8}});
  REQUIRE(open.assume());
  CHECK(open.bounds(open.paths).min == 4);
}

TEST_CASE("Each strong component needs a path of its own") {
  PartitionBench bench({{0, 1}, {0, 1}, {2, 3, 4}, {2, 3, 4}, {2, 3, 4}});
  REQUIRE(bench.assume());
  CHECK(bench.bounds(bench.paths).min == 2);
}

TEST_CASE("A path may leave the ends for the nodes behind a dominator") {
  PartitionBench bench({{2, 3}, {0, 4}, {1}, {3, 1}, {3}});
  REQUIRE(bench.assume({bench.paths == 1}));
  CHECK(bench.count(bench.next) == 1);
}

TEST_CASE("The nodes behind a bottleneck are one path into it") {
  // 0 and 1 reach an end only through 2.
  PartitionBench bench({{1, 2}, {0, 2}, {0, 2, 3}, {2, 3, 4}, {3, 4}});
  REQUIRE(bench.assume());
  CHECK(!bench.engine().contains(bench.next[2], 0));
  CHECK(!bench.engine().contains(bench.next[3], 2));
}

}  // namespace
}  // namespace lazuli::harness

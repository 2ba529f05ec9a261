// The constraints on graphs. mznlib/lazuli_natives.mzn says what the arguments mean.
#include <array>

#include "frontends/flatzinc/translator.hpp"
#include "lcg/model/numbering.hpp"

namespace lazuli::flatzinc {
namespace {

void post_subgraph(Call& call) {
  call.check(0, call.number(0) >= 0 && call.number(0) <= 2, "0, 1 or 2");
  model::Subgraph graph{static_cast<model::Shape>(call.number(0)),
                        call.number(1) != 0,
                        {},
                        call.booleans(3),
                        call.booleans(4)};
  graph.start = call.number(6);
  graph.edges = model::make_edges(call.numbers(2, 2 * graph.has_edge.size()), graph.has_node.size(),
                                  graph.start);
  const model::List ends = call.integers(5);
  call.check(5, graph.shape == model::Shape::Path ? ends.size() == 2 : ends.size() < 2,
             "two nodes for a path, and otherwise at most one");
  if (!ends.empty()) graph.root = ends[0];
  if (ends.size() == 2) graph.end = ends[1];
  call.to.post(std::move(graph));
}

void post_spanning_tree(Call& call) {
  const model::List list = call.booleans(2);
  const Value nodes = call.number(0);
  if (nodes < 1 || nodes > std::ssize(list) + 1) return call.to.require(call.to.constant(0));
  call.to.post(model::SpanningTree{static_cast<std::uint32_t>(nodes),
                                   model::make_edges(call.numbers(1, 2 * list.size()), nodes, 1),
                                   list, call.integers(3, list.size()), call.equal_to(4)});
}

/// Argument i has the lists one after another, and the next one their lengths.
std::vector<std::vector<Value>> ragged_lists(Call& call, std::size_t i, Call::Size count) {
  const std::vector<Value> cells = call.numbers(i);
  std::vector<std::vector<Value>> lists;
  auto next = cells.begin();
  for (const Value length : call.naturals(i + 1, count)) {
    call.check(i + 1, length <= cells.end() - next, "the lengths of the lists");
    lists.emplace_back(next, next + length);
    next += length;
  }
  call.check(i + 1, next == cells.end(), "the lengths of the lists");
  return lists;
}

void post_stable_matching(Call& call) {
  const model::List ranks = call.integers(0);
  call.to.post(model::StableMatching{
      ranks, model::make_preferences(ragged_lists(call, 1, ranks.size()), ragged_lists(call, 3, {}),
                                     call.numbers(5))});
}

}  // namespace

std::span<const Form> graph_forms() {
  static constexpr auto kForms = std::to_array<Form>({
      {"lazuli_subgraph", 7, nullptr, post_subgraph},
      {"lazuli_spanning_tree", 5, nullptr, post_spanning_tree},
      {"lazuli_path_partition", 3, nullptr,
       [](Call& call) {
         call.to.post(model::PathPartition{call.integers(0), call.number(1), call.equal_to(2)});
       }},
      {"lazuli_stable_matching", 6, nullptr, post_stable_matching},
  });
  return kForms;
}

}  // namespace lazuli::flatzinc

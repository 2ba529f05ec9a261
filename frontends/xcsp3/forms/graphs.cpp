// subgraph, spanningTree, pathPartition and stableMatching.
#include <array>

#include "frontends/xcsp3/forms/forms.hpp"
#include "lcg/model/numbering.hpp"

namespace lazuli::xcsp3 {
namespace {

/// Gives the part's line to an error that has none.
template <class Make>
auto checked_at(const Element& part, Make make) {
  try {
    return make();
  } catch (const InputError& error) {
    throw InputError("in <" + part.name + ">, " + error.what(), part.line);
  }
}

std::vector<model::Edge> read_edges(const Element& element, Context& context, std::size_t nodes) {
  const Element& part = element.child("edges");
  std::vector<Value> ends;
  for (const std::vector<Value>& pair : context.integer_tuples(part, 2))
    ends.insert(ends.end(), pair.begin(), pair.end());
  return checked_at(part, [&] { return model::make_edges(ends, nodes); });
}

model::Shape read_shape(const Element& element) {
  const std::string_view name = element.attribute("shape").value_or("connected");
  if (name == "tree") return model::Shape::Tree;
  if (name == "path") return model::Shape::Path;
  if (name != "connected") element.fail_attribute("shape", "connected, tree or path");
  return model::Shape::Connected;
}

void read_subgraph(const Element& element, Context& context) {
  model::Subgraph graph{read_shape(element),
                        element.flag("directed", false),
                        {},
                        context.list(element.child("nodes"))};
  graph.edges = read_edges(element, context, graph.has_node.size());
  const bool is_path = graph.shape == model::Shape::Path;
  if (graph.shape != model::Shape::Connected || element.find("list") != nullptr)
    graph.has_edge = context.list(element.child("list"), graph.edges.size());
  if (is_path || element.find("root") != nullptr)
    graph.root = context.single(element.child("root"));
  if (is_path) graph.end = context.single(element.child("end"));
  if (!is_path && element.find("end") != nullptr)
    element.fail("<end>", "it only with shape=\"path\"");
  context.post(std::move(graph));
}

void read_spanning_tree(const Element& element, Context& context) {
  const model::List list = context.list(element.child("list"));
  const Element& size = element.child("size");
  const std::vector<Value> nodes = context.integers(size);
  check_count(size, nodes.size(), 1);
  if (nodes[0] < 1 || nodes[0] > std::ssize(list) + 1)
    size.fail(std::to_string(nodes[0]), "from 1 node to one more than there are edges");
  const std::vector<model::Edge> edges = read_edges(element, context, nodes[0]);
  check_count(element.child("edges"), edges.size(), list.size());
  context.post(model::SpanningTree{static_cast<std::uint32_t>(nodes[0]), edges, list,
                                   context.list(element.child("weights"), list.size()),
                                   context.condition(element.child("condition"))});
}

void read_path_partition(const Element& element, Context& context) {
  const Element& list = element.child("list");
  context.post(model::PathPartition{context.list(list), list.integer("startIndex", 0),
                                    context.condition(element.child("condition"))});
}

void read_stable_matching(const Element& element, Context& context) {
  const auto choices = context.integer_sets(element.child("choices"));
  const auto priorities = context.integer_sets(element.child("priorities"));
  const std::vector<Value> capacities = context.integers(element.child("capacities"));
  context.post(model::StableMatching{
      context.list(element.child("list"), choices.size()), checked_at(element, [&] {
        return model::make_preferences(choices, priorities, capacities);
      })});
}

}  // namespace

std::span<const Form> graph_forms() {
  static constexpr auto kForms = std::to_array<Form>({
      {"subgraph", read_subgraph, "@shape @directed nodes edges list root end"},
      {"spanningTree", read_spanning_tree, "size edges list weights condition"},
      {"pathPartition", read_path_partition, "list list@startIndex condition"},
      {"stableMatching", read_stable_matching, "list choices priorities capacities"},
  });
  return kForms;
}

}  // namespace lazuli::xcsp3

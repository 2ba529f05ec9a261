#include "lazuli/graphs.hpp"

#include "frontends/library/access.hpp"
#include "lcg/model/numbering.hpp"

namespace lazuli::v1 {
namespace {

using detail::Access;
using detail::ModelData;
using detail::require;

std::vector<model::Edge> checked_edges(const std::vector<Edge>& edges, std::size_t nodes) {
  std::vector<Value> ends;
  for (const auto [from, to] : edges) ends.insert(ends.end(), {from, to});
  return detail::guarded([&] { return model::make_edges(ends, nodes); });
}

Constraint shaped(model::Shape shape, const Subgraph& graph, const Exprs& ends) {
  require(graph.has_edge.size() == graph.edges.size() ||
              (graph.has_edge.empty() && shape == model::Shape::Connected),
          "a subgraph needs an expression for each edge");
  return Access::constraint(
      [=, edges = checked_edges(graph.edges, graph.has_node.size())](ModelData& to) {
        model::Subgraph data{shape, graph.is_directed, edges, to.import(graph.has_node),
                             to.import(graph.has_edge)};
        if (!ends.empty()) data.root = to.import(ends[0]);
        if (ends.size() == 2) data.end = to.import(ends[1]);
        return data;
      });
}

}  // namespace

Constraint connected(const Subgraph& graph) { return shaped(model::Shape::Connected, graph, {}); }
Constraint connected(const Subgraph& graph, const Expr& root) {
  return shaped(model::Shape::Connected, graph, {root});
}
Constraint tree(const Subgraph& graph) { return shaped(model::Shape::Tree, graph, {}); }
Constraint tree(const Subgraph& graph, const Expr& root) {
  return shaped(model::Shape::Tree, graph, {root});
}
Constraint path(const Subgraph& graph, const Expr& from, const Expr& to) {
  return shaped(model::Shape::Path, graph, {from, to});
}

Constraint spanning_tree(std::size_t nodes, const std::vector<Edge>& edges, const Exprs& has_edge,
                         const Exprs& weights, const Expr& total) {
  require(has_edge.size() == edges.size() && weights.size() == edges.size(),
          "spanning_tree needs an expression and a weight for each edge");
  require(nodes >= 1 && nodes <= edges.size() + 1,
          "spanning_tree needs from 1 node to one more than it has edges");
  return Access::constraint([=, checked = checked_edges(edges, nodes)](ModelData& to) {
    return model::SpanningTree{static_cast<std::uint32_t>(nodes),
                               checked,
                               to.import(has_edge),
                               to.import(weights),
                               {model::Relation::Eq, to.import(total)}};
  });
}

Constraint path_partition(const Exprs& successors, const Expr& paths) {
  return Access::constraint([=](ModelData& to) {
    return model::PathPartition{to.import(successors), 0, {model::Relation::Eq, to.import(paths)}};
  });
}

Constraint stable_matching(const Exprs& ranks, const Preferences& preferences) {
  require(ranks.size() == preferences.choices.size(),
          "stable_matching needs choices for each rank");
  const auto checked = detail::guarded([&] {
    return model::make_preferences(preferences.choices, preferences.priorities,
                                   preferences.capacities);
  });
  return Access::constraint([=](ModelData& to) {
    return model::StableMatching{to.import(ranks), checked};
  });
}

}  // namespace lazuli::v1

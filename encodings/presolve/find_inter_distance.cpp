// Tasks of one length on one machine, and cliques of |x - y| >= p for one p, become allDistant.
#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "encodings/presolve/cliques.hpp"
#include "encodings/presolve/finders.hpp"
#include "encodings/presolve/separations.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::presolve {
namespace {

using model::Expr;

constexpr std::size_t kSmallestList = 3;
/// Three numbers of this size add up without leaving the supported range.
constexpr Value kModerate = kMaxValue / 4;

/// A length that at least half of the tasks have. Among fewer, equal lengths are mostly chance.
void find_equal_lengths(Rewrite& rewrite, std::size_t index, const model::NoOverlap& boxes) {
  const std::size_t tasks = boxes.origins.size();
  if (tasks < kSmallestList || boxes.origins[0].size() != 1) return;
  std::map<Expr, model::List> by_length;
  for (std::size_t task = 0; task < tasks; ++task) {
    Expr length = boxes.lengths[task][0];
    if (const std::optional<Value> value = rewrite.constant(length)) {
      if (*value <= 0) continue;
      length = rewrite.pool().constant(*value);
    }
    by_length[length].push_back(boxes.origins[task][0]);
  }
  for (auto& [length, starts] : by_length) {
    if (starts.size() < kSmallestList || 2 * starts.size() < tasks) continue;
    rewrite.add_implied(model::AllDistant{std::move(starts), {model::Relation::Ge, length}}, index);
  }
}

/// The separations by one distance. Each graph numbers its own vertices, since there may be many.
struct Graph {
  model::List variables;
  std::map<Expr, std::size_t> vertices;
  std::vector<Edge> edges;
  std::vector<std::size_t> constraints;  // By edge.

  std::size_t vertex(Expr variable) {
    const auto [entry, is_new] = vertices.try_emplace(variable, variables.size());
    if (is_new) variables.push_back(variable);
    return entry->second;
  }
};

Expr expression_of(model::ExpressionPool& pool, const Distance& distance) {
  if (!distance.variable) return pool.constant(distance.constant);
  if (distance.constant == 0) return *distance.variable;
  return pool.apply(model::Op::Add, {*distance.variable, pool.constant(distance.constant)});
}

/// allDistant has a better encoding of a variable distance than its pairs have one by one.
bool gains_by_replacing(const Rewrite& rewrite, const Distance& distance, const Graph& graph) {
  const auto is_moderate = [&](Expr variable) {
    const Domain& domain = *rewrite.domain(variable);
    return domain.min() >= -kModerate && domain.max() <= kModerate;
  };
  return distance.variable && is_moderate(*distance.variable) && distance.constant >= -kModerate &&
         distance.constant <= kModerate && std::ranges::all_of(graph.variables, is_moderate);
}

/// Dense graphs have many cliques that mostly repeat each other. Of those only the largest is kept.
void find_cliques(Rewrite& rewrite, const Distance& distance, const Graph& graph) {
  std::vector<Clique> cliques =
      cover_by_cliques(graph.edges, kSmallestList, [&] { rewrite.poll(); });
  sort_stably(cliques, std::greater(), [](const Clique& clique) { return clique.vertices.size(); });
  const bool replaces = gains_by_replacing(rewrite, distance, graph);
  std::vector<bool> taken(graph.edges.size());
  for (const Clique& clique : cliques) {
    const auto shared = std::ranges::count_if(clique.edges, [&](auto edge) { return taken[edge]; });
    if (2 * shared > std::ssize(clique.edges)) continue;
    model::AllDistant constraint{{},
                                 {model::Relation::Ge, expression_of(rewrite.pool(), distance)}};
    for (const std::size_t vertex : clique.vertices) {
      constraint.list.push_back(graph.variables[vertex]);
    }
    std::vector<std::size_t> parts;
    for (const std::size_t edge : clique.edges) {
      taken[edge] = true;
      parts.push_back(graph.constraints[edge]);
    }
    // Cliques that share a pair would each encode it.
    if (replaces && shared == 0) {
      rewrite.replace(parts, std::move(constraint));
    } else {
      rewrite.add_implied(std::move(constraint), parts.front());
    }
  }
}

}  // namespace

void find_inter_distance(Rewrite& rewrite) {
  rewrite.each<model::NoOverlap>([&](std::size_t index, const model::NoOverlap& boxes) {
    find_equal_lengths(rewrite, index, boxes);
  });
  std::map<Distance, Graph> graphs;
  rewrite.each<model::Intension>([&](std::size_t index, const model::Intension& intension) {
    const std::optional<Separation> pair = read_separation(rewrite.pool(), intension.predicate);
    if (!pair || (!pair->distance.variable && pair->distance.constant <= 0)) return;
    Graph& graph = graphs[pair->distance];
    graph.edges.push_back({graph.vertex(pair->a), graph.vertex(pair->b)});
    graph.constraints.push_back(index);
  });
  for (const auto& [distance, graph] : graphs) find_cliques(rewrite, distance, graph);
}

}  // namespace lazuli::presolve

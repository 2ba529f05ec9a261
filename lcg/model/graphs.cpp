#include "lcg/model/graphs.hpp"

#include <algorithm>

namespace lazuli::model {
namespace {

using Neighbours = std::vector<std::vector<std::size_t>>;

void flood(const Neighbours& neighbours, std::size_t from, std::vector<Value>& is_reached) {
  is_reached[from] = 1;
  for (std::vector<std::size_t> open{from}; !open.empty();) {
    const std::size_t node = open.back();
    open.pop_back();
    for (const std::size_t next : neighbours[node]) {
      if (is_reached[next] == 0) open.push_back(next);
      is_reached[next] = 1;
    }
  }
}

/// If any chosen node reaches all the others, this one does.
std::optional<std::size_t> likely_root(const Neighbours& neighbours,
                                       const std::vector<Value>& has_node) {
  std::optional<std::size_t> last;
  std::vector<Value> is_reached(has_node.size());
  for (std::size_t node = 0; node < has_node.size(); ++node) {
    if (has_node[node] != 0 && is_reached[node] == 0)
      flood(neighbours, last.emplace(node), is_reached);
  }
  return last;
}

}  // namespace

bool has_shape(const Subgraph& graph, Chosen chosen) {
  auto& [has_node, has_edge, root, end] = chosen;
  Neighbours neighbours(has_node.size());
  std::vector<int> degrees(has_node.size());
  Value edges = 0;
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const auto [from, to] = graph.edges[i];
    const bool has_ends = has_node[from] != 0 && has_node[to] != 0;
    if (has_edge.empty() ? !has_ends : has_edge[i] == 0) continue;
    if (!has_ends || (!has_edge.empty() && has_edge[i] != 1)) return false;
    neighbours[from].push_back(to);
    if (!graph.is_directed) neighbours[to].push_back(from);
    ++degrees[from];
    ++degrees[to];
    ++edges;
  }
  if (!root) root = likely_root(neighbours, has_node);
  if (!root) return false;
  std::vector<Value> is_reached(has_node.size());
  flood(neighbours, *root, is_reached);
  if (is_reached != has_node) return false;
  if (graph.shape == Shape::Connected) return true;
  if (edges + 1 != std::ranges::count(has_node, 1)) return false;
  if (graph.shape == Shape::Tree) return true;
  ++degrees[*root];
  ++degrees[end.value()];
  return has_node[*end] == 1 && std::ranges::max(degrees) == 2;
}

std::optional<Value> count_paths(const std::vector<std::size_t>& successors) {
  std::vector<std::optional<std::size_t>> predecessors(successors.size());
  for (std::size_t node = 0; node < successors.size(); ++node) {
    if (successors[node] != node) predecessors[successors[node]] = node;
  }
  // Walking back from the ends misses a node of a cycle, and all but one predecessor of a node.
  Value paths = 0;
  std::size_t visited = 0;
  for (std::size_t end = 0; end < successors.size(); ++end) {
    if (successors[end] != end) continue;
    ++paths;
    for (std::optional<std::size_t> node = end; node; node = predecessors[*node]) ++visited;
  }
  return visited == successors.size() ? std::optional(paths) : std::nullopt;
}

bool is_stable(const StableMatching& matching, const std::vector<Value>& ranks) {
  const Preferences& wishes = *matching.preferences;
  Value matched = 0;
  for (std::size_t resident = 0; resident < ranks.size(); ++resident) {
    if (ranks[resident] < 0 || ranks[resident] > std::ssize(wishes.choices[resident])) return false;
    matched += ranks[resident] < std::ssize(wishes.choices[resident]) ? 1 : 0;
  }
  for (std::size_t hospital = 0; hospital < wishes.priorities.size(); ++hospital) {
    Value room = wishes.capacities[hospital];
    for (const std::uint32_t resident : wishes.priorities[hospital]) {
      const std::vector<std::uint32_t>& choices = wishes.choices[resident];
      const Value rank = std::ranges::find(choices, hospital) - choices.begin();
      if (rank == std::ssize(choices)) continue;
      if (room > 0 ? ranks[resident] > rank : ranks[resident] == rank) return false;
      if (ranks[resident] != rank) continue;
      --room;
      --matched;
    }
  }
  return matched == 0;  // Otherwise someone is at a hospital that does not list them.
}

}  // namespace lazuli::model

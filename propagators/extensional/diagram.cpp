#include "propagators/extensional/diagram.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

namespace lazuli {
namespace {

using Edge = Diagram::Edge;
using Layer = std::vector<Edge>;

constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

/// The transitions that can be taken at each position. Those of one state stand together.
std::vector<Layer> reachable_layers(const Engine& engine, const std::vector<IntView>& list,
                                    const std::vector<Edge>& transitions, std::uint32_t states,
                                    std::uint32_t start) {
  std::vector<std::vector<Edge>> leaving(states);
  for (const Edge& edge : transitions) leaving[edge.from].push_back(edge);
  std::vector<Layer> layers(list.size());
  std::vector<std::uint32_t> reached_at(states, kNone);
  std::vector<std::uint32_t> frontier{start};
  for (std::uint32_t depth = 0; depth < list.size(); ++depth) {
    engine.poll();
    const IntView& x = list[depth];
    for (const std::uint32_t state : std::exchange(frontier, {})) {
      for (const Edge& edge : leaving[state]) {
        if (edge.label < engine.lb(x) || edge.label > engine.ub(x)) continue;
        if (!engine.contains(x, edge.label)) continue;
        layers[depth].push_back(edge);
        if (std::exchange(reached_at[edge.to], depth) != depth) frontier.push_back(edge.to);
      }
    }
  }
  return layers;
}

/// Turns layers of transitions into layers of edges, from the last to the first. Nodes are numbered
/// as they are made, so the terminal is 0.
class Merger {
 public:
  Merger(std::uint32_t states, std::vector<std::uint32_t> accepting)
      : node_of_(states, kNone), known_(std::move(accepting)) {
    for (const std::uint32_t state : known_) node_of_[state] = 0;
  }

  [[nodiscard]] std::uint32_t nodes() const { return nodes_; }

  Layer merge(const Layer& transitions) {
    Layer edges;
    std::map<Exits, std::uint32_t> node_with;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> placed;
    for (auto next = transitions.begin(); next != transitions.end();) {
      const std::uint32_t state = next->from;
      Exits exits;
      for (; next != transitions.end() && next->from == state; ++next) {
        if (node_of_[next->to] != kNone) exits.emplace_back(next->label, node_of_[next->to]);
      }
      if (exits.empty()) continue;
      std::sort(exits.begin(), exits.end());
      exits.erase(std::unique(exits.begin(), exits.end()), exits.end());
      const auto [found, is_new] = node_with.try_emplace(std::move(exits), nodes_);
      placed.emplace_back(state, found->second);
      if (!is_new) continue;
      for (const auto& [label, to] : found->first) edges.push_back({nodes_, label, to});
      ++nodes_;
    }
    for (const std::uint32_t state : std::exchange(known_, {})) node_of_[state] = kNone;
    for (const auto& [state, node] : placed) {
      node_of_[state] = node;
      known_.push_back(state);
    }
    return edges;
  }

 private:
  using Exits = std::vector<std::pair<Value, std::uint32_t>>;

  std::vector<std::uint32_t> node_of_;  // By state, in the layer below; kNone for a dead end.
  std::vector<std::uint32_t> known_;    // The states that have a node there.
  std::uint32_t nodes_ = 1;
};

}  // namespace

std::optional<Diagram> unroll(const Engine& engine, const std::vector<IntView>& list,
                              const std::vector<Edge>& transitions, std::uint32_t states,
                              std::uint32_t start, const std::vector<std::uint32_t>& accepting) {
  std::vector<Layer> layers = reachable_layers(engine, list, transitions, states, start);
  Merger merger(states, accepting);
  for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
    engine.poll();
    *layer = merger.merge(*layer);
    if (layer->empty()) return std::nullopt;
  }
  const std::uint32_t last = merger.nodes() - 1;
  for (Layer& layer : layers) {
    for (Edge& edge : layer) edge = {last - edge.from, edge.label, last - edge.to};
  }
  return Diagram{merger.nodes(), std::move(layers)};
}

}  // namespace lazuli

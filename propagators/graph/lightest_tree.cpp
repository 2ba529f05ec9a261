#include "propagators/graph/lightest_tree.hpp"

#include <utility>

namespace lazuli {

LightestTree::LightestTree(std::uint32_t nodes, const std::vector<Link>& links)
    : nodes_(nodes), incident_(nodes) {
  for (std::uint32_t edge = 0; edge < links.size(); ++edge) {
    edges.push_back({links[edge].from, links[edge].to});
    order_.push_back({0, edge});
    incident_[links[edge].from].push_back(edge);
    incident_[links[edge].to].push_back(edge);
  }
}

/// Paths are not compressed, since the order of the joins tells which edge of a path came last.
std::uint32_t LightestTree::part(std::uint32_t node) const {
  while (nodes_[node].leader != node) node = nodes_[node].leader;
  return node;
}

std::uint32_t LightestTree::smallest_part() const {
  std::uint32_t smallest = part(0);
  for (std::uint32_t node = 0; node < nodes_.size(); ++node) {
    if (nodes_[node].leader == node && nodes_[node].size < nodes_[smallest].size) smallest = node;
  }
  return smallest;
}

bool LightestTree::take(std::uint32_t edge) {
  std::uint32_t small = part(edges[edge].from);
  std::uint32_t large = part(edges[edge].to);
  if (small == large) return false;
  if (nodes_[small].size > nodes_[large].size) std::swap(small, large);
  nodes_[large].size += nodes_[small].size;
  nodes_[small] = {large, nodes_[small].size, edge, taken_++};
  edges[edge].is_taken = true;
  weight_ += edges[edge].weight;
  return true;
}

LightestTree::Result LightestTree::build() {
  for (std::uint32_t node = 0; node < nodes_.size(); ++node) nodes_[node] = {node};
  weight_ = taken_ = 0;
  for (Keyed& entry : order_) {
    Edge& edge = edges[entry.item];
    entry.key = edge.weight;
    edge.is_taken = false;
    if (edge.use == Use::Forced && !take(entry.item)) return Result::Cycle;
  }
  resort(order_);
  for (const Keyed& entry : order_) {
    if (taken_ + 1 == nodes_.size()) break;
    if (edges[entry.item].use == Use::Free) take(entry.item);
  }
  return taken_ + 1 == nodes_.size() ? Result::Tree : Result::Disconnected;
}

std::optional<Wide> LightestTree::cost_of_taking(const Edge& edge) const {
  std::uint32_t last = kNowhere;
  for (std::uint32_t a = edge.from, b = edge.to; a != b; a = nodes_[a].leader) {
    if (nodes_[a].joined_at > nodes_[b].joined_at) std::swap(a, b);
    last = nodes_[a].joined_by;
  }
  if (last == kNowhere || edges[last].use == Use::Forced) return std::nullopt;
  return Wide{edge.weight} - edges[last].weight;
}

void LightestTree::hang() {
  queue_.assign(1, 0);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const std::uint32_t node = nodes_[queue_[next]].top = queue_[next];
    for (const std::uint32_t edge : incident_[node]) {
      if (!edges[edge].is_taken || edge == nodes_[node].up_edge) continue;
      const std::uint32_t child = edges[edge].from ^ edges[edge].to ^ node;
      nodes_[child].depth = nodes_[node].depth + 1;
      nodes_[child].up_edge = edge;
      edges[edge].replacement = kNowhere;
      queue_.push_back(child);
    }
  }
}

std::uint32_t LightestTree::top_of(std::uint32_t node) {
  while (nodes_[node].top != node) node = nodes_[node].top = nodes_[nodes_[node].top].top;
  return node;
}

/// Each free edge, from the lightest on, claims the edges of its path that are still unclaimed.
void LightestTree::find_replacements() {
  hang();
  for (const Keyed& entry : order_) {
    const Edge& edge = edges[entry.item];
    if (edge.use != Use::Free || edge.is_taken) continue;
    for (std::uint32_t a = top_of(edge.from), b = top_of(edge.to); a != b; a = top_of(a)) {
      if (nodes_[a].depth < nodes_[b].depth) std::swap(a, b);
      Edge& claimed = edges[nodes_[a].up_edge];
      claimed.replacement = entry.item;
      nodes_[a].top = claimed.from ^ claimed.to ^ a;
    }
  }
}

}  // namespace lazuli

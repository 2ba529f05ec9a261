#include "propagators/graph/strong_components.hpp"

#include <algorithm>

namespace lazuli {

void StrongComponents::enter(std::uint32_t node) {
  frames_.push_back({node, lows_[node] = ++entered_});
  stack_.push_back(node);
}

void StrongComponents::leave() {
  const Frame frame = frames_.back();
  frames_.pop_back();
  if (lows_[frame.node] < frame.number) {
    lows_[frames_.back().node] = std::min(lows_[frames_.back().node], lows_[frame.node]);
    return;
  }
  for (; components_[frame.node] == kOpen; stack_.pop_back()) components_[stack_.back()] = count_;
  ++count_;
}

std::int64_t StrongComponents::find(const Engine& engine, std::span<const std::uint32_t> nodes) {
  for (const std::uint32_t node : members_) components_[node] = kNowhere;
  members_.assign(nodes.begin(), nodes.end());
  std::int64_t work = entered_ = count_ = 0;
  for (const std::uint32_t node : nodes) {
    components_[node] = kOpen;
    lows_[node] = 0;
    work += 2 + std::ssize(graph_.out[node]);
  }
  for (const std::uint32_t root : nodes) {
    if (lows_[root] == 0) enter(root);
    while (!frames_.empty()) {
      const std::uint32_t from = frames_.back().node;
      if (frames_.back().cursor == graph_.out[from].size()) {
        leave();
        continue;
      }
      const auto [node, lit] = graph_.out[from][frames_.back().cursor++];
      if (components_[node] != kOpen || engine.is_false(lit)) continue;
      if (lows_[node] == 0) {
        enter(node);
      } else {
        lows_[from] = std::min(lows_[from], lows_[node]);
      }
    }
  }
  return work;
}

}  // namespace lazuli

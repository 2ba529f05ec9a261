#include "propagators/graph/reach.hpp"

#include <utility>

namespace lazuli {

Reach::Reach(std::shared_ptr<const Digraph> graph, Direction direction)
    : graph_(std::move(graph)),
      ahead_(direction == Direction::Forward ? &graph_->out : &graph_->in),
      behind_(direction == Direction::Forward ? &graph_->in : &graph_->out),
      marks_(graph_->size()) {
  queue_.reserve(graph_->size());
}

/// Walks back from the target, through all that the origin does not reach.
void Reach::explain(Explanation& why, const Gap& gap) {
  search(why, gap);
  why.add(graph_->present[gap.origin]);
  const auto is_usable = [&](const Digraph::Arc& arc) {
    return arc.lit != gap.avoided_lit && arc.node != gap.avoided_node &&
           !why.holds_at_root(~arc.lit);
  };
  const auto crosses = [&](const Digraph::Arc& arc) {
    return is_reached(arc.node) && is_usable(arc);
  };
  queue_.assign(1, gap.target);
  marks_[gap.target] = kBehindTarget;
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const Lit absent = ~graph_->present[queue_[next]];
    const std::vector<Digraph::Arc>& arcs = behind()[queue_[next]];
    if (why.is_true(absent) && (why.holds_at_root(absent) || std::ranges::any_of(arcs, crosses))) {
      why.add(absent);
      continue;
    }
    for (const Digraph::Arc& arc : arcs) {
      if (crosses(arc)) why.add(~arc.lit);
      if (marks_[arc.node] != kUnseen || !is_usable(arc)) continue;
      marks_[arc.node] = kBehindTarget;
      queue_.push_back(arc.node);
    }
  }
}

std::uint32_t find_origin(const Engine& engine, const Digraph& graph, std::uint32_t& last) {
  for (std::uint32_t tried = 0; tried < graph.size(); ++tried) {
    if (engine.is_true(graph.present[last])) return last;
    last = (last + 1) % graph.size();
  }
  return kNowhere;
}

}  // namespace lazuli

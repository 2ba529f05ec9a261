#include "lcg/strategy/trees/tree_walk.hpp"

#include <algorithm>
#include <utility>

#include "lcg/strategy/trees/factors.hpp"

namespace lazuli {

void TreeWalk::enter() {
  const Frame& frame = frames_.back();
  path_.resize(frame.path_length);
  path_.insert(path_.end(), frame.branches[frame.rank].begin(), frame.branches[frame.rank].end());
}

TreeWalk::Step TreeWalk::step() {
  if (!assume_(path_)) return leave();
  std::optional<Fork> fork = forking_.next(variables_);
  if (!fork) return Step::AtLeaf;
  if (fork->branches.empty()) return leave();
  frames_.push_back({std::move(fork->branches), path_.size()});
  variables_.push_back(fork->variable);
  enter();
  return Step::Moved;
}

TreeWalk::Step TreeWalk::leave() {
  for (; !frames_.empty(); frames_.pop_back(), variables_.pop_back()) {
    Frame& frame = frames_.back();
    if (frame.rank + 1 < frame.branches.size()) {
      if (spent_ < budget_) {
        ++spent_;
        ++frame.rank;
        enter();
        return Step::Moved;
      }
      has_cut_off_ = true;
      forking_.cut_off(variables_.back());
    }
    spent_ -= static_cast<std::int64_t>(frame.rank);
  }
  path_.clear();
  if (!std::exchange(has_cut_off_, false)) return Step::Exhausted;
  ++budget_;
  return Step::NewPass;
}

Fork fork_on_values(const Engine& engine, const IntView& x, std::uint32_t variable,
                    std::optional<Value> first) {
  if (engine.size_estimate(x) > FactorGraph::kMostListed) {
    const Value middle = engine.lb(x) + (engine.ub(x) - engine.lb(x)) / 2;
    const Atom half = first > middle ? x > middle : x <= middle;
    return {variable, {{half}, {~half}}};
  }
  std::vector<Value> values = engine.values(x);
  std::stable_partition(values.begin(), values.end(), [&](Value value) { return value == first; });
  Fork fork{variable, {}};
  for (const Value value : values) fork.branches.push_back({x == value});
  return fork;
}

}  // namespace lazuli

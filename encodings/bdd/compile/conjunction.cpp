#include "encodings/bdd/compile/conjunction.hpp"

#include <algorithm>
#include <limits>

#include "encodings/bdd/budget.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::bdd {
namespace {

/// Each conjunction walks the whole result, so small parts are first joined, up to this work.
constexpr std::size_t kClusterNodes = 500;

}  // namespace

Diagram shrunk(const Diagram& diagram, const Costs& costs, Value budget, const Options& options,
               Meter& meter) {
  if (options.bdd_sound_reduction != 0) return soundly_reduced(diagram, costs, budget, meter);
  return contracted(pruned(diagram, costs, budget, meter), costs, budget, meter);
}

Conjunction::Conjunction(const Job& job) : job_(job), meter_{job.stop, job.node_limit} {
  for (const Diagram& part : job.parts.diagrams) waiting_.push_back(&part);
  std::reverse(waiting_.begin(), waiting_.end());
  // From the bottom up, each step leaves the result of a whole subproblem.
  sort_stably(waiting_, [](const Diagram* a, const Diagram* b) {
    return a->nodes[a->root].level < b->nodes[b->root].level;
  });
  manager_.emplace(job.space.layout.levels, meter_);
}

Ref Conjunction::next_cluster() {
  const std::size_t start = manager_->size();
  Ref cluster = kOne;
  do {
    cluster = manager_->both(cluster, manager_->import(*waiting_.back()));
    waiting_.pop_back();
  } while (!waiting_.empty() && manager_->size() - start + waiting_.back()->size() < kClusterNodes);
  return cluster;
}

std::optional<Diagram> Conjunction::take_turn(Value budget, std::int64_t ticks) {
  const std::int64_t deadline = meter_.work + ticks;
  const auto threshold = static_cast<std::size_t>(job_.options.bdd_prune_threshold);
  while (!waiting_.empty() || cluster_ != kOne) {
    if (cluster_ == kOne) cluster_ = next_cluster();
    // Only this step can be cut short: its cache lets the next turn catch up at once.
    try {
      meter_.deadline = deadline;
      meter_.spend(0);
      result_ = manager_->both(result_, cluster_);
    } catch (const TurnOver&) {
      meter_.deadline = std::numeric_limits<std::int64_t>::max();
      return std::nullopt;
    }
    meter_.deadline = std::numeric_limits<std::int64_t>::max();
    cluster_ = kOne;
    if (manager_->size() <= std::max(threshold, 2 * kept_) || waiting_.empty()) continue;
    Diagram so_far = manager_->extract(result_);
    manager_.emplace(job_.space.layout.levels, meter_);
    if (job_.has_costs && so_far.size() > threshold) {
      so_far = shrunk(so_far, job_.pricing.costs, budget, job_.options, meter_);
    }
    result_ = manager_->import(so_far);
    kept_ = so_far.size();
  }
  return manager_->extract(result_);
}

}  // namespace lazuli::bdd

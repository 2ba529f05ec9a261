#include "lcg/strategy/trees/interchange.hpp"

#include <algorithm>
#include <utility>

#include "lcg/base/sort.hpp"

namespace lazuli {

ClassForking::ClassForking(Engine& engine, std::vector<IntView> variables, FactorGraph graph)
    : engine_(engine),
      variables_(std::move(variables)),
      graph_(std::move(graph)),
      factors_of_(variables_.size()) {
  const auto is_plain = [this](std::uint32_t variable) {
    return graph_.is_shown[variable] && is_listed(variable);
  };
  for (std::uint32_t variable = 0; variable < variables_.size(); ++variable)
    has_classes_.push_back(is_plain(variable) && graph_.weights[variable] == 0);
  for (const Factor& factor : graph_.factors) {
    const bool is_usable = factor.is_binary() && std::ranges::all_of(factor.scope, is_plain);
    for (const std::uint32_t variable : factor.scope) {
      if (is_usable) factors_of_[variable].push_back(&factor);
      if (!is_usable) has_classes_[variable] = false;
    }
  }
}

std::optional<Fork> ClassForking::next(std::span<const std::uint32_t> above) {
  engine_.spend(std::ssize(variables_));
  is_above_.assign(variables_.size(), false);
  for (const std::uint32_t variable : above) is_above_[variable] = has_classes_[variable];
  std::optional<std::uint32_t> best;
  double best_ratio = 0;
  for (std::uint32_t variable = 0; variable < variables_.size(); ++variable) {
    const IntView& x = variables_[variable];
    if (is_above_[variable] || !graph_.is_shown[variable] || engine_.is_fixed(x)) continue;
    const double ratio = static_cast<double>(factors_of_[variable].size() + 1) /
                         static_cast<double>(engine_.size_estimate(x));
    if (ratio <= best_ratio) continue;
    best = variable;
    best_ratio = ratio;
  }
  if (!best) return fork_on_broken_pair();
  return has_classes_[*best] ? fork_on_classes(*best)
                             : fork_on_values(engine_, variables_[*best], *best, {});
}

/// A branch lists what it removes, first from the variables above and then from its own.
Fork ClassForking::fork_on_classes(std::uint32_t variable) {
  const std::vector<Value> values = engine_.values(variables_[variable]);
  std::vector<std::vector<Atom>> losses(values.size());
  for (const Factor* factor : factors_of_[variable]) {
    const std::uint32_t partner = factor->partner_of(variable);
    if (!is_above_[partner] && !engine_.is_fixed(variables_[partner])) continue;
    for (const Value other : engine_.values(variables_[partner])) {
      engine_.spend(std::ssize(values));
      for (std::size_t i = 0; i < values.size(); ++i) {
        if (!factor->allows(variable, values[i], other))
          losses[i].push_back(variables_[partner] != other);
      }
    }
  }
  Fork fork{variable, {}};
  for (auto lost = losses.begin(); lost != losses.end(); ++lost) {
    if (std::find(losses.begin(), lost, *lost) != lost) continue;
    std::vector<Atom>& branch = fork.branches.emplace_back(*lost);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (losses[i] != *lost) branch.push_back(variables_[variable] != values[i]);
    }
  }
  sort_stably(fork.branches, {}, &std::vector<Atom>::size);
  return fork;
}

/// Propagation can fix a variable without removing all that conflicts with its value.
std::optional<Fork> ClassForking::fork_on_broken_pair() {
  for (std::uint32_t variable = 0; variable < variables_.size(); ++variable) {
    if (!is_above_[variable] || engine_.is_fixed(variables_[variable])) continue;
    const std::vector<Value> values = engine_.values(variables_[variable]);
    for (const Factor* factor : factors_of_[variable]) {
      for (const Value other : engine_.values(variables_[factor->partner_of(variable)])) {
        engine_.spend(std::ssize(values));
        if (!std::ranges::all_of(values,
                                 [&](Value own) { return factor->allows(variable, own, other); }))
          return fork_on_values(engine_, variables_[variable], variable, {});
      }
    }
  }
  return std::nullopt;
}

}  // namespace lazuli

// Naanaa's directional interchangeability (CPAIOR 2007). A branch is a class of values that have
// the same supports among the variables above it, which keep just those supports. At a leaf, each
// binary constraint holds for all that is left, so the domains are a product of solutions.
#pragma once

#include <vector>

#include "lcg/strategy/trees/factors.hpp"
#include "lcg/strategy/trees/tree_walk.hpp"

namespace lazuli {

class ClassForking : public Forking {
 public:
  /// A variable that is not shown is never branched on.
  ClassForking(Engine& engine, std::vector<IntView> variables, FactorGraph graph);

  std::optional<Fork> next(std::span<const std::uint32_t> above) override;

 private:
  [[nodiscard]] bool is_listed(std::uint32_t variable) const {
    return engine_.size_estimate(variables_[variable]) <= FactorGraph::kMostListed;
  }
  Fork fork_on_classes(std::uint32_t variable);
  std::optional<Fork> fork_on_broken_pair();

  Engine& engine_;
  std::vector<IntView> variables_;
  FactorGraph graph_;
  std::vector<std::vector<const Factor*>> factors_of_;
  std::vector<bool> has_classes_;  // It has no cost, and only binary factors on listed variables.
  std::vector<bool> is_above_;
};

}  // namespace lazuli

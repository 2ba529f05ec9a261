// Karoui, Huguet, Lopez and Naanaa's YIELDS (CPAIOR 2007): the smallest domain first, and among
// equals the variable that the budget has cut off most often.
#pragma once

#include <tuple>
#include <vector>

#include "lcg/strategy/trees/tree_walk.hpp"

namespace lazuli {

class WeightedForking : public Forking {
 public:
  WeightedForking(Engine& engine, std::vector<IntView> variables)
      : weights(variables.size()),
        preferred(variables.size()),
        engine_(engine),
        variables_(std::move(variables)) {}

  std::optional<Fork> next(std::span<const std::uint32_t> /*above*/) override {
    engine_.spend(std::ssize(variables_));
    std::optional<std::tuple<Value, std::int64_t, std::uint32_t>> best;
    for (std::uint32_t i = 0; i < variables_.size(); ++i) {
      if (engine_.is_fixed(variables_[i])) continue;
      const std::tuple merit(engine_.size_estimate(variables_[i]), -weights[i], i);
      if (!best || merit < *best) best = merit;
    }
    if (!best) return std::nullopt;
    const std::uint32_t chosen = std::get<2>(*best);
    return fork_on_values(engine_, variables_[chosen], chosen, preferred[chosen]);
  }

  void cut_off(std::uint32_t variable) override { ++weights[variable]; }

  std::vector<std::int64_t> weights;
  std::vector<std::optional<Value>> preferred;  ///< To try first; the others follow from the least.

 private:
  Engine& engine_;
  std::vector<IntView> variables_;
};

}  // namespace lazuli

#include "lcg/strategy/workers/root_bound.hpp"

#include <algorithm>

namespace lazuli {

Refutation RootBound::test(std::int64_t ticks) {
  if (!search_.start_afresh()) return {};
  const IntView cost = instance_.costs.empty() ? IntView() : instance_.costs[0];
  const Value least = engine_.lb(cost);
  const Value most = std::min(engine_.ub(cost), ceiling_ - 1);
  is_over_ = most < least;
  if (is_over_) return {};
  const Value goal = least + std::min(step_ - 1, (most - least) / 2);
  engine_.decide(cost <= goal);
  const Refutation result = engine_.propagate() ? instance_.refuter(ticks) : Refutation{true};
  engine_.backtrack(0);
  step_ = result.is_refuted ? std::min(2 * step_, kMaxValue) : std::max<Value>(step_ / 2, 1);
  needed_ = result.is_finished ? result.work : 2 * ticks;
  if (result.is_refuted) {
    engine_.require(cost > goal);
  } else if (result.is_finished) {
    ceiling_ = goal;
  }
  return result;
}

}  // namespace lazuli

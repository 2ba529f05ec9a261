#include "propagators/value_literals.hpp"

#include <algorithm>
#include <vector>

namespace lazuli {
namespace {

/// A gap with more values than this is wide.
constexpr std::size_t kWidestGap = 32;

/// Excludes the values strictly between `below` and `above`.
void exclude_gap(Engine& engine, const IntView& x, Value below, Value above, Lit unless) {
  std::vector<Value> inside;
  for (Value value = below; value < engine.ub(x) && inside.size() <= kWidestGap;) {
    value = engine.next_value(x, value + 1);
    if (value >= above) break;
    inside.push_back(value);
  }
  if (inside.size() > kWidestGap) {
    engine.add_clause({unless, x <= below, x >= above});
    return;
  }
  for (const Value value : inside) engine.add_clause({unless, x != value});
}

}  // namespace

void restrict_to(Engine& engine, const IntView& x, std::span<const Value> values, Lit unless) {
  if (values.empty()) {
    engine.require(unless);
    return;
  }
  engine.add_clause({unless, x >= values.front()});
  engine.add_clause({unless, x <= values.back()});
  for (std::size_t i = 1; i < values.size(); ++i) {
    exclude_gap(engine, x, values[i - 1], values[i], unless);
  }
}

bool explain_lost_values(Explanation& why, const IntView& x, std::span<const ValueLiteral> lost) {
  if (lost.empty()) return false;
  const Value lb = why.lb(x);
  const Value ub = why.ub(x);
  std::size_t below = 0;
  std::size_t above = 0;
  Value highest_below = -kMaxValue;
  Value lowest_above = kMaxValue;
  for (const auto [value, lit] : lost) {
    if (value < lb) {
      ++below;
      highest_below = std::max(highest_below, value);
    } else if (value > ub) {
      ++above;
      lowest_above = std::min(lowest_above, value);
    }
  }
  if (lb == ub && below > 0 && above > 0) {
    why.add(x == lb);
    return true;
  }
  if (below > 1) why.add(x > highest_below);
  if (above > 1) why.add(x < lowest_above);
  for (const auto [value, lit] : lost) {
    const bool behind_a_bound = (below > 1 && value < lb) || (above > 1 && value > ub);
    if (!behind_a_bound) why.add(~lit);
  }
  return false;
}

}  // namespace lazuli

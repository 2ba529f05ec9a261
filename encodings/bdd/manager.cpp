#include "encodings/bdd/manager.hpp"

#include <algorithm>
#include <utility>

#include "encodings/bdd/interval_memo.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::bdd {
namespace {

/// The functions "the summands from some index on stay within a budget". The weights are positive.
class Thresholds {
 public:
  Thresholds(Manager& manager, const std::vector<Manager::Summand>& summands)
      : manager_(manager),
        summands_(summands),
        rest_(summands.size() + 1),
        memos_(summands.size()) {
    for (std::size_t i = summands.size(); i-- > 0;) {
      rest_[i] = checked_add(rest_[i + 1], summands[i].weight);
    }
  }

  Ranged<Ref> at_most(std::size_t index, Value budget) {
    if (budget < 0) return {kZero, -kNever, -1};
    if (budget >= rest_[index]) return {kOne, rest_[index], kNever};
    if (const auto known = memos_[index].find(budget)) return *known;
    const auto [function, weight] = summands_[index];
    const Ranged<Ref> without = at_most(index + 1, budget);
    const Ranged<Ref> with = at_most(index + 1, budget - weight);
    Ranged<Ref> made{manager_.choose(function, with.result, without.result)};
    made.depend_on(without, 0);
    made.depend_on(with, weight);
    manager_.meter().spend(20);
    return memos_[index].store(made);
  }

 private:
  Manager& manager_;
  const std::vector<Manager::Summand>& summands_;
  std::vector<Value> rest_;
  std::vector<IntervalMemo<Ref>> memos_;
};

}  // namespace

Ref Manager::choose(Ref condition, Ref high, Ref low) {
  if (condition <= kOne) return condition == kOne ? high : low;
  if (high == condition) high = kOne;
  if (low == condition) low = kZero;
  if (high == low) return high;
  if (high == kOne && low == kZero) return condition;
  if (low == kZero && high < condition) std::swap(condition, high);
  if (const Ref* known = cache_.find({condition, high, low})) return *known;

  meter().spend(12);
  const std::uint32_t top =
      std::min({(*this)[condition].level, (*this)[high].level, (*this)[low].level});
  const auto branch = [&](int value) {
    return choose(follow(condition, top, value), follow(high, top, value), follow(low, top, value));
  };
  const Ref when_clear = branch(0);
  const Ref result = make(top, when_clear, branch(1));
  cache_.store({condition, high, low}, result);
  return result;
}

/// In this order a clause or a cube takes linear time.
void Manager::sort_bottom_up(std::vector<Ref>& operands) const {
  std::sort(operands.begin(), operands.end(), [this](Ref a, Ref b) {
    return std::pair((*this)[a].level, a) > std::pair((*this)[b].level, b);
  });
}

Ref Manager::all_of(std::vector<Ref> operands) {
  sort_bottom_up(operands);
  Ref result = kOne;
  for (const Ref operand : operands) result = both(operand, result);
  return result;
}

Ref Manager::any_of(std::vector<Ref> operands) {
  sort_bottom_up(operands);
  Ref result = kZero;
  for (const Ref operand : operands) result = either(operand, result);
  return result;
}

Ref Manager::sum_within(std::vector<Summand> summands, Value constant, const Domain& allowed) {
  std::erase_if(summands, [](const Summand& summand) { return summand.weight == 0; });
  Value most = constant;
  for (auto& [function, weight] : summands) {
    if (weight > 0) most = checked_add(most, weight);
    if (weight > 0) continue;
    constant = checked_add(constant, weight);
    function = negation(function);
    weight = -weight;
  }
  sort_stably(summands, [this](const Summand& a, const Summand& b) {
    return (*this)[a.function].level < (*this)[b.function].level;
  });
  Thresholds thresholds(*this, summands);
  Ref result = kZero;
  const Domain possible = allowed.intersect({constant, most});
  for (const auto [min, max] : possible.intervals()) {
    const Ref too_small = thresholds.at_most(0, min - 1 - constant).result;
    result = either(result, choose(too_small, kZero, thresholds.at_most(0, max - constant).result));
  }
  return result;
}

}  // namespace lazuli::bdd

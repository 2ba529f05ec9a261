// Cuts from one inequality over integers that have been shifted to start at 0.
#include <algorithm>
#include <cmath>

#include "lcg/base/sort.hpp"
#include "propagators/relaxation/cuts.hpp"

namespace lazuli::lp {
namespace {

/// A quotient is first rounded down to a multiple of one over this, which keeps the cut small.
constexpr Value kGrain = 720;
constexpr Wide kLargestQuotient = 1'000'000;
constexpr std::size_t kMostDivisors = 6;
constexpr double kLeastEfficacy = 1e-3;

/// weight * (the distance of a column, or of a row's activity, from one of its bounds)
struct Shifted {
  std::uint32_t index;
  bool is_row;
  bool from_above;
  Value bound;
  Wide weight;
  Wide range;
  double value;
};

/// The items sum to at most `max`.
struct Knapsack {
  std::vector<Shifted> items;
  Wide max = 0;

  void add(std::uint32_t index, bool is_row, Wide coefficient, Interval bounds, double value,
           bool from_above) {
    const Value bound = from_above ? bounds.max : bounds.min;
    max -= coefficient * bound;
    if (bounds.min >= bounds.max) return;
    items.push_back({index, is_row, from_above, bound, from_above ? -coefficient : coefficient,
                     Wide{bounds.max} - bounds.min, std::abs(value - static_cast<double>(bound))});
  }
};

bool is_nearer_max(Interval bounds, double value) {
  return static_cast<double>(bounds.max) - value < value - static_cast<double>(bounds.min);
}

/// Back over the program's columns. Nothing if a number is too large.
std::optional<Row> unshifted(const Program& program, const Knapsack& cut) try {
  Row row{{}, -kNoLimit, narrow(cut.max)};
  for (const Shifted& item : cut.items) {
    const Value factor = narrow(item.from_above ? -item.weight : item.weight);
    if (factor == 0) continue;
    row.shift_sides(Wide{factor} * item.bound);
    if (!item.is_row) {
      row.entries.push_back({item.index, factor});
      continue;
    }
    for (const auto& [column, coefficient] : program.rows()[item.index].entries)
      row.entries.push_back({column, checked_mul(coefficient, factor)});
  }
  return row;
} catch (const UnsupportedError&) {
  return std::nullopt;
}

double efficacy(const Knapsack& cut) {
  double excess = -static_cast<double>(cut.max);
  double squares = 1e-9;
  for (const Shifted& item : cut.items) {
    const auto weight = static_cast<double>(item.weight);
    excess += weight * item.value;
    squares += weight * weight * (item.value > 1e-6 ? 1 : 0.1);
  }
  return excess / std::sqrt(squares);
}

std::optional<Knapsack> rounded(Knapsack sum, Wide divisor) {
  Wide max = sum.max * kGrain;
  for (Shifted& item : sum.items) {
    const Wide scaled = item.weight * kGrain;
    item.weight = floor_div(scaled, divisor);
    if (item.weight > kLargestQuotient * kGrain || item.weight < -kLargestQuotient * kGrain)
      return std::nullopt;
    // The noise of floating point is better paid for on the right.
    const Wide missing = (item.weight + 1) * divisor - scaled;
    if (missing <= divisor / 4096 / item.range) {
      ++item.weight;
      max += missing * item.range;
    }
  }
  max = floor_div(max, divisor);
  const Wide rest = max - floor_div<Wide>(max, kGrain) * kGrain;
  if (rest < kGrain / 100 || max > kMaxValue || max < -kMaxValue) return std::nullopt;
  const auto round = [rest](Wide number) {
    const Wide whole = floor_div<Wide>(number, kGrain);
    return (kGrain - rest) * whole + std::max<Wide>(number - whole * kGrain - rest, 0);
  };
  for (Shifted& item : sum.items) item.weight = round(item.weight);
  sum.max = round(max);
  return sum;
}

/// The terms less the parts' activities are 0, and so at most 0 in either sign.
Knapsack equation_of(const Program& program, const Point& point, const Combination& combination,
                     int sign) {
  Knapsack sum;
  for (const auto& [column, coefficient] : combination.terms) {
    const Interval bounds{program.lb(column), program.ub(column)};
    sum.add(column, false, sign * coefficient, bounds, point[column],
            is_nearer_max(bounds, point[column]));
  }
  for (const auto& [id, factor] : combination.parts) {
    const Row& row = program.rows()[id];
    const auto reach = static_cast<Value>(2 * row.norm);
    const double value = activity(row, point);
    sum.add(id, true, -Wide{sign} * factor, {std::max(row.min, -reach), std::min(row.max, reach)},
            value, is_nearer_max({row.min, row.max}, value));
  }
  return sum;
}

/// The 0-1 items in a minimal cover, those that are nearest to 1 for their weight first.
std::vector<std::size_t> choose_cover(const Knapsack& sum) {
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t i = 0; i < sum.items.size(); ++i) {
    const Shifted& item = sum.items[i];
    if (item.value > 1e-6)
      order.emplace_back((1.0001 - item.value) / static_cast<double>(item.weight), i);
  }
  std::ranges::sort(order);
  std::vector<std::size_t> cover;
  Wide excess = -sum.max;
  for (std::size_t k = 0; k < order.size() && excess <= 0; ++k) {
    cover.push_back(order[k].second);
    excess += sum.items[cover.back()].weight;
  }
  if (excess <= 0) return {};
  sort_stably(cover, {}, [&](std::size_t i) { return sum.items[i].value; });
  std::vector<std::size_t> minimal;
  for (const std::size_t i : cover) {
    if (sum.items[i].weight < excess) {
      excess -= sum.items[i].weight;
    } else {
      minimal.push_back(i);
    }
  }
  return minimal;
}

/// Letchford and Souli's lifting: the heaviest members are cut down to one level, at which the
/// cover just fits, and an item counts for as many members as it outweighs.
void lift(Knapsack& sum, std::vector<std::size_t> cover) {
  sort_stably(cover, std::greater<>(), [&](std::size_t i) { return sum.items[i].weight; });
  // The level is room / cut.
  Wide room = sum.max;
  auto cut = static_cast<Value>(cover.size());
  for (; cut > 1 && sum.items[cover[cut - 1]].weight * cut <= room; --cut)
    room -= sum.items[cover[cut - 1]].weight;
  std::vector<Wide> totals;  // Times `cut`.
  std::vector<bool> is_light(sum.items.size());
  for (Value k = 0; k < std::ssize(cover); ++k) {
    is_light[cover[k]] = k >= cut;
    totals.push_back((k > 0 ? totals.back() : 0) +
                     (k < cut ? room : sum.items[cover[k]].weight * cut));
  }
  for (std::size_t i = 0; i < sum.items.size(); ++i) {
    Wide& weight = sum.items[i].weight;
    weight = is_light[i] ? 1 : std::ranges::lower_bound(totals, weight * cut) - totals.begin();
  }
  sum.max = std::ssize(cover) - 1;
}

}  // namespace

std::optional<Row> rounding_cut(const Program& program, const Point& point,
                                const Combination& combination, std::optional<ColumnId> pivot) {
  std::optional<Knapsack> best;
  double best_efficacy = kLeastEfficacy;
  for (const int sign : {1, -1}) {
    const Knapsack sum = equation_of(program, point, combination, sign);
    std::vector<Wide> divisors;
    for (const Shifted& item : sum.items) {
      const Wide size = item.weight < 0 ? -item.weight : item.weight;
      const bool is_wanted = !item.is_row && (pivot ? item.index == *pivot : item.value > 0.01);
      if (is_wanted && divisors.size() < kMostDivisors && std::ranges::count(divisors, size) == 0)
        divisors.push_back(size);
    }
    for (const Wide divisor : divisors) {
      std::optional<Knapsack> cut = rounded(sum, divisor);
      if (!cut || efficacy(*cut) <= best_efficacy) continue;
      best_efficacy = efficacy(*cut);
      best = std::move(cut);
    }
  }
  return best ? unshifted(program, *best) : std::nullopt;
}

std::optional<Row> cover_cut(const Program& program, const Point& point, const Row& row) {
  const int sign = is_nearer_max({row.min, row.max}, activity(row, point)) ? 1 : -1;
  Knapsack sum{{}, sign > 0 ? row.max : -row.min};
  for (const auto& [column, coefficient] : row.entries) {
    sum.add(column, false, Wide{sign} * coefficient, {program.lb(column), program.ub(column)},
            point[column], sign * coefficient < 0);
  }
  std::erase_if(sum.items, [](const Shifted& item) { return item.range > 1; });
  const std::vector<std::size_t> cover =
      sum.max > 0 ? choose_cover(sum) : std::vector<std::size_t>();
  if (cover.empty()) return std::nullopt;
  lift(sum, cover);
  return efficacy(sum) > kLeastEfficacy ? unshifted(program, sum) : std::nullopt;
}

}  // namespace lazuli::lp

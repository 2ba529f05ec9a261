#include "propagators/relaxation/combination.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lazuli::lp {

const Combination& Combiner::combine(const Multipliers& multipliers, bool is_inequality) {
  result_.terms.clear();
  result_.parts.clear();
  result_.max = result_.work = 0;
  double largest = 1e-30;
  double total = 1e-30;
  for (const auto& [row, factor] : multipliers) {
    largest = std::max(largest, std::abs(factor));
    total += std::abs(factor) * program_.rows()[row].norm;
  }
  if (!std::isfinite(total)) return result_;
  const double scale =
      std::exp2(std::floor(std::log2(std::min(0x1p56 / largest, 0x1p100 / total))));
  for (const Multiplier& multiplier : multipliers) {
    const Row& row = program_.rows()[multiplier.row];
    const Value factor = std::llround(multiplier.factor * scale);
    const Value side = factor > 0 ? row.max : row.min;
    if (factor == 0 || (is_inequality && std::abs(side) == kNoLimit)) continue;
    if (is_inequality) result_.max += Wide{factor} * side;
    result_.parts.push_back({multiplier.row, factor});
    result_.work += std::ssize(row.entries);
    for (const auto& [column, coefficient] : row.entries) {
      if (sums_[column] == 0) touched_.push_back(column);
      sums_[column] += Wide{factor} * coefficient;
    }
  }
  for (const ColumnId column : touched_) {
    if (sums_[column] != 0) result_.terms.push_back({column, std::exchange(sums_[column], 0)});
  }
  touched_.clear();
  return result_;
}

}  // namespace lazuli::lp

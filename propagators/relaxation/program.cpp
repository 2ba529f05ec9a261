#include "propagators/relaxation/program.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lcg/base/random.hpp"

namespace lazuli::lp {
namespace {

constexpr double kLargestNorm = 1e17;

/// The variable itself, not its negation.
IntView positive_base(const IntView& x) {
  return x.is_boolean() ? IntView(Lit::of(x.lit().var())) : IntView(IntVar{2 * x.var().index()});
}

/// x = slope * positive_base(x) + intercept
std::pair<Value, Value> line_of(const IntView& x) {
  if (x.base() == positive_base(x)) return {x.scale(), x.offset()};
  return {-x.scale(), x.offset() + (x.is_boolean() ? x.scale() : 0)};
}

}  // namespace

void Row::shift_sides(Wide by) {
  if (min != -kNoLimit) min = narrow(min + by);
  if (max != kNoLimit) max = narrow(max + by);
}

void Row::merge_entries() {
  std::ranges::sort(entries);
  std::vector<Entry> merged;
  for (const Entry entry : entries) {
    if (merged.empty() || merged.back().column != entry.column) merged.push_back({entry.column, 0});
    merged.back().coefficient = checked_add(merged.back().coefficient, entry.coefficient);
  }
  std::erase_if(merged, [](const Entry& entry) { return entry.coefficient == 0; });
  entries = std::move(merged);
}

Program::Program(const Engine& engine, const LinearSum& objective, const IntView& cost)
    : engine_(engine), cost_(cost) {
  Row row = row_of(objective);
  objective_constant_ = -static_cast<double>(row.max);
  objective_ = row.entries;
  add_term(row, cost, -1);
  if (!normalize(row)) throw UnsupportedError("the objective is too large for a relaxation");
  rows_.push_back(std::move(row));
}

std::optional<ColumnId> Program::find(const IntView& x) const {
  const auto entry = by_key_.find(x.variable_key());
  return entry == by_key_.end() ? std::nullopt : std::optional(entry->second);
}

ColumnId Program::column(const IntView& x) {
  const auto [entry, is_new] = by_key_.try_emplace(x.variable_key(), views_.size());
  if (is_new) views_.emplace_back(positive_base(x));
  return entry->second;
}

ColumnId Program::add_free_column() {
  views_.emplace_back();
  return static_cast<ColumnId>(views_.size() - 1);
}

void Program::add_term(Row& row, const IntView& x, Value factor) {
  if (engine_.root_lb(x) == -engine_.root_lb(-x)) {
    return row.shift_sides(-Wide{factor} * engine_.root_lb(x));
  }
  const auto [slope, intercept] = line_of(x);
  row.entries.push_back({column(x), checked_mul(slope, factor)});
  row.shift_sides(-Wide{factor} * intercept);
}

Row Program::row_of(const LinearSum& sum) {
  Row row{{}, -kNoLimit, narrow(-sum.constant())};
  for (const auto& [base, coefficient] : sum.terms()) add_term(row, base, coefficient);
  return row;
}

/// Merges the entries of each column, and sets the norm. Returns false if that is too large.
bool Program::normalize(Row& row) const {
  row.merge_entries();
  row.norm = 1;
  for (const auto& [column, coefficient] : row.entries) {
    const std::optional<IntView>& x = views_[column];
    const Value reach = x ? std::max({-engine_.root_lb(*x), -engine_.root_lb(-*x), Value{1}}) : 1;
    row.norm += std::abs(static_cast<double>(coefficient)) * static_cast<double>(reach);
  }
  for (const Value side : {-row.min, row.max})
    row.norm += side == kNoLimit ? 0 : std::abs(static_cast<double>(side));
  return row.norm <= kLargestNorm;
}

std::optional<RowId> Program::add(Row row) {
  if (!normalize(row) || row.entries.empty()) return std::nullopt;
  Value divisor = 0;
  for (const Entry& entry : row.entries) divisor = std::gcd(divisor, entry.coefficient);
  if (row.min != -kNoLimit) row.min = ceil_div(row.min, divisor);
  if (row.max != kNoLimit) row.max = floor_div(row.max, divisor);
  if (row.entries[0].coefficient < 0) {
    divisor = -divisor;
    row.min = -std::exchange(row.max, -row.min);
  }
  std::uint64_t hash = 0;
  for (auto& [column, coefficient] : row.entries) {
    coefficient /= divisor;
    hash = Random(hash + column * 0x10001ULL + static_cast<std::uint64_t>(coefficient)).next();
  }
  for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
    Row& known = rows_[entry->second];
    if (known.entries != row.entries) continue;
    if (known.min >= row.min && known.max <= row.max) return std::nullopt;
    known.min = std::max(known.min, row.min);
    known.max = std::min(known.max, row.max);
    known.norm = std::max(known.norm, row.norm);
    return entry->second;
  }
  entries_ += std::ssize(row.entries);
  by_hash_.emplace(hash, rows_.size());
  rows_.push_back(std::move(row));
  return static_cast<RowId>(rows_.size() - 1);
}

double value_of(const Program& program, const Point& point, const IntView& x) {
  const std::optional<ColumnId> column = program.find(x);
  if (!column) return static_cast<double>(program.engine().lb(x));
  const auto [slope, intercept] = line_of(x);
  return static_cast<double>(slope) * point[*column] + static_cast<double>(intercept);
}

double activity(const Row& row, const Point& point) {
  double total = 0;
  for (const auto& [column, coefficient] : row.entries)
    total += static_cast<double>(coefficient) * point[column];
  return total;
}

double violation(const Row& row, const Point& point) {
  const double total = activity(row, point);
  const double excess =
      std::max(total - static_cast<double>(row.max), static_cast<double>(row.min) - total);
  if (excess <= 0) return excess;
  double squares = 1e-9;
  for (const Entry& entry : row.entries)
    squares += std::pow(static_cast<double>(entry.coefficient), 2);
  return excess / std::sqrt(squares);
}

}  // namespace lazuli::lp

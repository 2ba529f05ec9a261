#include "propagators/relaxation/separator.hpp"

#include <algorithm>
#include <cmath>

#include "propagators/relaxation/cuts.hpp"

namespace lazuli::lp {
namespace {

constexpr std::size_t kMostFirstRows = 2000;
constexpr std::size_t kLeastRowsInRound = 100;
constexpr std::size_t kMostCutsInRound = 60;
constexpr std::size_t kLongestPath = 6;
constexpr std::size_t kLongestAggregatedRow = 40;
constexpr std::size_t kMostTableauRows = 30;
constexpr std::int64_t kTicksForRoundOfCuts = 2'000'000;
constexpr std::int64_t kSpareCutEntries = 200'000;
/// Two cuts of one round differ by at least the angle of this cosine.
constexpr double kMostParallel = 0.9;
constexpr double kLeastViolation = 1e-5;

double length(const Row& row) {
  double squares = 0;
  for (const Entry& entry : row.entries)
    squares += std::pow(static_cast<double>(entry.coefficient), 2);
  return std::sqrt(squares);
}

}  // namespace

Separator::Separator(Program& program, Simplex& simplex, Combiner& combiner)
    : program_(program),
      simplex_(simplex),
      combiner_(combiner),
      own_rows_(program.rows().size()),
      own_entries_(program.entries()) {
  std::vector<std::vector<RowId>> equations_of(program.columns());
  for (RowId id = 1; id < own_rows_; ++id) {
    const Row& row = program.rows()[id];
    for (const Entry& entry : row.entries) {
      if (row.min == row.max) equations_of[entry.column].push_back(id);
    }
  }
  std::vector<RowId> first;
  std::vector<bool> is_taken(own_rows_);
  const auto reach = [&](const std::vector<Entry>& entries) {
    for (const Entry& entry : entries) {
      for (const RowId id : std::exchange(equations_of[entry.column], {})) {
        if (!is_taken[id] && first.size() < kMostFirstRows) first.push_back(id);
        is_taken[id] = true;
      }
    }
  };
  reach(program.objective());
  for (std::size_t next = 0; next < first.size(); ++next)
    reach(program.rows()[first[next]].entries);
  simplex.activate(first);
}

bool Separator::add_violated_rows() {
  simplex_.complete_point();
  std::vector<std::pair<double, RowId>> violated;
  for (RowId id = 1; id < program_.rows().size(); ++id) {
    if (simplex_.is_active(id)) continue;
    const double distance = violation(program_.rows()[id], simplex_.point());
    if (distance > kLeastViolation) violated.emplace_back(-distance, id);
    work_ += 2 + std::ssize(program_.rows()[id].entries) / 2;
  }
  std::ranges::sort(violated);
  violated.resize(std::min(violated.size(), kLeastRowsInRound + simplex_.rows().size() / 2));
  std::vector<RowId> rows;
  for (const auto& entry : violated) rows.push_back(entry.second);
  simplex_.activate(rows);
  return !rows.empty();
}

bool Separator::adopt(std::vector<Row> cuts) {
  std::vector<std::pair<double, std::size_t>> order;
  const double usual_size = 50 + static_cast<double>(simplex_.columns().size()) / 10;
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    cuts[i].merge_entries();
    const double distance = violation(cuts[i], simplex_.point());
    const double density = static_cast<double>(cuts[i].entries.size()) / usual_size;
    if (distance > 100 * kLeastViolation) order.emplace_back(-distance / (1 + density), i);
    work_ += 10 * std::ssize(cuts[i].entries);
  }
  std::ranges::sort(order);
  std::vector<RowId> rows;
  Point direction(program_.columns());
  // A round may add only a part to the matrix, or dense cuts would slow every later solution.
  auto room = static_cast<std::int64_t>(20 * usual_size) + own_entries_ / 10;
  for (const auto& entry : order) {
    const Row& cut = cuts[entry.second];
    if (rows.size() == kMostCutsInRound || program_.entries() > 2 * own_entries_ + kSpareCutEntries)
      break;
    if (std::ssize(cut.entries) > room) continue;
    const double size = length(cut);
    for (const auto& [column, coefficient] : cut.entries)
      direction[column] = static_cast<double>(coefficient) / size;
    const bool is_parallel = std::ranges::any_of(rows, [&](RowId id) {
      const Row& other = program_.rows()[id];
      work_ += std::ssize(other.entries);
      return std::abs(activity(other, direction)) > kMostParallel * length(other);
    });
    for (const Entry& term : cut.entries) direction[term.column] = 0;
    if (const std::optional<RowId> id = is_parallel ? std::nullopt : program_.add(cut)) {
      rows.push_back(*id);
      room -= std::ssize(cut.entries);
    }
  }
  cuts_ += std::ssize(rows);
  simplex_.activate(rows);
  return !rows.empty();
}

bool Separator::add_graph_cuts() {
  std::vector<Row> cuts;
  work_ += add_subtour_cuts(program_, simplex_.point(), cuts) +
           add_separator_cuts(program_, simplex_.point(), cuts);
  return !cuts.empty() && adopt(std::move(cuts));
}

const Combination& Separator::round(const Multipliers& multipliers, std::optional<ColumnId> pivot,
                                    std::vector<Row>& cuts) {
  const Combination& combination = combiner_.combine(multipliers, false);
  work_ += 3 * combination.work + (pivot ? 30 : 100) * std::ssize(combination.terms);
  if (std::optional<Row> cut = rounding_cut(program_, simplex_.point(), combination, pivot))
    cuts.push_back(std::move(*cut));
  return combination;
}

void Separator::add_row_cuts(std::vector<Row>& cuts) {
  const Point& point = simplex_.point();
  const auto is_unit = [](const Entry& entry) { return std::abs(entry.coefficient) == 1; };
  const auto is_whole = [&](const Entry& entry) {
    return std::abs(point[entry.column] - std::round(point[entry.column])) < 1e-3;
  };
  std::vector<RowId> starts;
  std::vector<std::vector<RowId>> tight_rows_of(program_.columns());
  for (const RowId id : simplex_.rows()) {
    const Row& row = program_.rows()[id];
    if (id >= own_rows_) continue;
    if (!std::ranges::all_of(row.entries, is_unit) && !std::ranges::all_of(row.entries, is_whole))
      starts.push_back(id);
    if (row.entries.size() > kLongestAggregatedRow || violation(row, point) < -1e-6) continue;
    for (const Entry& entry : row.entries) tight_rows_of[entry.column].push_back(id);
  }
  random_.shuffle(starts);
  const std::int64_t deadline = work_ + kTicksForRoundOfCuts;
  for (const RowId id : starts) {
    if (work_ > deadline) break;
    if (std::optional<Row> cover = cover_cut(program_, point, program_.rows()[id]))
      cuts.push_back(std::move(*cover));
    for (Multipliers path{{id, 1}}; extend(path, round(path, std::nullopt, cuts), tight_rows_of);)
      continue;
  }
}

/// Adds a tight row that cancels an integer column far from its bounds, which spoils the rounding.
bool Separator::extend(Multipliers& path, const Combination& sum,
                       const std::vector<std::vector<RowId>>& tight_rows_of) {
  if (path.size() == kLongestPath || sum.parts.size() < path.size()) return false;
  const double scale = static_cast<double>(sum.parts[0].factor) / path[0].factor;
  std::optional<Multiplier> best;
  double best_score = 0;
  for (const auto& [column, coefficient] : sum.terms) {
    const auto lb = static_cast<double>(program_.lb(column));
    const auto ub = static_cast<double>(program_.ub(column));
    const double weight = static_cast<double>(coefficient) / scale;
    const double inside = std::min(simplex_.point()[column] - lb, ub - simplex_.point()[column]);
    const double score = inside * static_cast<double>(1 + random_.below(4));
    const std::vector<RowId>& rows = tight_rows_of[column];
    if (ub - lb < 2 || inside < 0.01 || std::abs(weight) < 1e-6 || score <= best_score ||
        rows.empty())
      continue;
    const RowId id = rows[random_.below(rows.size())];
    if (std::ranges::count(path, id, &Multiplier::row) > 0) continue;
    const auto entry =
        std::ranges::lower_bound(program_.rows()[id].entries, column, {}, &Entry::column);
    best = {id, -weight / static_cast<double>(entry->coefficient)};
    best_score = score;
  }
  if (best) path.push_back(*best);
  return best.has_value();
}

bool Separator::add_cuts() try {
  const Point& point = simplex_.point();
  std::vector<Row> cuts;
  add_row_cuts(cuts);
  const std::int64_t deadline = work_ + kTicksForRoundOfCuts;
  for (const auto& [pivot, multipliers] : simplex_.tableau_rows(kMostTableauRows)) {
    if (work_ < deadline) round(multipliers, pivot, cuts);
  }
  work_ += add_clique_cuts(program_, point, cuts) + add_subtour_cuts(program_, point, cuts) +
           add_separator_cuts(program_, point, cuts) +
           add_all_different_cuts(program_, point, cuts);
  return adopt(std::move(cuts));
} catch (const UnsupportedError&) {
  return false;  // A cut has left the supported range.
}

}  // namespace lazuli::lp

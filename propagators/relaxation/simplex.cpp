#include "propagators/relaxation/simplex.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>

#include "lcg/base/random.hpp"

namespace lazuli::lp {
namespace {

/// ClpSimplex::dual keeps its work areas and its factorization, and starts from them.
constexpr int kKeepsWork = 1;
constexpr int kResumes = 1 | 2 | 4;
/// ClpModel::setSpecialOptions: always make a ray, skip the checks on the matrix, and be quiet.
constexpr unsigned kSpecialOptions = 32 | 128 | 32768 | 2097152;
constexpr double kLargestCost = 1e4;
constexpr double kLeastFraction = 0.02;

/// In numerical trouble, CLP can factorize again and again without an iteration.
class FactorizationLimit : public ClpEventHandler {
 public:
  explicit FactorizationLimit(int& left) : left_(&left) {}
  int event(Event which) override { return which == endOfFactorization && --*left_ <= 0 ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new FactorizationLimit(*this); }

 private:
  int* left_;
};

double side(Value limit, double scale) {
  return std::abs(limit) == kNoLimit ? std::copysign(COIN_DBL_MAX, static_cast<double>(limit))
                                     : static_cast<double>(limit) * scale;
}

double largest_of(const std::vector<Entry>& entries) {
  double largest = 1;
  for (const Entry& entry : entries)
    largest = std::max(largest, std::abs(static_cast<double>(entry.coefficient)));
  return largest;
}

}  // namespace

Simplex::Simplex(const Program& program)
    : program_(program),
      clp_(std::make_unique<ClpSimplex>()),
      column_places_(program.columns(), -1),
      cost_scale_(std::min(1.0, kLargestCost / largest_of(program.objective()))),
      cost_column_(program.find(program.cost())),
      point_(program.columns()) {
  clp_->setLogLevel(0);
  clp_->scaling(0);
  clp_->setSpecialOptions(kSpecialOptions);
  const FactorizationLimit limit(factorizations_left_);
  clp_->passInEventHandler(&limit);
  clp_->setPerturbation(50);
  for (const auto& [column, coefficient] : program.objective())
    add_column(column, cost_scale_ * static_cast<double>(coefficient));
  flush_columns();
}

Simplex::~Simplex() = default;

void Simplex::add_column(ColumnId column, double cost) {
  if (has_column(column)) return;
  column_places_[column] = static_cast<int>(columns_.size());
  columns_.push_back(column);
  new_costs_.push_back(cost);
}

void Simplex::flush_columns() {
  if (new_costs_.empty()) return;
  std::vector<double> lower;
  std::vector<double> upper;
  const Engine& engine = program_.engine();
  for (const ColumnId column : std::span(columns_).last(new_costs_.size())) {
    const std::optional<IntView>& x = program_.view(column);
    lower.push_back(x ? static_cast<double>(engine.root_lb(*x)) : 0);
    upper.push_back(x ? -static_cast<double>(engine.root_lb(-*x)) : 1);
  }
  const std::vector<CoinBigIndex> starts(new_costs_.size() + 1);
  clp_->addColumns(static_cast<int>(new_costs_.size()), lower.data(), upper.data(),
                   new_costs_.data(), starts.data(), nullptr, nullptr);
  new_costs_.clear();
}

void Simplex::set_sides(int place) {
  const Row& row = program_.rows()[rows_[place]];
  // Sides that cross would be refused; either alone is valid.
  clp_->setRowBounds(place, side(std::min(row.min, row.max), scales_[place]),
                     side(row.max, scales_[place]));
}

void Simplex::activate(const std::vector<RowId>& rows) {
  places_.resize(program_.rows().size(), -1);
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> indices;
  std::vector<double> elements;
  for (const RowId id : rows) {
    if (is_active(id)) continue;
    const Row& row = program_.rows()[id];
    places_[id] = static_cast<int>(rows_.size());
    rows_.push_back(id);
    scales_.push_back(std::exp2(-std::round(std::log2(largest_of(row.entries)) * 0.75)));
    for (const auto& [column, coefficient] : row.entries) {
      // Without any costs, the dual simplex would have nothing to choose its pivots by.
      const double cost = 1 + static_cast<double>(Random(column).below(1000)) / 1000;
      add_column(column, program_.objective().empty() ? cost : 0);
      indices.push_back(column_places_[column]);
      elements.push_back(static_cast<double>(coefficient) * scales_.back());
    }
    starts.push_back(static_cast<CoinBigIndex>(indices.size()));
  }
  flush_columns();
  if (starts.size() > 1) {
    clp_->addRows(static_cast<int>(starts.size() - 1), nullptr, nullptr, starts.data(),
                  indices.data(), elements.data());
  }
  for (const RowId id : rows) set_sides(places_[id]);
  slack_calls_.resize(rows_.size());
  has_changed_shape_ |= !rows.empty();
  work_ += 4 * std::ssize(indices);
  if (!clp_->statusExists()) clp_->createStatus();
}

/// CLP aborts if it meets a variable that lies on a bound and is marked as free, as new ones are.
void Simplex::settle_free_variables() {
  const auto is_free = [](ClpSimplex::Status status) {
    return status == ClpSimplex::isFree || status == ClpSimplex::superBasic;
  };
  for (int place = 0; place < std::ssize(columns_); ++place) {
    if (!is_free(clp_->getColumnStatus(place))) continue;
    clp_->setColumnStatus(place, ClpSimplex::atLowerBound);
    has_changed_shape_ = true;
  }
  for (int place = 0; place < std::ssize(rows_); ++place) {
    if (!is_free(clp_->getRowStatus(place))) continue;
    clp_->setRowStatus(place, ClpSimplex::basic);
    has_changed_shape_ = true;
  }
}

void Simplex::retire_slack_rows(int calls) {
  std::vector<int> gone;
  int kept = 0;
  for (int place = 0; place < std::ssize(rows_); ++place) {
    const RowId id = rows_[place];
    const bool is_slack = clp_->getRowStatus(place) == ClpSimplex::basic &&
                          program_.rows()[id].min < program_.rows()[id].max;
    const int count = is_slack ? slack_calls_[place] + 1 : 0;
    places_[id] = count >= calls ? -1 : kept;
    if (count >= calls) {
      gone.push_back(place);
      continue;
    }
    rows_[kept] = id;
    scales_[kept] = scales_[place];
    slack_calls_[kept++] = count;
  }
  if (gone.empty()) return;
  rows_.resize(kept);
  scales_.resize(kept);
  slack_calls_.resize(kept);
  clp_->deleteRows(static_cast<int>(gone.size()), gone.data());
  has_changed_shape_ = true;
}

std::int64_t Simplex::ticks_per_iteration() const {
  return 100 + 2 * std::ssize(rows_) + std::ssize(columns_) / 4 + clp_->getNumElements() / 20;
}

Simplex::Status Simplex::solve(std::int64_t ticks) {
  for (int place = 0; place < std::ssize(columns_); ++place) {
    // With the cost at a bound of its own, any solution would be optimal.
    if (columns_[place] == cost_column_) continue;
    const auto lb = static_cast<double>(program_.lb(columns_[place]));
    const auto ub = static_cast<double>(program_.ub(columns_[place]));
    if (clp_->columnLower()[place] != lb || clp_->columnUpper()[place] != ub)
      clp_->setColumnBounds(place, lb, ub);
  }
  work_ += std::ssize(columns_);
  if (rows_.empty()) {
    for (int place = 0; place < std::ssize(columns_); ++place) {
      point_[columns_[place]] =
          (clp_->objective()[place] < 0 ? clp_->columnUpper() : clp_->columnLower())[place];
    }
    return Status::Optimal;
  }
  const auto ceiling = static_cast<double>(program_.engine().ub(program_.cost()));
  const double limit = ceiling - program_.objective_constant() + 0.1 + 1e-7 * std::abs(ceiling);
  clp_->setDualObjectiveLimit(program_.objective().empty() ? COIN_DBL_MAX : limit * cost_scale_);
  const auto iterations = static_cast<int>(100 + ticks / ticks_per_iteration());
  const int factorizations = factorizations_left_ = 10 + iterations / 50;
  clp_->setMaximumIterations(iterations);
  settle_free_variables();
  if (has_changed_shape_) clp_->setWhatsChanged(0);
  clp_->dual(0, has_changed_shape_ ? kKeepsWork : kResumes);
  iterations_ += clp_->numberIterations();
  work_ += ticks_per_iteration() * (clp_->numberIterations() + (has_changed_shape_ ? 20 : 2) +
                                    6 * (factorizations - factorizations_left_));
  has_changed_shape_ = clp_->status() > 1 && !clp_->isIterationLimitReached();
  for (int place = 0; place < std::ssize(columns_); ++place)
    point_[columns_[place]] = clp_->primalColumnSolution()[place];
  if (clp_->status() == 0) return Status::Optimal;
  return clp_->status() == 1 ? Status::Infeasible : Status::Unfinished;
}

double Simplex::objective() const {
  double total = program_.objective_constant();
  for (const auto& [column, coefficient] : program_.objective())
    total += static_cast<double>(coefficient) * point_[column];
  return total;
}

void Simplex::complete_point() {
  for (ColumnId column = 0; column < point_.size(); ++column) {
    if (!has_column(column)) point_[column] = static_cast<double>(program_.lb(column));
  }
}

Multipliers Simplex::unscaled(const double* factors, double sign) const {
  Multipliers all;
  for (std::size_t place = 0; place < rows_.size(); ++place) {
    if (std::abs(factors[place]) > 1e-11 && std::isfinite(factors[place]))
      all.push_back({rows_[place], sign * factors[place] * scales_[place]});
  }
  return all;
}

Multipliers Simplex::duals() const {
  Multipliers all = unscaled(clp_->dualRowSolution(), -1);
  all.push_back({Program::kObjectiveRow, cost_scale_});
  return all;
}

Multipliers Simplex::ray() const {
  const std::unique_ptr<double[]> ray(clp_->infeasibilityRay());  // NOLINT(*-c-arrays)
  return ray ? unscaled(ray.get(), 1) : Multipliers();
}

std::vector<std::pair<ColumnId, Multipliers>> Simplex::tableau_rows(std::size_t most) {
  if (rows_.empty() || has_changed_shape_ || clp_->rowArray(0) == nullptr) return {};
  std::vector<std::pair<double, int>> fractional;
  for (int place = 0; place < std::ssize(rows_); ++place) {
    const int basic = clp_->pivotVariable()[place];
    if (basic < 0 || basic >= std::ssize(columns_)) continue;
    const double value = point_[columns_[basic]];
    const double fraction = std::abs(value - std::round(value));
    if (fraction > kLeastFraction) fractional.emplace_back(-fraction, place);
  }
  std::ranges::sort(fractional);
  fractional.resize(std::min(fractional.size(), most));
  std::vector<std::pair<ColumnId, Multipliers>> all;
  std::vector<double> factors(rows_.size());
  for (const auto& entry : fractional) {
    clp_->getBInvRow(entry.second, factors.data());
    all.emplace_back(columns_[clp_->pivotVariable()[entry.second]], unscaled(factors.data(), 1));
    work_ += ticks_per_iteration();
  }
  return all;
}

}  // namespace lazuli::lp

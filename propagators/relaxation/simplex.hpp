// The rows of a program that matter at present, in CLP. Nothing that it says is trusted.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "propagators/relaxation/program.hpp"

class ClpSimplex;

namespace lazuli::lp {

/// A positive factor takes the row's upper side, and a negative one its lower side.
struct Multiplier {
  RowId row;
  double factor;
};
using Multipliers = std::vector<Multiplier>;

class Simplex {
 public:
  enum class Status : std::uint8_t { Optimal, Infeasible, Unfinished };

  /// The program gets no more columns.
  explicit Simplex(const Program& program);
  ~Simplex();

  /// Also takes over new sides of rows that are active already.
  void activate(const std::vector<RowId>& rows);
  /// Takes out the inequalities that have been slack in so many calls in a row.
  void retire_slack_rows(int calls);
  [[nodiscard]] bool is_active(RowId row) const {
    return row < places_.size() && places_[row] >= 0;
  }
  [[nodiscard]] bool has_column(ColumnId column) const { return column_places_[column] >= 0; }
  [[nodiscard]] const std::vector<RowId>& rows() const { return rows_; }
  [[nodiscard]] const std::vector<ColumnId>& columns() const { return columns_; }

  /// From the last basis, under the engine's bounds, for at most about so many ticks. An objective
  /// above the cost's upper bound counts as infeasible.
  Status solve(std::int64_t ticks);
  /// Ticks since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0); }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

  [[nodiscard]] double objective() const;
  /// Is meaningful for the active columns, and for all after complete_point().
  [[nodiscard]] const Point& point() const { return point_; }
  void complete_point();
  /// With the objective's row.
  [[nodiscard]] Multipliers duals() const;
  /// Up to their sign, those that show the rows to be infeasible; perhaps none.
  [[nodiscard]] Multipliers ray() const;
  /// For up to `most` basic columns with fractional values, the multipliers of their tableau rows.
  std::vector<std::pair<ColumnId, Multipliers>> tableau_rows(std::size_t most);

 private:
  void add_column(ColumnId column, double cost);
  void flush_columns();
  void settle_free_variables();
  void set_sides(int place);
  [[nodiscard]] Multipliers unscaled(const double* factors, double sign) const;
  [[nodiscard]] std::int64_t ticks_per_iteration() const;

  const Program& program_;
  std::unique_ptr<ClpSimplex> clp_;
  std::vector<ColumnId> columns_;   // By CLP's index.
  std::vector<int> column_places_;  // The reverse, or -1.
  std::vector<double> new_costs_;   // Of the columns that CLP has yet to get.
  std::vector<RowId> rows_;
  std::vector<int> places_;
  std::vector<double> scales_;  // By CLP's index.
  std::vector<int> slack_calls_;
  double cost_scale_ = 1;
  std::optional<ColumnId> cost_column_;
  int factorizations_left_ = 0;
  bool has_changed_shape_ = true;
  Point point_;
  std::int64_t work_ = 0;
  std::int64_t iterations_ = 0;
};

}  // namespace lazuli::lp

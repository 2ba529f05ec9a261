// The columns and rows of a relaxation, in exact integers.
#pragma once

#include <compare>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "propagators/arithmetic/linear_sum.hpp"
#include "propagators/graph/reachability.hpp"

namespace lazuli::lp {

using ColumnId = std::uint32_t;
using RowId = std::uint32_t;

/// A side of a row that is not there.
inline constexpr Value kNoLimit = std::numeric_limits<Value>::max();

struct Entry {
  ColumnId column;
  Value coefficient;
  friend auto operator<=>(const Entry&, const Entry&) = default;
};

struct Row {
  std::vector<Entry> entries;
  Value min = -kNoLimit;
  Value max = kNoLimit;
  /// No partial sum, and neither side, is larger in magnitude. Program::add sets it.
  double norm = 0;

  /// These throw UnsupportedError if a number leaves the supported range.
  void shift_sides(Wide by);
  void merge_entries();
};

/// A 0-1 column, or one minus it.
struct Flag {
  ColumnId column;
  bool is_negated;
};

/// Every row holds in every solution that is still wanted.
class Program {
 public:
  /// The row that says that the objective is at most the cost.
  static constexpr RowId kObjectiveRow = 0;

  /// Only at level 0. Without an objective, both are 0.
  Program(const Engine& engine, const LinearSum& objective, const IntView& cost);

  /// The column of a view's variable, which is made if it is missing.
  ColumnId column(const IntView& x);
  [[nodiscard]] std::optional<ColumnId> find(const IntView& x) const;
  /// A 0-1 column that the engine does not have. Each solution must extend to such columns.
  ColumnId add_free_column();
  /// Adds `factor` times a view to a row, whose sides move by its constant.
  void add_term(Row& row, const IntView& x, Value factor);
  /// sum <= 0
  Row row_of(const LinearSum& sum);
  Flag flag(Lit lit) { return {column(IntView(lit)), lit.negated()}; }
  /// Returns nothing for a row that is empty, known already, or too large to combine exactly.
  std::optional<RowId> add(Row row);

  [[nodiscard]] const Engine& engine() const { return engine_; }
  [[nodiscard]] std::size_t columns() const { return views_.size(); }
  /// Nothing for a free column.
  [[nodiscard]] const std::optional<IntView>& view(ColumnId column) const { return views_[column]; }
  [[nodiscard]] Value lb(ColumnId column) const {
    return views_[column] ? engine_.lb(*views_[column]) : 0;
  }
  [[nodiscard]] Value ub(ColumnId column) const {
    return views_[column] ? engine_.ub(*views_[column]) : 1;
  }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] std::int64_t entries() const { return entries_; }
  [[nodiscard]] const std::vector<Entry>& objective() const { return objective_; }
  [[nodiscard]] double objective_constant() const { return objective_constant_; }
  [[nodiscard]] const IntView& cost() const { return cost_; }

  // What the separation of cuts looks at, beside the rows.

  struct Arc {
    std::uint32_t tail;
    std::uint32_t head;
    Lit is_taken;
  };
  /// Each node takes one arc, and those that are no loops form one cycle.
  struct Circuit {
    std::uint32_t nodes;
    std::vector<Arc> arcs;
  };
  std::vector<Circuit> circuits;
  /// Their literals have columns.
  std::vector<Connection> connections;
  /// At most one of each is 1.
  std::vector<std::vector<Flag>> cliques;
  /// The views of each differ, and have columns.
  std::vector<std::vector<IntView>> different;

 private:
  bool normalize(Row& row) const;

  const Engine& engine_;
  IntView cost_;
  std::vector<Entry> objective_;
  double objective_constant_ = 0;
  std::vector<std::optional<IntView>> views_;
  std::unordered_map<std::uint32_t, ColumnId> by_key_;
  std::vector<Row> rows_;
  std::unordered_multimap<std::uint64_t, RowId> by_hash_;
  std::int64_t entries_ = 0;
};

/// The value of each column in a relaxed solution.
using Point = std::vector<double>;

double value_of(const Program& program, const Point& point, const IntView& x);
double activity(const Row& row, const Point& point);
/// How far the point is outside the row, as a distance; not positive if it is inside.
double violation(const Row& row, const Point& point);

}  // namespace lazuli::lp

// Decides which rows and cuts the simplex has.
#pragma once

#include <cstdint>
#include <vector>

#include "lcg/base/random.hpp"
#include "propagators/relaxation/combination.hpp"

namespace lazuli::lp {

class Separator {
 public:
  /// Starts the simplex with the equations that are nearest to the objective.
  Separator(Program& program, Simplex& simplex, Combiner& combiner);

  // These follow an optimal solution, and return whether they have added a row.

  /// The most violated of the program's rows.
  bool add_violated_rows();
  /// The cuts that need no bounds, and so can be made anywhere.
  bool add_graph_cuts();
  /// All kinds. Only at level 0.
  bool add_cuts();

  /// Ticks since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0); }
  [[nodiscard]] std::int64_t cuts() const { return cuts_; }

 private:
  bool adopt(std::vector<Row> cuts);
  const Combination& round(const Multipliers& multipliers, std::optional<ColumnId> pivot,
                           std::vector<Row>& cuts);
  void add_row_cuts(std::vector<Row>& cuts);
  bool extend(Multipliers& path, const Combination& sum,
              const std::vector<std::vector<RowId>>& tight_rows_of);

  Program& program_;
  Simplex& simplex_;
  Combiner& combiner_;
  std::size_t own_rows_;  // The program's later rows are cuts.
  std::int64_t own_entries_;
  Random random_{0};
  std::int64_t work_ = 0;
  std::int64_t cuts_ = 0;
};

}  // namespace lazuli::lp

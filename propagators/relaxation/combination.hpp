// Adds up multiples of rows without rounding. Whatever the multipliers, the result is valid.
#pragma once

#include <vector>

#include "propagators/relaxation/simplex.hpp"

namespace lazuli::lp {

/// No term times a value of its column, nor any sum of those, exceeds 2^104 in magnitude.
struct Combination {
  struct Term {
    ColumnId column;
    Wide coefficient;
  };
  struct Part {
    RowId row;
    Value factor;
  };
  /// The sum of the parts' factors times their rows.
  std::vector<Term> terms;
  std::vector<Part> parts;
  /// The terms sum to at most this, if the combination was asked for as an inequality.
  Wide max = 0;
  std::int64_t work = 0;
};

class Combiner {
 public:
  explicit Combiner(const Program& program) : program_(program), sums_(program.columns()) {}

  /// Scales the multipliers to large integers. For an inequality, it leaves out those that would
  /// need a side which their row lacks.
  const Combination& combine(const Multipliers& multipliers, bool is_inequality);

 private:
  const Program& program_;
  std::vector<Wide> sums_;
  std::vector<ColumnId> touched_;
  Combination result_;
};

}  // namespace lazuli::lp

// Branching on the fractional column whose two sides are expected to raise the objective most.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "propagators/relaxation/simplex.hpp"

namespace lazuli::lp {

class PseudoCosts {
 public:
  PseudoCosts(const Program& program, const Simplex& simplex)
      : program_(program), simplex_(simplex), gains_(program.columns()) {}

  /// After an optimal solution. Nothing if no column of the engine is fractional.
  std::optional<Atom> choose();
  /// The relaxation has been solved again, or refuted, with this objective value.
  void observe(double objective);

 private:
  /// The mean rise of the objective for each unit that a column was moved.
  struct Gain {
    double total = 0;
    double count = 0;
  };
  struct Choice {
    ColumnId column;
    bool is_up;
    double distance;
    double objective;
    Atom atom;
    std::uint32_t level;
  };

  [[nodiscard]] double expected(ColumnId column, bool is_up) const;

  const Program& program_;
  const Simplex& simplex_;
  std::vector<std::array<Gain, 2>> gains_;
  std::array<Gain, 2> overall_;
  std::optional<Choice> last_;
};

}  // namespace lazuli::lp

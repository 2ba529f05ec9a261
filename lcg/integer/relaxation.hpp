// What a search can ask of a linear relaxation that has been posted as a propagator.
#pragma once

#include <optional>
#include <vector>

#include "lcg/base/statistics.hpp"
#include "lcg/integer/view.hpp"

namespace lazuli {

class Relaxation {
 public:
  virtual ~Relaxation() = default;
  /// At a fixpoint of level 0: one round of rows and cuts, after which the engine must propagate.
  /// Returns whether another round is worth its work.
  virtual bool tighten() = 0;
  /// At a fixpoint: an undecided atom to branch on, kTrue if the engine must propagate first, or
  /// nothing if the relaxation has no advice.
  virtual std::optional<Atom> branch() = 0;
  /// In the last relaxed solution, if the view has a column.
  [[nodiscard]] virtual std::optional<double> value(const IntView& x) const = 0;
  /// The least cost that the relaxation allows at level 0, in floating point.
  [[nodiscard]] virtual double root_bound() const = 0;
  [[nodiscard]] virtual std::vector<Counter> counters() const = 0;
};

}  // namespace lazuli

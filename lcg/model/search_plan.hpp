// How a model asks to be searched. None of it changes an answer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "lcg/base/integer.hpp"
#include "lcg/base/options.hpp"

namespace lazuli::model {

/// Ties go to the first.
enum class VariableChoice : std::uint8_t {
  First,
  FewestValues,
  MostValues,
  LeastValue,
  GreatestValue,
  GreatestRegret,  ///< The gap between its two least values.
  Weighted,        ///< Conflict weight over the number of values.
  Random,
};

enum class ValueChoice : std::uint8_t {
  Least,
  Greatest,
  Middle,  ///< The nearest to the mean of the bounds.
  Median,
  Random,
  LowerHalf,
  RandomHalf,
};

/// Branches on these variables until all are fixed.
template <class Variable>
struct Stage {
  std::vector<Variable> variables;
  VariableChoice variable_choice = VariableChoice::First;
  ValueChoice value_choice = ValueChoice::Least;
  bool excludes = false;  ///< The first branch is the opposite of the value choice.
};

/// The number of conflicts between restarts is `scale` times a term of a sequence.
struct Restarts {
  enum class Sequence : std::uint8_t { None, Constant, Linear, Geometric, Luby };
  Sequence sequence = Sequence::None;
  std::int64_t scale = 1;
  double base = 2;
};

/// Variables are indices into the model's.
struct SearchPlan {
  std::vector<Stage<std::size_t>> stages;
  Restarts restarts;
  std::vector<std::pair<std::size_t, Value>> hints;  ///< Values to try first.

  [[nodiscard]] bool is_followed_alone(const Options& options) const {
    return options.search_plan == 2 && !stages.empty();
  }
};

}  // namespace lazuli::model

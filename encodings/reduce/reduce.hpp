// Makes a model smaller and tighter, to a fixpoint.
#pragma once

#include <vector>

#include "encodings/reduce/reduction.hpp"
#include "lcg/base/options.hpp"
#include "lcg/base/statistics.hpp"

namespace lazuli::reduce {

enum class Keep : std::uint8_t {
  AllSolutions,
  OneBest,  ///< One best solution, and each solution left is one once it has been restored.
};

struct Reduced {
  std::vector<Definition> definitions;
  std::size_t breakers = 0;  ///< So many of the last constraints only break symmetries.
  std::vector<Counter> counters;
};

Reduced reduce(model::Model& model, const Options& options, Keep keep, const StopToken& stop,
               const PartSolver& solve_part);

/// Gives the variables that were taken out their values.
void restore(std::vector<Definition>& definitions, std::vector<Value>& values);

}  // namespace lazuli::reduce

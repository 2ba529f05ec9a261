// Picks the answer out of all that a solver prints.
#pragma once

#include <string>

#include "frontends/io/input.hpp"

namespace lazuli::xcsp3 {

struct SolverOutput {
  /// The last <instantiation> as plain XML, after blank lines that keep its line numbers.
  std::string instantiation;
  /// What follows the `o` of the last such line, or nothing.
  std::string cost;
};

/// Throws InputError if there is no <instantiation>.
SolverOutput read_solver_output(io::Input& input);

}  // namespace lazuli::xcsp3

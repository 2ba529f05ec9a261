// Solutions of FlatZinc, which have only the output variables.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "frontends/flatzinc/reader.hpp"

namespace lazuli::flatzinc {

/// A line for each output, which starts with `prefix`.
std::string format_solution(const Instance& instance, const model::Assignment& values,
                            std::string_view prefix);

/// What the last solution in a solver's output says of each output expression. Throws InputError.
std::vector<std::pair<model::Expr, Value>> read_solution(const Instance& instance,
                                                         std::string_view text,
                                                         bool may_be_partial = false);

}  // namespace lazuli::flatzinc

// Whether a constraint holds under an assignment. Part of the checker: no solving code may use it.
#pragma once

#include "lcg/model/constraints.hpp"
#include "lcg/model/evaluator.hpp"

namespace lazuli::model {

/// Neither time nor memory depends on how large the values are.
bool holds(const ConstraintData& constraint, Evaluator& evaluator);

}  // namespace lazuli::model

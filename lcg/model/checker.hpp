// What a model means. This code is shared with no propagator, presolve step or encoding.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lcg/model/model.hpp"

namespace lazuli::model {

struct Violation {
  std::string message;    ///< Names the variable or constraint, and the values at fault.
  std::int64_t line = 0;  ///< Its line in the instance, or 0.
};

/// The first domain, constraint or objective without a value that makes `assignment` no solution.
/// Throws UnsupportedError rather than let a number overflow.
std::optional<Violation> find_violation(const Model& model, const Assignment& assignment);

/// The same verdict as find_violation, without the cost of a message.
bool is_solution(const Model& model, const Assignment& assignment);

/// The value of each level of the objective in a solution; empty if there is no objective.
std::vector<Value> objective_value(const Model& model, const Assignment& solution);

}  // namespace lazuli::model

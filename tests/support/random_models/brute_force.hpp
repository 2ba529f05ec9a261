// The answers for a small model, from the checker alone.
#pragma once

#include <vector>

#include "lcg/model/model.hpp"

namespace lazuli::random_models {

struct Answers {
  std::vector<model::Assignment> solutions;  ///< In increasing order.
  std::vector<Value> optimum;                ///< Empty without an objective or a solution.
  Value assignments = 0;                     ///< How many were tried.
};

/// No domain may be empty.
Answers brute_force(const model::Model& model);

}  // namespace lazuli::random_models

// A DIMACS formula as a Problem.
#pragma once

#include <memory>

#include "frontends/api/problem.hpp"

namespace lazuli::api {

std::unique_ptr<Problem> read_cnf_problem(io::Input& input, const StopToken& stop);

/// Its variables are named by their numbers.
model::Model model_of(const model::Cnf& cnf, const StopToken& stop);

/// Whether the request is for a search that takes the formula as a model.
bool wants_structure(const model::Cnf& cnf, const Request& request);

}  // namespace lazuli::api

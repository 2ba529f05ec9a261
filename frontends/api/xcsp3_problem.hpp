// An XCSP3 instance as a Problem.
#pragma once

#include <memory>

#include "frontends/api/problem.hpp"

namespace lazuli::api {

std::unique_ptr<Problem> read_xcsp3_problem(io::Input& input, const StopToken& stop);

}  // namespace lazuli::api

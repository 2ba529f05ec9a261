// Lowers a model onto the engine and runs the strategy that the request calls for.
#pragma once

#include "lcg/base/stop.hpp"
#include "lcg/model/model.hpp"
#include "lcg/strategy/run.hpp"

namespace lazuli {

/// Every solution is checked against `model`. A stop in any phase gives the outcome so far.
/// Throws UnsupportedError, with the constraint's line, if its numbers could overflow.
Outcome solve_model(const model::Model& model, const Request& request, const StopToken& stop);

}  // namespace lazuli

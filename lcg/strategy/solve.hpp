// Runs the strategies that a request calls for.
#pragma once

#include "lcg/base/stop.hpp"
#include "lcg/sat/proof.hpp"
#include "lcg/strategy/problem.hpp"
#include "lcg/strategy/run.hpp"

namespace lazuli {

/// A stop in any phase gives the outcome so far.
Outcome solve(const Problem& problem, const Request& request, const StopToken& stop,
              ProofSink* proof = nullptr);

}  // namespace lazuli

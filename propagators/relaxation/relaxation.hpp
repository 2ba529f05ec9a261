// A linear relaxation as a redundant propagator.
#pragma once

#include "lcg/integer/relaxation.hpp"
#include "propagators/relaxation/program.hpp"

namespace lazuli::lp {

/// Bounds the cost, fixes variables by their reduced costs, and fails if the rows are infeasible.
/// Floating point only proposes multipliers: each pruning follows from their exact combination.
/// The engine owns the result.
Relaxation* post_relaxation(Engine& engine, Program program, bool with_cuts);

}  // namespace lazuli::lp

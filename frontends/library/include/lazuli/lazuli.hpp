// The Lazuli library. Include this header, and not the others.
#pragma once

#include "lazuli/constraints.hpp"
#include "lazuli/diagram.hpp"
#include "lazuli/formula.hpp"
#include "lazuli/graphs.hpp"
#include "lazuli/model.hpp"
#include "lazuli/propagator.hpp"
#include "lazuli/solver.hpp"

namespace lazuli {
using namespace v1;
}

// The rows of a lowered model. docs/strategies.md lists them.
#pragma once

#include <optional>

#include "encodings/lower/sketch.hpp"
#include "propagators/relaxation/program.hpp"

namespace lazuli::guides {

/// At a fixpoint of level 0. It may add literals for values. Nothing if there is no row, and only a
/// part if they are too many.
std::optional<lp::Program> linearize(Engine& engine, const lower::Sketch& sketch,
                                     const IntView& cost);

}  // namespace lazuli::guides

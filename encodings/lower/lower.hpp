// Turns a model into variables, clauses and propagators.
#pragma once

#include "encodings/lower/sketch.hpp"
#include "lcg/base/options.hpp"
#include "lcg/model/model.hpp"
#include "lcg/strategy/problem.hpp"

namespace lazuli {

/// Keeps every solution. Throws UnsupportedError, with the line of the constraint, if its numbers
/// could overflow. It fills the sketch, if there is one.
Instance lower_model(const model::Model& model, const Options& options, Engine& engine,
                     lower::Sketch* sketch = nullptr);

}  // namespace lazuli

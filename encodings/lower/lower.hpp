// Turns a model into variables, clauses and propagators.
#pragma once

#include "lcg/base/options.hpp"
#include "lcg/model/model.hpp"
#include "lcg/strategy/problem.hpp"

namespace lazuli {

/// Keeps every solution. `domains` replace the declared ones. Throws UnsupportedError, with the
/// line of the constraint, if its numbers could overflow.
Instance lower_model(const model::Model& model, std::vector<Domain> domains, const Options& options,
                     Engine& engine);

}  // namespace lazuli

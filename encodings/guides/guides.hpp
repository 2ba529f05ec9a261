// What the workers beside the plain search need to know of a model.
#pragma once

#include <memory>

#include "encodings/lower/sketch.hpp"
#include "lcg/model/model.hpp"
#include "lcg/strategy/problem.hpp"

namespace lazuli::guides {

/// The objective's terms, with each variable that one row bounds replaced by that row.
CostTerms cost_terms_of(Engine& engine, const lower::Sketch& sketch);

/// The arrays are told by the indices in the variables' names.
Structure structure_of(const model::Model& model);

FactorGraph factors_of(const model::Model& model, FactorGraph::Use use, const StopToken& stop);

/// Local search on the clauses and rows, at a fixpoint of level 0. Null if those are not the whole
/// problem, or too many.
std::shared_ptr<Advisor> make_local_search(Engine& engine, const lower::Sketch& sketch,
                                           const Instance& instance, std::uint64_t seed);

}  // namespace lazuli::guides

// Simplifies the clauses of an engine between stretches of its search.
#pragma once

#include "encodings/cnf/report.hpp"
#include "lcg/base/options.hpp"
#include "lcg/model/reconstruction.hpp"
#include "lcg/strategy/problem.hpp"

namespace lazuli::cnf {

/// Sets `instance.inprocess`, if the options ask for it. Only the Booleans that nothing but clauses
/// uses can go. Without a stack, the instance's variables stay too, and keep their solutions; with
/// one, a solution must be extended by it.
void enable_inprocessing(Engine& engine, Instance& instance, const Options& options,
                         std::shared_ptr<Report> report,
                         std::shared_ptr<model::Reconstruction> stack = nullptr);

}  // namespace lazuli::cnf

// Solves a formula on Lazuli's own core.
#pragma once

#include "lcg/base/stop.hpp"
#include "lcg/model/cnf.hpp"
#include "lcg/sat/proof.hpp"
#include "lcg/strategy/run.hpp"

namespace lazuli {

/// Every solution is checked against `cnf`. The proof, if there is one, ends with the empty
/// clause when the formula is unsatisfiable.
Outcome solve_cnf(const model::Cnf& cnf, const Request& request, const StopToken& stop,
                  ProofSink* proof = nullptr);

}  // namespace lazuli

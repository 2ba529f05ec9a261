// Solves a formula with the CaDiCaL library.
#pragma once

#include "frontends/io/output.hpp"
#include "lcg/base/stop.hpp"
#include "lcg/model/cnf.hpp"
#include "lcg/strategy/run.hpp"

namespace lazuli::api {

/// As solve_cnf, but of the options only the seed counts, and the proof is written as DRAT text.
Outcome solve_with_cadical(const model::Cnf& cnf, const Request& request, const StopToken& stop,
                           io::Output* proof = nullptr);

}  // namespace lazuli::api

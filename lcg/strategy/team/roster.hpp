// Which workers a problem gets. docs/strategies.md describes them.
#pragma once

#include "lcg/strategy/team/team.hpp"

namespace lazuli {

/// With a proof, only the plain search.
void enlist(Team& team, Board& board, ProofSink* proof);

}  // namespace lazuli

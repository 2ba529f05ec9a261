#include "lcg/strategy/solve.hpp"

#include "lcg/strategy/team/roster.hpp"

namespace lazuli {
namespace {

/// The hint, if it is a solution as it stands.
std::optional<std::vector<Value>> hinted_solution(const Problem& problem, const Request& request) {
  std::optional<std::vector<Value>> values = request.whole_hint(problem.variables);
  try {
    if (values) problem.certify(*values);
  } catch (const Error&) {
    return std::nullopt;
  }
  return values;
}

}  // namespace

Outcome solve(const Problem& problem, const Request& request, const StopToken& stop,
              ProofSink* proof) {
  Board board(problem, request, stop);
  Team team(board);
  enlist(team, board, proof);
  const auto detach = [](Peers* peers) { peers->attach(nullptr); };
  const std::unique_ptr<Peers, decltype(detach)> peers(request.peers, detach);
  if (peers) peers->attach(&board);
  if (const auto values = hinted_solution(problem, request)) board.offer(*values, "hint");
  team.run(request.threads);
  Outcome outcome = board.outcome();
  outcome.statistics = team.statistics();
  if (peers) peers->conclude(outcome.statistics);
  if (request.is_last) team.abandon();
  return outcome;
}

}  // namespace lazuli

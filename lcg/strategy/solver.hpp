// One engine with a problem in it, and its search.
#pragma once

#include <optional>
#include <vector>

#include "lcg/integer/engine.hpp"
#include "lcg/search/search.hpp"
#include "lcg/strategy/known_solution.hpp"
#include "lcg/strategy/problem.hpp"
#include "lcg/strategy/run.hpp"

namespace lazuli {

struct Solver {
  /// Builds the problem. Of the request it heeds the options, the hint and the known solution.
  Solver(const Problem& to_solve, const Request& request, const StopToken& stop,
         Purpose purpose = Purpose::Search, ProofSink* proof = nullptr);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  /// Of the declared variables, from the engine's complete assignment.
  [[nodiscard]] std::vector<Value> values() const;
  /// The same, checked.
  [[nodiscard]] Solution solution() const;

  const Problem& problem;
  Engine engine;
  std::optional<KnownSolution> known;
  Instance instance;
  Search search;

 private:
  Instance build(const Request& request, Purpose purpose);
};

}  // namespace lazuli

#include "lcg/strategy/solve_cnf.hpp"

#include <fmt/core.h>

#include "lcg/strategy/solve.hpp"

namespace lazuli {
namespace {

Instance load(const model::Cnf& cnf, Engine& engine) {
  Instance instance;
  instance.variables.reserve(static_cast<std::size_t>(cnf.variables));
  for (std::int32_t var = 0; var < cnf.variables; ++var) {
    instance.variables.emplace_back(engine.new_bool());
  }
  std::vector<Lit> clause;
  for (const std::int32_t number : cnf.literals) {
    if (number != 0) {
      clause.push_back(Lit::from_dimacs(number));
      continue;
    }
    engine.poll();
    engine.add_clause(std::span<const Lit>(clause));
    clause.clear();
  }
  return instance;
}

}  // namespace

Outcome solve_cnf(const model::Cnf& cnf, const Request& request, const StopToken& stop,
                  ProofSink* proof) {
  const auto certify = [&](const std::vector<Value>& values) {
    if (const std::optional<std::int64_t> clause = model::first_false_clause(cnf, values)) {
      throw InternalError(fmt::format("the assignment violates clause {}", *clause + 1));
    }
    return std::vector<Value>{};
  };
  return solve({[&](Engine& engine) { return load(cnf, engine); }, certify}, request, stop, proof);
}

}  // namespace lazuli

#include "lcg/strategy/solver.hpp"

namespace lazuli {

Solver::Solver(const Problem& to_solve, const Request& request, const StopToken& stop,
               Purpose purpose, ProofSink* proof)
    : problem(to_solve),
      engine(stop, proof),
      instance(build(request, purpose)),
      search(engine, request.options, instance.guidance) {
  search.set_refinement(instance.refine);
  if (request.options.inprocess != 0) search.set_inprocessing(instance.inprocess);
}

Instance Solver::build(const Request& request, Purpose purpose) {
  if (request.known_solution) known.emplace(problem, request, engine, purpose);
  Instance built = problem.build(engine, purpose);
  if (request.options.search_plan == 0) built.guidance.stages.clear();
  if (!request.hint.empty()) built.guidance.hints.clear();
  for (const auto& [index, value] : request.hint) {
    const IntView& x = built.variables.at(index);
    if (engine.is_fixed(x) || (x.is_boolean() && !engine.needs_value(x.lit().var()))) continue;
    built.guidance.hints.push_back(x == saturate(value));
  }
  return built;
}

std::vector<Value> Solver::values() const {
  std::vector<Value> all;
  all.reserve(instance.variables.size());
  for (const IntView& x : instance.variables) all.push_back(engine.lb(x));
  if (instance.restore) instance.restore(all);
  return all;
}

Solution Solver::solution() const {
  Solution checked{values(), {}};
  checked.objective = problem.certify(checked.values);
  return checked;
}

}  // namespace lazuli

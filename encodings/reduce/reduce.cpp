#include "encodings/reduce/reduce.hpp"

#include <algorithm>
#include <array>
#include <string>

namespace lazuli::reduce {
namespace {

constexpr std::int64_t kMostRounds = 10;
/// Rounds times the model's size stay below this, so a huge model gets few or none.
constexpr std::int64_t kReductionAllowance = 1'000'000;

struct Pass {
  std::string_view counter;
  std::int64_t Options::*wanted;
  std::int64_t (*run)(Reduction&);
  Keep keeps;
};

constexpr auto kRepeatedPasses = std::to_array<Pass>({
    {"simplified", &Options::presolve_simplify, simplify, Keep::AllSolutions},
    {"tightened", &Options::presolve_tighten, tighten, Keep::AllSolutions},
    {"substituted", &Options::presolve_substitute, substitute, Keep::OneBest},
    {"dual_fixed", &Options::presolve_dual, fix_by_duality, Keep::OneBest},
});
constexpr auto kLastPasses = std::to_array<Pass>({
    {"merged_cliques", &Options::presolve_cliques, merge_cliques, Keep::AllSolutions},
    {"compressed_tables", &Options::presolve_tables, compress_tables, Keep::AllSolutions},
});

std::int64_t size_of(const model::Model& model) {
  std::int64_t size = 1 + std::ssize(model.variables) + std::ssize(model.constraints);
  for (std::uint32_t id = 0; id < model.expressions.size(); ++id)
    size += std::ssize(model.expressions.operands({id}));
  for (const model::Constraint& constraint : model.constraints) {
    if (const auto* sum = std::get_if<model::Sum>(&constraint.data)) size += std::ssize(sum->list);
  }
  return size;
}

}  // namespace

Reduced reduce(model::Model& model, const Options& options, Keep keep, const StopToken& stop,
               const PartSolver& solve_part) {
  Reduction reduction(model, stop);
  Reduced result;
  const auto count = [&](std::string_view name, std::int64_t changes) {
    const auto counter = std::ranges::find(result.counters, name, &Counter::name);
    if (counter != result.counters.end()) counter->value += changes;
    if (counter == result.counters.end() && changes > 0)
      result.counters.push_back({std::string(name), changes});
    return changes;
  };
  const std::int64_t size = size_of(model);
  const std::int64_t rounds = std::min(kMostRounds, kReductionAllowance / size);
  const auto is_wanted = [&](std::int64_t option, Keep keeps) {
    stop.poll();
    return option != 0 && keeps <= keep && rounds > 0 && !reduction.is_infeasible;
  };
  const auto run = [&](std::span<const Pass> passes) {
    std::int64_t changes = 0;
    for (const Pass& pass : passes) {
      if (is_wanted(options.*pass.wanted, pass.keeps))
        changes += count(pass.counter, pass.run(reduction));
    }
    return changes;
  };
  for (std::int64_t round = 0; round < rounds && run(kRepeatedPasses) > 0; ++round) continue;
  if (is_wanted(options.presolve_components, Keep::OneBest) &&
      count("solved_components", solve_components(reduction, solve_part)) > 0) {
    run(kRepeatedPasses);
  }
  run(kLastPasses);

  std::vector<model::ConstraintData> breakers;
  if (is_wanted(options.presolve_values, Keep::OneBest)) breakers = order_values(reduction);
  const std::int64_t orders = count("ordered_values", std::ssize(breakers));
  if (is_wanted(options.presolve_symmetry, Keep::OneBest))
    std::ranges::move(break_symmetries(reduction), std::back_inserter(breakers));
  count("broken_symmetries", std::ssize(breakers) - orders);
  for (model::ConstraintData& breaker : breakers) model.add(std::move(breaker));
  result.breakers = breakers.size();
  if (reduction.is_infeasible)
    model.constraints = {{model::Intension{model.expressions.constant(0)}}};
  result.definitions = std::move(reduction.definitions);
  return result;
}

void restore(std::vector<Definition>& definitions, std::vector<Value>& values) {
  std::vector<Value> arguments;
  for (auto definition = definitions.rbegin(); definition != definitions.rend(); ++definition) {
    arguments.clear();
    for (const std::size_t variable : definition->value.variables())
      arguments.push_back(values[variable]);
    values[definition->variable] = definition->value.evaluate(arguments).value_or(0);
  }
}

}  // namespace lazuli::reduce

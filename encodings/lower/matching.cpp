// stableMatching.
#include <algorithm>

#include "encodings/lower/context.hpp"
#include "propagators/graph/stable_matching.hpp"

namespace lazuli::lower {
namespace {

/// The decomposition counts the residents whom the hospital has and wants more.
void count_better_residents(Context& context, const Hospital& hospital) {
  IntView taken;
  for (const auto& [choice, rank] : hospital.applicants) {
    context.engine.poll();
    context.engine.add_clause({choice <= rank, taken >= hospital.capacity});
    taken = context.relations.view(LinearSum(taken).add(context.engine.literal(choice == rank)));
    context.gates.restrict(taken, Domain(0, hospital.capacity));
  }
}

}  // namespace

void lower(Context& context, const model::StableMatching& constraint) {
  const auto& [choices, priorities, capacities] = *constraint.preferences;
  const Views ranks = context.terms.integers(constraint.list);
  std::vector<std::vector<Value>> possible;
  for (const std::vector<std::uint32_t>& list : choices) possible.push_back({std::ssize(list)});
  std::vector<Hospital> hospitals;
  for (std::uint32_t hospital = 0; hospital < priorities.size(); ++hospital) {
    context.engine.poll();
    hospitals.push_back({{}, std::min(capacities[hospital], std::ssize(ranks))});
    for (const std::uint32_t resident : priorities[hospital]) {
      const Value rank = std::ranges::find(choices[resident], hospital) - choices[resident].begin();
      if (rank == std::ssize(choices[resident])) continue;
      hospitals.back().applicants.push_back({ranks[resident], rank});
      possible[resident].push_back(rank);
    }
  }
  for (std::size_t i = 0; i < ranks.size(); ++i)
    context.gates.restrict(ranks[i], Domain::of_values(possible[i]));
  if (context.options.stable_matching != Level::Decomposed)
    return post_stable_matching(context.engine, std::move(hospitals));
  for (const Hospital& hospital : hospitals) count_better_residents(context, hospital);
}

}  // namespace lazuli::lower

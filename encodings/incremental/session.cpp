#include "encodings/incremental/session.hpp"

#include <utility>

namespace lazuli {
namespace {

model::Model without_objective(model::Model model) {
  model.objective.reset();
  return model;
}

Atom atom_of(const IntView& x, model::Relation relation, Value value) {
  switch (relation) {
    case model::Relation::Lt:
      return x < value;
    case model::Relation::Le:
      return x <= value;
    case model::Relation::Ge:
      return x >= value;
    case model::Relation::Gt:
      return x > value;
    default:
      return relation == model::Relation::Eq ? x == value : x != value;
  }
}

}  // namespace

Session::Session(model::Model model, const Options& options, const StopToken& stop)
    : model_(without_objective(std::move(model))),
      problem_(model_, options, stop, reduce::Keep::AllSolutions),
      solver_(problem_, {options}, stop) {
  solver_.search.discount_assumptions();
}

Session::Answer Session::solve(std::span<const Assumption> assumptions, std::int64_t conflicts) {
  std::vector<Atom> atoms;
  for (const auto& [variable, relation, value] : assumptions) {
    atoms.push_back(atom_of(solver_.instance.variables[variable], relation, value));
  }
  const Search::Result result = solver_.search.solve(atoms, conflicts);
  if (result == Search::Result::Solved) return {solver_.solution()};
  return {std::nullopt, solver_.search.core(), result == Search::Result::Paused};
}

}  // namespace lazuli

#include "lcg/model/checker.hpp"

#include <algorithm>

#include "lcg/model/arguments.hpp"
#include "lcg/model/describe.hpp"
#include "lcg/model/evaluator.hpp"
#include "lcg/model/meaning.hpp"

namespace lazuli::model {
namespace {

std::optional<std::size_t> first_outside_domain(const Model& model, const Assignment& assignment) {
  if (assignment.size() != model.variables.size()) {
    throw InternalError("an assignment does not have one value for each variable");
  }
  for (std::size_t i = 0; i < assignment.size(); ++i) {
    if (!model.variables[i].domain.contains(assignment[i])) return i;
  }
  return std::nullopt;
}

const Constraint* first_violated(const Model& model, Evaluator& evaluator) {
  for (const Constraint& constraint : model.constraints) {
    if (!holds(constraint.data, evaluator)) return &constraint;
  }
  return nullptr;
}

bool has_value(const Objective& objective, Evaluator& evaluator) {
  return std::all_of(objective.levels.begin(), objective.levels.end(),
                     [&](Expr level) { return evaluator.value(level).has_value(); });
}

}  // namespace

std::optional<Violation> find_violation(const Model& model, const Assignment& assignment) {
  if (const auto variable = first_outside_domain(model, assignment)) {
    return Violation{describe_outside_domain(model, *variable, assignment[*variable])};
  }
  const auto report = [&](std::uint32_t source, const char* fault, const List& involved) {
    return Violation{
        describe_source(model, source) + fault + describe_values(model, involved, assignment),
        model.sources[source].line};
  };
  Evaluator evaluator(model.expressions, assignment);
  if (const Constraint* violated = first_violated(model, evaluator)) {
    return report(violated->source, " is violated", arguments(model.expressions, violated->data));
  }
  if (model.objective && !has_value(*model.objective, evaluator)) {
    return report(model.objective->source, ": the objective has no value", model.objective->levels);
  }
  return std::nullopt;
}

bool is_solution(const Model& model, const Assignment& assignment) {
  if (first_outside_domain(model, assignment)) return false;
  Evaluator evaluator(model.expressions, assignment);
  return first_violated(model, evaluator) == nullptr &&
         (!model.objective || has_value(*model.objective, evaluator));
}

std::vector<Value> objective_value(const Model& model, const Assignment& solution) {
  if (!model.objective) return {};
  Evaluator evaluator(model.expressions, solution);
  std::vector<Value> values;
  for (const Expr level : model.objective->levels) {
    const std::optional<Value> value = evaluator.value(level);
    if (!value) throw InternalError("the objective has no value in a supposed solution");
    values.push_back(*value);
  }
  return values;
}

}  // namespace lazuli::model

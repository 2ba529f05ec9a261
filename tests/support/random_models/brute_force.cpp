#include "tests/support/random_models/brute_force.hpp"

#include <utility>

#include "lcg/model/checker.hpp"

namespace lazuli::random_models {
namespace {

/// Steps to the next assignment in lexicographic order, or returns false after the last.
bool advance(const model::Model& model, model::Assignment& assignment) {
  for (std::size_t i = assignment.size(); i-- > 0;) {
    const Domain& domain = model.variables[i].domain;
    if (assignment[i] < domain.max()) {
      assignment[i] = domain.ceiling(assignment[i] + 1);
      return true;
    }
    assignment[i] = domain.min();
  }
  return false;
}

}  // namespace

Answers brute_force(const model::Model& model) {
  Answers answers;
  model::Assignment assignment;
  for (const model::Variable& variable : model.variables) {
    assignment.push_back(variable.domain.min());
  }
  do {
    ++answers.assignments;
    if (!model::is_solution(model, assignment)) continue;
    answers.solutions.push_back(assignment);
    if (!model.objective) continue;
    std::vector<Value> value = model::objective_value(model, assignment);
    const bool better =
        model.objective->maximize ? value > answers.optimum : value < answers.optimum;
    if (better || answers.optimum.empty()) answers.optimum = std::move(value);
  } while (advance(model, assignment));
  return answers;
}

}  // namespace lazuli::random_models

#include <algorithm>
#include <utility>

#include "frontends/api/model_problem.hpp"
#include "frontends/flatzinc/answer.hpp"
#include "lcg/model/describe.hpp"

namespace lazuli::api {
namespace {

class FlatZincProblem : public ProblemWithModel {
 public:
  explicit FlatZincProblem(flatzinc::Instance instance)
      : ProblemWithModel(Format::FlatZinc), instance_(std::move(instance)) {}

  [[nodiscard]] const model::Model* model() const override { return &instance_.model; }
  [[nodiscard]] std::vector<io::Warning> warnings() const override { return instance_.warnings; }

  [[nodiscard]] std::string format_solution(const Solution& solution,
                                            bool /*optimal*/) const override {
    return flatzinc::format_solution(instance_, solution.values, "v ");
  }
  [[nodiscard]] std::string format_bare_solution(const Solution& solution) const override {
    return flatzinc::format_solution(instance_, solution.values, "");
  }

  /// The variables that are not output are searched for, with the best objective value.
  CheckedSolution check_solution(io::Input& input) const override {
    model::Model fixed = instance_.model;
    for (const auto& [expr, value] : flatzinc::read_solution(instance_, input.read_rest())) {
      if (fixed.expressions.is_constant(expr)) {
        if (fixed.expressions.constant_value(expr) == value) continue;
        return {{}, model::Violation{"an output that the model fixes has another value"}};
      }
      const std::size_t index = fixed.expressions.variable_index(expr);
      if (!fixed.variables[index].domain.contains(value))
        return {{}, model::Violation{model::describe_outside_domain(fixed, index, value)}};
      fixed.variables[index].domain = {value, value};
    }
    if (std::ranges::all_of(fixed.variables,
                            [](const model::Variable& x) { return x.domain.size() == 1; })) {
      model::Assignment values;
      for (const model::Variable& variable : fixed.variables)
        values.push_back(variable.domain.min());
      if (auto violation = model::find_violation(fixed, values)) return {{}, std::move(violation)};
    }
    const Outcome outcome = solve_unbounded(fixed, {}, StopToken());
    if (outcome.best) return {*outcome.best, std::nullopt};
    if (outcome.status == Status::Unknown)
      throw UnsupportedError("a variable that is not output has no usable bound");
    return {{}, model::Violation{"no values of the other variables complete the solution"}};
  }

  model::PartialAssignment read_hint(io::Input& input) const override {
    const model::ExpressionPool& pool = instance_.model.expressions;
    model::PartialAssignment hint(instance_.model.variables.size());
    for (const auto& [expr, value] : flatzinc::read_solution(instance_, input.read_rest(), true)) {
      if (pool.is_variable(expr)) hint[pool.variable_index(expr)] = value;
    }
    return hint;
  }

 private:
  flatzinc::Instance instance_;
};

}  // namespace

std::unique_ptr<Problem> read_flatzinc_problem(io::Input& input, const StopToken& stop) {
  return std::make_unique<FlatZincProblem>(flatzinc::read(input.read_rest(), stop));
}

}  // namespace lazuli::api

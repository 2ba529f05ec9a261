#include "frontends/api/cnf_problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "encodings/cnf/solve_formula.hpp"
#include "encodings/solve_model.hpp"
#include "frontends/api/cadical_engine.hpp"
#include "frontends/dimacs/answer.hpp"
#include "frontends/dimacs/drat.hpp"
#include "frontends/dimacs/reader.hpp"
#include "frontends/program/literals.hpp"

namespace lazuli::api {
namespace {

model::Violation describe_false_clause(const model::Cnf& cnf, std::int64_t index) {
  constexpr std::size_t kShown = 20;
  const std::span<const std::int32_t> clause = model::find_clause(cnf, index);
  std::string text = fmt::format("clause {} has no true literal:", index + 1);
  for (const std::int32_t literal : clause.first(std::min(clause.size(), kShown))) {
    text += fmt::format(" {}", literal);
  }
  return {text + (clause.size() > kShown ? " ... 0" : " 0")};
}

class CnfProblem : public Problem {
 public:
  explicit CnfProblem(dimacs::Formula formula)
      : cnf_(std::move(formula.cnf)), warnings_(std::move(formula.warnings)) {}

  [[nodiscard]] std::string describe() const override {
    return fmt::format("DIMACS CNF, {} variables, {} clauses", cnf_.variables, cnf_.clauses);
  }

  [[nodiscard]] std::vector<io::Warning> warnings() const override { return warnings_; }
  [[nodiscard]] const model::Cnf* formula() const override { return &cnf_; }

  Outcome solve(Engine engine, const Request& request, const StopToken& stop,
                dimacs::DratWriter* proof) const override {
    const auto cadical = [&](const model::Cnf& simplified, const Request& inner) {
      return solve_with_cadical(simplified, inner, stop, proof);
    };
    const bool is_core = engine != Engine::Cadical;
    Request own = request;
    if (engine == Engine::Lcg) own.options.clausal_share = 0;
    if (is_core && proof == nullptr && wants_structure(cnf_, request))
      return solve_model(model_of(cnf_, stop), own, stop);
    Outcome outcome =
        cnf::solve_formula(cnf_, own, stop, proof, is_core ? cnf::OtherEngine() : cadical);
    if (outcome.status != Status::Unknown && outcome.decided_by.empty())
      outcome.decided_by = is_core ? "lcg" : "cadical";
    return outcome;
  }

  [[nodiscard]] std::string format_solution(const Solution& solution,
                                            bool /*optimal*/) const override {
    return dimacs::format_solution(solution.values);
  }

  CheckedSolution check_solution(io::Input& input) const override {
    CheckedSolution checked;
    std::vector<Value>& values = checked.solution.values;
    values = dimacs::read_solution(cnf_.variables, input);
    if (const auto clause = model::first_false_clause(cnf_, values)) {
      checked.violation = describe_false_clause(cnf_, *clause);
    }
    std::replace(values.begin(), values.end(), dimacs::kUnassigned, Value{0});
    return checked;
  }

  [[nodiscard]] model::Model finite_model(const Tolerance& /*tolerance*/,
                                          const StopToken& stop) const override {
    return model_of(cnf_, stop);
  }

  model::PartialAssignment read_hint(io::Input& input) const override {
    model::PartialAssignment hint;
    for (const Value value : dimacs::read_solution(cnf_.variables, input))
      hint.push_back(value == dimacs::kUnassigned ? std::nullopt : std::optional(value));
    return hint;
  }

 private:
  model::Cnf cnf_;
  std::vector<io::Warning> warnings_;
};

}  // namespace

bool wants_structure(const model::Cnf& cnf, const Request& request) {
  constexpr std::size_t kMostToCountByParts = 2'000'000;
  const Level mode = request.options.search;
  if (mode == Level::Plain || request.peers != nullptr) return false;
  if (!request.enumerate) return mode != Level::Auto;
  return request.only_counts && !request.solution_limit &&
         (mode != Level::Auto || cnf.literals.size() + cnf.variables <= kMostToCountByParts);
}

model::Model model_of(const model::Cnf& cnf, const StopToken& stop) {
  model::Model model;
  for (std::int32_t i = 1; i <= cnf.variables; ++i) model.add_variable(std::to_string(i), {0, 1});
  model::List clause;
  for (const std::int32_t literal : cnf.literals) {
    stop.poll();
    if (literal == 0) {
      model.add(
          model::Intension{model.expressions.apply(model::Op::Or, std::exchange(clause, {}))});
    } else {
      const auto variable = static_cast<std::size_t>(std::abs(literal) - 1);
      clause.push_back(program::expression(model.expressions, {variable, literal < 0}));
    }
  }
  return model;
}

std::unique_ptr<Problem> read_cnf_problem(io::Input& input, const StopToken& stop) {
  return std::make_unique<CnfProblem>(dimacs::read(input, stop));
}

}  // namespace lazuli::api

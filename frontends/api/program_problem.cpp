#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "frontends/api/model_problem.hpp"
#include "frontends/lp/reader.hpp"
#include "frontends/mps/reader.hpp"
#include "frontends/opb/reader.hpp"
#include "frontends/program/answer.hpp"
#include "frontends/wcnf/reader.hpp"

namespace lazuli::api {
namespace {

/// Solvers that work in floating point state a cost that is off by this share.
constexpr long double kCostTolerance = 1e-9L;

class ProgramProblem : public ProblemWithModel {
 public:
  ProgramProblem(Format format, program::Instance instance)
      : ProblemWithModel(format),
        model_(std::move(instance.model)),
        warnings_(std::move(instance.warnings)) {}

  [[nodiscard]] std::vector<io::Warning> warnings() const override { return warnings_; }
  [[nodiscard]] const model::Model* model() const override { return &model_; }

  [[nodiscard]] std::string format_solution(const Solution& solution,
                                            bool /*optimal*/) const override {
    return program::format_solution(model_, style(), solution.values);
  }

  CheckedSolution check_solution(io::Input& input) const override {
    const auto [values, stated] = program::read_solution(model_, style(), input);
    CheckedSolution checked{{values, {}}, model::find_violation(model_, values)};
    if (checked.violation || !model_.objective) return checked;
    checked.solution.objective = model::objective_value(model_, values);
    const Decimal cost(checked.solution.objective[0], -model_.objective->decimals);
    if (!stated || *stated == cost) return checked;
    const long double error = std::abs(stated->approximation() - cost.approximation());
    if (stated->places() <= model_.objective->decimals ||
        error > kCostTolerance * std::max(1.0L, std::abs(cost.approximation()))) {
      checked.violation =
          model::Violation{fmt::format("the objective is {}, but the solution states {}",
                                       cost.text(), stated->text()),
                           model_.sources[model_.objective->source].line};
    }
    return checked;
  }

  model::PartialAssignment read_hint(io::Input& input) const override {
    return program::read_partial_solution(model_, style(), input);
  }

 private:
  [[nodiscard]] program::Style style() const {
    if (format() == Format::Opb) return program::Style::Literals;
    return format() == Format::Wcnf ? program::Style::Bits : program::Style::Pairs;
  }

  model::Model model_;
  std::vector<io::Warning> warnings_;
};

}  // namespace

std::unique_ptr<Problem> read_program_problem(Format format, io::Input& input,
                                              const StopToken& stop) {
  const auto read = format == Format::Opb    ? opb::read
                    : format == Format::Wcnf ? wcnf::read
                    : format == Format::Mps  ? mps::read
                                             : lp::read;
  return std::make_unique<ProgramProblem>(format, read(input.read_rest(), stop));
}

}  // namespace lazuli::api

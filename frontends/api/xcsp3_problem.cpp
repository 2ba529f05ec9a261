#include <fmt/format.h>

#include <utility>

#include "frontends/api/model_problem.hpp"
#include "frontends/xcsp3/answer.hpp"
#include "frontends/xcsp3/reader.hpp"

namespace lazuli::api {
namespace {

class Xcsp3Problem : public ProblemWithModel {
 public:
  explicit Xcsp3Problem(xcsp3::Instance instance)
      : ProblemWithModel(Format::Xcsp3), instance_(std::move(instance)) {}

  [[nodiscard]] const model::Model* model() const override { return &instance_.model; }

  [[nodiscard]] std::string format_solution(const Solution& solution, bool optimal) const override {
    return xcsp3::format_solution(instance_, solution, optimal);
  }

  CheckedSolution check_solution(io::Input& input) const override {
    const model::Model& model = instance_.model;
    const xcsp3::ClaimedSolution claimed = xcsp3::read_solution(instance_, input);
    CheckedSolution checked{{claimed.values, {}}, model::find_violation(model, claimed.values)};
    if (checked.violation || !model.objective) return checked;
    const std::vector<Value>& cost = checked.solution.objective =
        model::objective_value(model, claimed.values);
    // Some solvers fold the levels of an objective into one number, which cannot be compared.
    if (claimed.cost.size() == cost.size() && claimed.cost != cost) {
      checked.violation =
          model::Violation{fmt::format("the objective is {}, but the solution states {}",
                                       fmt::join(cost, " "), fmt::join(claimed.cost, " ")),
                           model.sources[model.objective->source].line};
    }
    return checked;
  }

  model::PartialAssignment read_hint(io::Input& input) const override {
    return xcsp3::read_partial_solution(instance_, input);
  }

 private:
  xcsp3::Instance instance_;
};

}  // namespace

std::unique_ptr<Problem> read_xcsp3_problem(io::Input& input, const StopToken& stop) {
  return std::make_unique<Xcsp3Problem>(xcsp3::read(input, stop));
}

}  // namespace lazuli::api

#include <utility>

#include "frontends/api/model_problem.hpp"
#include "frontends/xcsp2/answer.hpp"
#include "frontends/xcsp2/reader.hpp"

namespace lazuli::api {
namespace {

class Xcsp2Problem : public ProblemWithModel {
 public:
  explicit Xcsp2Problem(model::Model model)
      : ProblemWithModel(Format::Xcsp2), model_(std::move(model)) {}

  [[nodiscard]] const model::Model* model() const override { return &model_; }

  [[nodiscard]] std::string format_solution(const Solution& solution,
                                            bool /*optimal*/) const override {
    return xcsp2::format_solution(solution.values);
  }

  CheckedSolution check_solution(io::Input& input) const override {
    const model::Assignment values =
        xcsp2::read_solution(model_.variables.size(), input.read_rest());
    return {{values, {}}, model::find_violation(model_, values)};
  }

  model::PartialAssignment read_hint(io::Input& input) const override {
    const model::Assignment values =
        xcsp2::read_solution(model_.variables.size(), input.read_rest(), true);
    return {values.begin(), values.end()};
  }

 private:
  model::Model model_;
};

}  // namespace

std::unique_ptr<Problem> read_xcsp2_problem(io::Input& input, const StopToken& stop) {
  return std::make_unique<Xcsp2Problem>(xcsp2::read(input, stop));
}

}  // namespace lazuli::api

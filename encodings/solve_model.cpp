#include "encodings/solve_model.hpp"

#include "encodings/lower/lower.hpp"
#include "encodings/presolve/narrow_domains.hpp"
#include "lcg/model/checker.hpp"
#include "lcg/strategy/solve.hpp"

namespace lazuli {

Outcome solve_model(const model::Model& model, const Request& request, const StopToken& stop) {
  const auto build = [&](Engine& engine) {
    return lower_model(model, narrow_domains(model, stop), request.options, engine);
  };
  const auto certify = [&](const model::Assignment& values) {
    if (const std::optional<model::Violation> fault = model::find_violation(model, values)) {
      throw InternalError(fault->message, fault->line);
    }
    return model::objective_value(model, values);
  };
  return solve({build, certify, model.objective && model.objective->maximize}, request, stop);
}

}  // namespace lazuli

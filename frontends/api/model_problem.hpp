// What all the formats share that are read into a model.
#pragma once

#include "encodings/solve_model.hpp"
#include "encodings/unbounded.hpp"
#include "frontends/api/problem.hpp"

namespace lazuli::api {

/// Its subclass owns the model.
class ProblemWithModel : public Problem {
 public:
  explicit ProblemWithModel(Format format) : format_(format) {}

  [[nodiscard]] std::string describe() const final { return describe_model(format_, *model()); }

  Outcome solve(Engine engine, const Request& asked, const StopToken& stop,
                dimacs::DratWriter* /*proof*/) const final {
    Request request = asked;
    request.is_clausal = engine == Engine::Cadical;
    if (engine == Engine::Lcg) request.options.clausal_share = 0;
    return (may_lack_bounds() ? solve_unbounded : solve_model)(*model(), request, stop);
  }

  [[nodiscard]] model::Model finite_model(const Tolerance& tolerance,
                                          const StopToken& stop) const final {
    return may_lack_bounds() ? with_finite_domains(*model(), tolerance, stop) : *model();
  }

 protected:
  [[nodiscard]] Format format() const { return format_; }

 private:
  [[nodiscard]] bool may_lack_bounds() const {
    return format_ != Format::Xcsp3 && format_ != Format::Xcsp2;
  }

  Format format_;
};

std::unique_ptr<Problem> read_xcsp3_problem(io::Input& input, const StopToken& stop);
std::unique_ptr<Problem> read_xcsp2_problem(io::Input& input, const StopToken& stop);
std::unique_ptr<Problem> read_flatzinc_problem(io::Input& input, const StopToken& stop);
/// For OPB, WCNF, MPS and LP.
std::unique_ptr<Problem> read_program_problem(Format format, io::Input& input,
                                              const StopToken& stop);

}  // namespace lazuli::api

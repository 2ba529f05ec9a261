#include "frontends/api/problem.hpp"

#include <fmt/core.h>

#include "frontends/api/cnf_problem.hpp"
#include "frontends/api/model_problem.hpp"
#include "lcg/base/decimal.hpp"

namespace lazuli::api {

std::string Problem::objective_text(const std::vector<Value>& levels,
                                    std::string_view separator) const {
  const int decimals = model() != nullptr && model()->objective ? model()->objective->decimals : 0;
  std::string text;
  for (const Value level : levels) {
    (text += text.empty() ? "" : separator) += decimal_text(level, decimals);
  }
  return text;
}

std::string describe_model(Format format, const model::Model& model) {
  const char* goal = "satisfy";
  if (model.objective) goal = model.objective->maximize ? "maximise" : "minimise";
  return fmt::format("{}, {} variables, {} constraints, {}", name_of(format),
                     model.variables.size(), model.constraints.size(), goal);
}

std::unique_ptr<Problem> read_problem(Format format, io::Input& input, const StopToken& stop) {
  if (format == Format::Dimacs) return read_cnf_problem(input, stop);
  if (format == Format::Xcsp3) return read_xcsp3_problem(input, stop);
  if (format == Format::Xcsp2) return read_xcsp2_problem(input, stop);
  if (format == Format::FlatZinc) return read_flatzinc_problem(input, stop);
  return read_program_problem(format, input, stop);
}

}  // namespace lazuli::api

// A file of any format, ready to be solved, and its solutions to be printed or checked.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frontends/api/format.hpp"
#include "frontends/dimacs/drat.hpp"
#include "frontends/io/input.hpp"
#include "frontends/io/messages.hpp"
#include "frontends/io/output.hpp"
#include "lcg/base/stop.hpp"
#include "lcg/model/checker.hpp"
#include "lcg/model/cnf.hpp"
#include "lcg/strategy/run.hpp"

namespace lazuli::api {

/// Auto is the core, with turns or a thread for CaDiCaL where that pays.
enum class Engine : std::uint8_t { Auto, Lcg, Cadical };

/// A solution from a file, and what is wrong with it, if anything.
struct CheckedSolution {
  Solution solution;
  std::optional<model::Violation> violation;
};

class Problem {
 public:
  virtual ~Problem() = default;

  /// The format and size, for people.
  [[nodiscard]] virtual std::string describe() const = 0;
  [[nodiscard]] virtual std::vector<io::Warning> warnings() const { return {}; }
  /// Null for a formula, whose variables have only numbers.
  [[nodiscard]] virtual const model::Model* model() const { return nullptr; }
  [[nodiscard]] virtual const model::Cnf* formula() const { return nullptr; }

  /// Only a formula takes a proof, which the caller commits.
  virtual Outcome solve(Engine engine, const Request& request, const StopToken& stop,
                        dimacs::DratWriter* proof) const = 0;
  /// The complete `v` lines.
  [[nodiscard]] virtual std::string format_solution(const Solution& solution,
                                                    bool optimal) const = 0;
  /// The same without the `v`, if the format has such a custom.
  [[nodiscard]] virtual std::string format_bare_solution(const Solution& solution) const {
    return format_solution(solution, false);
  }
  /// Reads any solver's output. Throws InputError, with a line of `input`, if it has no solution.
  virtual CheckedSolution check_solution(io::Input& input) const = 0;
  /// The same for a solution that may leave out variables, and is not checked.
  virtual model::PartialAssignment read_hint(io::Input& input) const = 0;

  /// The worst objective value of interest, given a solution's.
  using Tolerance = std::function<Value(Value)>;
  /// The problem as a model whose domains are finite. It has every solution that is within the
  /// tolerance of the optimum, or every solution if that is empty. Throws UnsupportedError if a
  /// variable has no bound even then.
  [[nodiscard]] virtual model::Model finite_model(const Tolerance& tolerance,
                                                  const StopToken& stop) const = 0;

  /// Levels of the objective in the user's units, with `separator` between them.
  [[nodiscard]] std::string objective_text(const std::vector<Value>& levels,
                                           std::string_view separator = " ") const;
};

/// Such as `OPB, 3 variables, 2 constraints, minimise`.
std::string describe_model(Format format, const model::Model& model);

/// Throws InputError, UnsupportedError or Interrupted.
std::unique_ptr<Problem> read_problem(Format format, io::Input& input, const StopToken& stop);

}  // namespace lazuli::api

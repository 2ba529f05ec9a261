// The forms that the standard output of `solve` takes.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "frontends/api/problem.hpp"
#include "frontends/cli/arguments.hpp"
#include "frontends/cli/diagnostics.hpp"

namespace lazuli::cli {

/// All that is known of a run so far.
struct RunState {
  const api::Problem* problem = nullptr;  ///< Null until it has been read.
  std::string_view engine;
  Outcome outcome;
  double read_seconds = 0;
  double solve_seconds = 0;
  std::string_view stopped_by;  ///< `time-limit`, `memory-limit`, `signal`, or empty.
  std::optional<Failure> failure;
};

/// Each call returns the text to write at that point of the run.
class Printer {
 public:
  virtual ~Printer() = default;
  virtual std::string after_reading(const RunState& run) = 0;
  /// The new solution is `run.outcome.best`.
  virtual std::string after_solution(const RunState& run) = 0;
  virtual std::string after_progress(const RunState& /*run*/) { return ""; }
  virtual std::string at_end(const RunState& run) = 0;
};

std::unique_ptr<Printer> make_text_printer(const SolveArguments& arguments);
std::unique_ptr<Printer> make_json_printer(const SolveArguments& arguments);
std::unique_ptr<Printer> make_minizinc_printer(const SolveArguments& arguments);

/// A solution in the competitions' lines, as `check` and --hint read it.
std::string answer_text(const api::Problem& problem, const Solution& solution, bool is_optimal);
/// Between the best solution and the bound, if there are both.
std::optional<double> gap_percent(const Outcome& outcome);

/// As comment lines; empty without rows.
std::string technique_table(const std::vector<TechniqueStatistics>& rows);

/// As on the `s` line, or ERROR.
inline std::string_view status_name(const RunState& run) {
  if (run.failure) return run.failure->code == ExitCode::Unsupported ? "UNSUPPORTED" : "ERROR";
  switch (run.outcome.status) {
    case Status::Satisfiable:
      return "SATISFIABLE";
    case Status::Unsatisfiable:
      return "UNSATISFIABLE";
    case Status::Optimal:
      return "OPTIMUM FOUND";
    case Status::Unknown:
      break;
  }
  return "UNKNOWN";
}

}  // namespace lazuli::cli

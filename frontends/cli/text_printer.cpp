// The line-based output of the SAT and XCSP3 competitions.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "frontends/cli/printer.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::cli {
namespace {

/// Line breaks in a file name or a message must not start a line of another kind.
std::string comment(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
  return "c " + text + '\n';
}

std::string propagator_table(std::vector<PropagatorStatistics> rows) {
  if (rows.empty()) return "";
  sort_stably(rows, [](const auto& a, const auto& b) { return a.work > b.work; });
  constexpr std::string_view kRow = "c {:<22} {:>9} {:>11} {:>11} {:>10} {:>12} {:>12} {:>13}\n";
  std::string text = "c\n" + fmt::format(kRow, "propagator", "instances", "calls", "prunings",
                                         "conflicts", "explanations", "reason_atoms", "work");
  for (const PropagatorStatistics& row : rows) {
    text += fmt::format(kRow, row.name, row.instances, row.calls, row.prunings, row.conflicts,
                        row.explanations, row.reason_atoms, row.work);
  }
  return text;
}

std::string statistics(const RunState& run) {
  std::string text = fmt::format("c {:<22} {:.3f}\nc {:<22} {:.3f}\n", "read_seconds",
                                 run.read_seconds, "solve_seconds", run.solve_seconds);
  for (const Counter& counter : run.outcome.statistics.counters) {
    text += fmt::format("c {:<22} {}\n", counter.name, counter.value);
  }
  return text + propagator_table(run.outcome.statistics.propagators) +
         technique_table(run.outcome.statistics.techniques);
}

class TextPrinter : public Printer {
 public:
  explicit TextPrinter(const SolveArguments& arguments) : arguments_(arguments) {}

  std::string after_reading(const RunState& run) override {
    return remark("lazuli " LAZULI_VERSION) + remark(run.problem->describe()) +
           remark(fmt::format("engine {}", run.engine));
  }

  /// Whenever the bound has moved and a tenth of the gap is gone.
  std::string after_progress(const RunState& run) override {
    const std::optional<double> gap = gap_percent(run.outcome);
    if (!gap || run.outcome.bound == shown_bound_ || *gap > 0.9 * shown_gap_) return "";
    shown_bound_ = run.outcome.bound;
    shown_gap_ = *gap;
    return remark(fmt::format("gap {:.2f}% to the bound {}", *gap,
                              run.problem->objective_text({*shown_bound_})));
  }

  std::string after_solution(const RunState& run) override {
    const Solution& solution = *run.outcome.best;
    if (arguments_.lists_solutions()) return run.problem->format_solution(solution, false);
    if (arguments_.count || solution.objective.empty()) return "";
    return "o " + run.problem->objective_text(solution.objective) + '\n';
  }

  std::string at_end(const RunState& run) override {
    if (run.failure) return failure(*run.failure);
    const Outcome& outcome = run.outcome;
    std::string text;
    for (const std::string& line : outcome.remarks) text += remark(line);
    if (!outcome.decided_by.empty()) text += remark("decided by " + outcome.decided_by);
    if (!run.stopped_by.empty()) text += remark(fmt::format("stopped by {}", run.stopped_by));
    if (outcome.bound && outcome.status != Status::Optimal) {
      text += remark("bound " + run.problem->objective_text({*outcome.bound}));
    }
    if (arguments_.statistics) text += statistics(run);
    text += fmt::format("s {}\n", status_name(run));
    if (arguments_.enumerates()) {
      text += fmt::format("d FOUND SOLUTIONS {}\n", outcome.total());
      if (outcome.complete) text += "d COMPLETE EXPLORATION\n";
    } else if (outcome.best) {
      text += run.problem->format_solution(*outcome.best, outcome.status == Status::Optimal);
    }
    return text;
  }

 private:
  [[nodiscard]] std::string remark(const std::string& text) const {
    return arguments_.quiet ? "" : comment(text);
  }

  [[nodiscard]] std::string failure(const Failure& failure) const {
    if (failure.code == ExitCode::BadInput) return "";
    if (failure.code == ExitCode::InternalError) return "s UNKNOWN\n";
    return remark(located(failure.file, failure.line, failure.message)) + "s UNSUPPORTED\n";
  }

  const SolveArguments& arguments_;
  std::optional<Value> shown_bound_;
  double shown_gap_ = 100;
};

}  // namespace

std::string answer_text(const api::Problem& problem, const Solution& solution, bool is_optimal) {
  const std::string cost =
      solution.objective.empty() ? "" : "o " + problem.objective_text(solution.objective) + '\n';
  return cost + (is_optimal ? "s OPTIMUM FOUND\n" : "s SATISFIABLE\n") +
         problem.format_solution(solution, is_optimal);
}

std::optional<double> gap_percent(const Outcome& outcome) {
  if (!outcome.best || outcome.best->objective.empty() || !outcome.bound) return std::nullopt;
  const auto best = static_cast<double>(outcome.best->objective[0]);
  const auto bound = static_cast<double>(*outcome.bound);
  return 100 * std::abs(best - bound) / std::max({std::abs(best), std::abs(bound), 1.0});
}

std::string technique_table(const std::vector<TechniqueStatistics>& rows) {
  if (rows.empty()) return "";
  constexpr std::string_view kRow = "c {:<13} {:>5} {:>9} {:>10} {:>10} {:>11} {:>12} {:>8}\n";
  std::string text = "c\n" + fmt::format(kRow, "technique", "runs", "found", "-variables",
                                         "-clauses", "-literals", "work", "seconds");
  for (const TechniqueStatistics& row : rows) {
    text +=
        fmt::format(kRow, row.name, row.runs, row.found, row.removed_variables, row.removed_clauses,
                    row.removed_literals, row.work, fmt::format("{:.3f}", row.seconds));
  }
  return text;
}

std::unique_ptr<Printer> make_text_printer(const SolveArguments& arguments) {
  return std::make_unique<TextPrinter>(arguments);
}

}  // namespace lazuli::cli

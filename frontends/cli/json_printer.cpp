// The output of `--json`. It is written piece by piece, so that a long list of solutions needs no
// memory.
#include <fmt/format.h>

#include "frontends/cli/printer.hpp"
#include "frontends/io/json.hpp"

namespace lazuli::cli {
namespace {

using io::comma_list;
using io::json_string;

std::string string_or_null(std::string_view text) {
  return text.empty() ? "null" : json_string(text);
}

std::string solution_json(const api::Problem& problem, const std::vector<Value>& values) {
  const model::Model* model = problem.model();
  if (model == nullptr) {
    const auto literal = [&](std::size_t i) {
      return fmt::format("{}{}", values[i] != 0 ? "" : "-", i + 1);
    };
    return '[' + comma_list(values.size(), literal) + ']';
  }
  const auto member = [&](std::size_t i) {
    if (model->projection) i = (*model->projection)[i];
    const model::Variable& variable = model->variables[i];
    return json_string(variable.name) + ':' +
           (variable.symbolic ? json_string(model->symbols[values[i]]) : fmt::to_string(values[i]));
  };
  return '{' + comma_list(model->projection ? model->projection->size() : values.size(), member) +
         '}';
}

std::string objective_json(const api::Problem& problem, const std::vector<Value>& levels) {
  if (levels.empty()) return "null";
  const std::string text = problem.objective_text(levels, ",");
  return levels.size() == 1 ? text : '[' + text + ']';
}

std::string statistics_json(const RunState& run) {
  const Statistics& statistics = run.outcome.statistics;
  std::string text = fmt::format(R"({{"read_seconds":{:.6f},"solve_seconds":{:.6f})",
                                 run.read_seconds, run.solve_seconds);
  for (const Counter& counter : statistics.counters) {
    text += fmt::format(R"(,"{}":{})", counter.name, counter.value);
  }
  const auto propagator = [&](std::size_t i) {
    const PropagatorStatistics& row = statistics.propagators[i];
    return fmt::format(R"({{"name":{},"instances":{},"calls":{},"prunings":{},"conflicts":{},)"
                       R"("explanations":{},"reason_atoms":{},"work":{}}})",
                       string_or_null(row.name), row.instances, row.calls, row.prunings,
                       row.conflicts, row.explanations, row.reason_atoms, row.work);
  };
  const auto technique = [&](std::size_t i) {
    const TechniqueStatistics& row = statistics.techniques[i];
    return fmt::format(R"({{"name":{},"runs":{},"found":{},"removed_variables":{},)"
                       R"("removed_clauses":{},"removed_literals":{},"work":{},"seconds":{:.6f}}})",
                       json_string(row.name), row.runs, row.found, row.removed_variables,
                       row.removed_clauses, row.removed_literals, row.work, row.seconds);
  };
  return text + R"(,"by_propagator":[)" + comma_list(statistics.propagators.size(), propagator) +
         R"(],"by_technique":[)" + comma_list(statistics.techniques.size(), technique) + "]}";
}

std::string message_json(std::string_view file, std::int64_t line, std::string_view message) {
  return fmt::format(R"({{"file":{},"line":{},"message":{}}})", string_or_null(file),
                     line == 0 ? "null" : fmt::to_string(line), json_string(message));
}

class JsonPrinter : public Printer {
 public:
  explicit JsonPrinter(const SolveArguments& arguments) : arguments_(arguments) {}

  std::string after_reading(const RunState& /*run*/) override { return ""; }

  std::string after_solution(const RunState& run) override {
    if (!arguments_.lists_solutions()) return "";
    std::string text = list_started_ ? ",\n" : "{\"solutions\":[\n";
    text += solution_json(*run.problem, run.outcome.best->values);
    list_started_ = true;
    return text;
  }

  std::string at_end(const RunState& run) override {
    std::string text = "{";
    if (arguments_.lists_solutions()) text = list_started_ ? "\n]," : R"({"solutions":[],)";
    text += answer_members(run);
    if (arguments_.enumerates()) {
      text +=
          fmt::format(R"(,"count":{},"complete":{})", run.outcome.total(), run.outcome.complete);
    }
    text += R"(,"decided_by":)" + string_or_null(run.outcome.decided_by);
    const std::optional<Failure>& failure = run.failure;
    return text + fmt::format(R"(,"engine":{},"stopped_by":{},"warnings":[{}],"error":{},)"
                              R"("statistics":{}}})"
                              "\n",
                              string_or_null(run.engine), string_or_null(run.stopped_by),
                              warnings(run),
                              failure ? message_json(failure->file, failure->line, failure->message)
                                      : "null",
                              statistics_json(run));
  }

 private:
  [[nodiscard]] std::string answer_members(const RunState& run) const {
    const Outcome& outcome = run.outcome;
    const bool has_solution = outcome.best && !run.failure && !arguments_.enumerates();
    return fmt::format(
        R"("status":"{}","objective":{},"bound":{},"solution":{})", status_name(run),
        has_solution ? objective_json(*run.problem, outcome.best->objective) : "null",
        outcome.bound && !run.failure ? objective_json(*run.problem, {*outcome.bound}) : "null",
        has_solution ? solution_json(*run.problem, outcome.best->values) : "null");
  }

  [[nodiscard]] std::string warnings(const RunState& run) const {
    if (run.problem == nullptr) return "";
    const std::vector<io::Warning> all = run.problem->warnings();
    return comma_list(all.size(), [&](std::size_t i) {
      return message_json(arguments_.file, all[i].line, all[i].message);
    });
  }

  const SolveArguments& arguments_;
  bool list_started_ = false;
};

}  // namespace

std::unique_ptr<Printer> make_json_printer(const SolveArguments& arguments) {
  return std::make_unique<JsonPrinter>(arguments);
}

}  // namespace lazuli::cli

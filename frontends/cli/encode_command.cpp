// `lazuli encode` and `lazuli decode`.
#include <fmt/core.h>

#include <array>

#include "encodings/clausal/clausal_model.hpp"
#include "encodings/solve_model.hpp"
#include "frontends/cli/commands.hpp"
#include "frontends/cli/diagnostics.hpp"
#include "frontends/cli/printer.hpp"
#include "frontends/dimacs/answer.hpp"
#include "frontends/dimacs/map.hpp"
#include "frontends/dimacs/writer.hpp"

namespace lazuli::cli {
namespace {

void require_bound(clausal::ClausalModel& clauses, const model::Model& model,
                   const Decimal& bound) {
  if (!model.objective) throw InputError("found no objective, expected one for --bound");
  if (clauses.instance.costs.empty()) return;  // There is no solution anyway.
  const Decimal cost = model.objective->maximize ? -bound : bound;
  const std::array clause{clauses.instance.costs[0] <=
                          saturate(cost.floor(model.objective->decimals))};
  clauses.encoding.add_clause(std::span<const Atom>(clause));
}

void encode(const EncodeArguments& arguments) {
  io::PackedOutput formula(arguments.output);
  io::PackedOutput map_file(arguments.map);
  io::Input input = io::Input::open(arguments.file);
  const api::Format format = api::choose_format(arguments.format, input, arguments.file);
  dimacs::Map map{0, {}, std::string(api::word_of(format)), input.copy_rest()};
  input = io::Input::from_text(map.model);
  const StopToken never;
  const std::unique_ptr<api::Problem> problem = api::read_problem(format, input, never);
  report_warnings(problem->warnings(), arguments.file);
  const model::Model model = problem->finite_model(nullptr, never);
  const ModelProblem presolved(model, arguments.options, never, reduce::Keep::AllSolutions);
  clausal::ClausalModel clauses(presolved.presolved(), arguments.options, never);
  if (!clauses.is_exact) {
    throw UnsupportedError(
        "found a piecewiseCumulative whose pieces vary or are long, expected constraints with a "
        "clausal form; `--engine cadical` can solve it");
  }
  if (arguments.bound) require_bound(clauses, model, *arguments.bound);
  for (const IntView& x : clauses.instance.variables) {
    const clausal::Spelling spelling = clauses.encoding.spelling(x);
    dimacs::Map::Number& number = map.variables.emplace_back(dimacs::Map::Number{spelling.offset});
    for (const auto& [lit, weight] : spelling.rungs)
      number.weights.emplace_back(lit.to_dimacs(), weight);
  }
  const model::Cnf cnf = clauses.encoding.take_clauses();
  map.booleans = cnf.variables;
  dimacs::write(cnf, {}, formula);
  dimacs::write_map(map, map_file);
  for (io::Output* file : {&formula.finish(), &map_file.finish()}) file->commit();
}

}  // namespace

void run(const EncodeArguments& arguments) {
  try {
    encode(arguments);
  } catch (const std::exception&) {
    const Failure failure = current_failure(arguments.file);
    report(failure);
    leave(failure.code);
  }
  leave(ExitCode::Success);
}

void run(const DecodeArguments& arguments) {
  dimacs::Map map;
  const auto problem = read_file(arguments.map, [&](io::Input& input) {
    map = dimacs::read_map(input);
    io::Input text = io::Input::from_text(map.model);
    return api::read_problem(api::parse_format(map.format), text, StopToken());
  });
  print_and_leave(read_file(arguments.solution, [&](io::Input& input) -> std::string {
    Solution solution;
    try {
      solution.values = map.decode(dimacs::read_solution(map.booleans, input));
    } catch (const dimacs::NoSolution& none) {
      return none.is_refuted ? "s UNSATISFIABLE\n" : "s UNKNOWN\n";
    }
    const model::Model model = problem->finite_model(nullptr, StopToken());
    if (solution.values.size() != model.variables.size())
      throw InputError("the map is damaged: its model has another number of variables");
    if (const auto violation = model::find_violation(model, solution.values))
      throw InputError("found no solution of this map's formula: " + violation->message);
    solution.objective = model::objective_value(model, solution.values);
    return answer_text(*problem, solution, false);
  }));
}

}  // namespace lazuli::cli

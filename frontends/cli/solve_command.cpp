#include <new>

#include "frontends/cli/commands.hpp"
#include "frontends/cli/reporter.hpp"
#include "frontends/cli/watchdog.hpp"
#include "lcg/base/errors.hpp"

namespace lazuli::cli {
namespace {

Request make_request(const SolveArguments& arguments, Reporter& reporter) {
  Request request;
  request.options = arguments.options;
  request.enumerate = arguments.enumerates();
  request.threads = arguments.threads;
  request.solution_limit = arguments.solution_limit;
  request.on_solution = [&reporter](const Solution& found) { reporter.record_solution(found); };
  request.on_progress = [&reporter](const Progress& now) { reporter.record_progress(now); };
  return request;
}

std::vector<Value> read_known_solution(const api::Problem& problem, const std::string& path,
                                       Reporter& reporter) {
  try {
    io::Input input = io::Input::open(path);
    const api::CheckedSolution checked = problem.check_solution(input);
    if (checked.violation) throw InputError("not a solution: " + checked.violation->message);
    return checked.solution.values;
  } catch (const InputError&) {
    reporter.fail(current_failure(path));
  }
}

Outcome solve(const SolveArguments& arguments, StopToken& stop, Reporter& reporter) {
  reporter.open_chart();
  io::Output* proof = reporter.open_proof();
  start_watchdog(arguments.limits, stop, reporter);
  Request request = make_request(arguments, reporter);
  io::Input input = io::Input::open(arguments.file);
  const api::Format format = api::choose_format(arguments.format, input, arguments.file);
  const api::Engine engine = arguments.engine;
  if (proof != nullptr) api::require_cnf(format, "for --proof");
  if (arguments.gantt && format == api::Format::Dimacs)
    throw InputError("found DIMACS CNF, expected a model with tasks for --gantt");
  const api::Problem& problem = reporter.adopt(api::read_problem(format, input, stop), engine);
  if (const std::optional<MiniZincFlags>& flags = arguments.minizinc) {
    request.enumerate = !problem.model()->objective && (flags->all || flags->limit);
    request.solution_limit = flags->limit;
  }
  if (arguments.known_solution) {
    request.known_solution = read_known_solution(problem, *arguments.known_solution, reporter);
  }
  if (proof == nullptr) return problem.solve(engine, request, stop, nullptr);
  dimacs::DratWriter writer(*proof, arguments.binary_proof);
  return problem.solve(engine, request, stop, &writer);
}

}  // namespace

void run(const SolveArguments& arguments) {
  catch_stop_signals();
  StopToken stop;
  Reporter reporter(arguments);
  try {
    reporter.finish(solve(arguments, stop, reporter));
  } catch (const Interrupted&) {
    reporter.finish_early();
  } catch (const std::bad_alloc&) {
    reporter.record_stop("memory-limit");
    reporter.finish_early();
  } catch (const std::exception&) {
    reporter.fail(current_failure(arguments.file));
  }
}

}  // namespace lazuli::cli

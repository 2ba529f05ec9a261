#include <new>

#include "encodings/unbounded.hpp"
#include "frontends/cli/cluster.hpp"
#include "frontends/cli/commands.hpp"
#include "frontends/cli/reporter.hpp"
#include "frontends/cli/watchdog.hpp"
#include "lcg/base/cores.hpp"
#include "lcg/base/errors.hpp"

namespace lazuli::cli {
namespace {

constexpr std::size_t kLongestDistributedText = std::size_t{1} << 30;

/// A failure names that file.
template <class Read>
auto read_beside(const std::string& path, Reporter& reporter, Read read) {
  try {
    io::Input input = io::Input::open(path);
    return read(input);
  } catch (const InputError&) {
    reporter.fail(current_failure(path));
  }
}

void read_solutions(const SolveArguments& arguments, const api::Problem& problem,
                    Reporter& reporter, Request& request) {
  if (arguments.known_solution) {
    request.known_solution =
        read_beside(*arguments.known_solution, reporter, [&](io::Input& input) {
          const api::CheckedSolution checked = problem.check_solution(input);
          if (checked.violation) throw InputError("not a solution: " + checked.violation->message);
          return checked.solution.values;
        });
  }
  if (!arguments.hint) return;
  const model::PartialAssignment values = read_beside(
      *arguments.hint, reporter, [&](io::Input& input) { return problem.read_hint(input); });
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i]) request.hint.emplace_back(i, *values[i]);
  }
}

/// Empty if nothing keeps the run to one thread.
std::string_view cause_to_stay_serial(const SolveArguments& arguments,
                                      const api::Problem& problem) {
  if (arguments.proof) return "a proof cannot hold the clauses that threads share";
  if (arguments.engine == api::Engine::Cadical) return "--engine cadical runs alone";
  const model::Model* model = problem.model();
  if (model != nullptr && model->plan.is_followed_alone(arguments.options))
    return "the model's own search is followed";
  return {};
}

std::string_view cause_to_stay_here(const SolveArguments& arguments, const api::Problem& problem,
                                    const Job& job) {
  if (arguments.all || arguments.solution_limit) return "solutions are listed by one process";
  if (arguments.known_solution) return "a known solution is audited by one process";
  if (job.text.size() > kLongestDistributedText) return "the file is longer than 1 GB";
  if (problem.model() != nullptr && has_unbounded_variable(*problem.model()))
    return "a variable has no bound";
  return cause_to_stay_serial(arguments, problem);
}

Outcome solve(const SolveArguments& arguments, Cluster* cluster, StopToken& stop,
              Reporter& reporter) {
  reporter.open_side_files();
  io::Output* proof = reporter.open_proof();
  start_watchdog(arguments.limits, stop, reporter);
  Request request = request_for(arguments);
  request.on_solution = [&reporter](const Solution& found) { reporter.record_solution(found); };
  request.on_progress = [&reporter](const Progress& now) { reporter.record_progress(now); };
  io::Input input = io::Input::open(arguments.file);
  Job job{api::choose_format(arguments.format, input, arguments.file), {}, {}};
  if (proof != nullptr) api::require_cnf(job.format, "for --proof");
  if (arguments.gantt && job.format == api::Format::Dimacs)
    throw InputError("found DIMACS CNF, expected a model with tasks for --gantt");
  if (cluster != nullptr) input = io::Input::from_text(job.text = input.copy_rest());
  const api::Problem& problem =
      reporter.adopt(api::read_problem(job.format, input, stop), arguments.engine);
  if (const std::optional<MiniZincFlags>& flags = arguments.minizinc) {
    request.enumerate = !problem.model()->objective && (flags->all || flags->limit);
    request.solution_limit = flags->limit;
  }
  read_solutions(arguments, problem, reporter, request);
  if (const auto cause = cause_to_stay_serial(arguments, problem);
      !cause.empty() && request.threads > 1) {
    reporter.remark("one thread is used: " + std::string(cause));
    request.threads = 1;
  }
  if (cluster != nullptr && cluster->size() > 1) {
    if (const auto cause = cause_to_stay_here(arguments, problem, job); !cause.empty()) {
      reporter.remark("one rank is used: " + std::string(cause));
    } else {
      job.hint = request.hint;
      cluster->distribute(std::exchange(job, {}));
      request.peers = cluster;
    }
  }
  if (proof == nullptr) return problem.solve(arguments.engine, request, stop, nullptr);
  dimacs::DratWriter writer(*proof, arguments.binary_proof);
  return problem.solve(arguments.engine, request, stop, &writer);
}

}  // namespace

Request request_for(const SolveArguments& arguments) {
  Request request{arguments.options, arguments.enumerates(), arguments.solution_limit};
  request.threads = arguments.threads > 0 ? arguments.threads : usable_cores();
  request.only_counts = arguments.count;
  request.is_last = true;
  return request;
}

void run(const SolveArguments& arguments, Cluster* cluster) {
  catch_stop_signals();
  StopToken stop;
  Reporter reporter(arguments);
  try {
    reporter.finish(solve(arguments, cluster, stop, reporter));
  } catch (const Interrupted&) {
    reporter.finish_early();
  } catch (const std::bad_alloc&) {
    reporter.record_stop("memory-limit");
    reporter.finish_early();
  } catch (const std::exception&) {
    reporter.fail(current_failure(arguments.file));
  }
}

void run(const SolveArguments& arguments) { run(arguments, nullptr); }

}  // namespace lazuli::cli

#include "frontends/cli/reporter.hpp"

#include <filesystem>
#include <thread>
#include <utility>

#include "frontends/gantt/chart.hpp"

namespace lazuli::cli {
namespace {

ExitCode exit_code(const RunState& run) {
  if (run.failure) return run.failure->code;
  switch (run.outcome.status) {
    case Status::Satisfiable:
      return ExitCode::Satisfiable;
    case Status::Unsatisfiable:
      return ExitCode::Unsatisfiable;
    case Status::Optimal:
      return ExitCode::Optimal;
    case Status::Unknown:
      break;
  }
  return ExitCode::Success;
}

/// Whether more time could not have improved the outcome.
bool is_final(const Outcome& outcome, const SolveArguments& arguments) {
  if (arguments.enumerates()) {
    return outcome.complete || outcome.solutions == arguments.solution_limit;
  }
  if (outcome.status == Status::Satisfiable) return outcome.best->objective.empty();
  return outcome.status != Status::Unknown;
}

}  // namespace

Reporter::Reporter(const SolveArguments& arguments)
    : arguments_(arguments),
      printer_(arguments.minizinc ? make_minizinc_printer(arguments)
               : arguments.json   ? make_json_printer(arguments)
                                  : make_text_printer(arguments)),
      progress_line_(!arguments.quiet) {}

double Reporter::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

io::Output* Reporter::open_proof() {
  const std::lock_guard lock(mutex_);
  return arguments_.proof ? &proof_.emplace(*arguments_.proof) : nullptr;
}

void Reporter::open_side_files() {
  if (arguments_.output) io::Output(*arguments_.output).discard();
  if (arguments_.gantt) chart_.emplace(*arguments_.gantt);
}

void Reporter::draw_chart() {
  const std::optional<Solution>& best = run_.outcome.best;
  if (!chart_ || run_.failure) return;
  if (!best) return report_warnings({{"there is no solution to draw"}}, arguments_.file);
  const std::vector<gantt::Panel> panels = gantt::chart_of(*problem_->model(), best->values);
  if (panels.empty())
    return report_warnings({{"the model has no machine or resource to draw"}}, arguments_.file);
  std::string heading = std::filesystem::path(arguments_.file).filename();
  if (!best->objective.empty()) {
    heading += (run_.outcome.status == Status::Optimal ? ", optimum " : ", objective ") +
               problem_->objective_text(best->objective);
  }
  chart_->write(gantt::to_svg(panels, heading));
  chart_->commit();
}

const api::Problem& Reporter::adopt(std::unique_ptr<api::Problem> problem, api::Engine engine) {
  const std::lock_guard lock(mutex_);
  if (has_answered_) throw Interrupted();
  problem_ = std::move(problem);
  run_.problem = problem_.get();
  run_.engine = engine == api::Engine::Cadical ? "cadical" : "lcg";
  run_.read_seconds = seconds();
  progress_line_.erase();
  report_warnings(problem_->warnings(), arguments_.file);
  write(printer_->after_reading(run_));
  return *problem_;
}

void Reporter::record_solution(const Solution& solution) {
  // Copied first, so that running out of memory leaves the last solution whole.
  Solution copy = arguments_.count ? Solution{} : solution;
  const std::lock_guard lock(mutex_);
  if (has_answered_) return;
  run_.outcome.best = std::move(copy);
  run_.outcome.status = Status::Satisfiable;
  save_solution();
  write(printer_->after_solution(run_));
  ++run_.outcome.solutions;
}

void Reporter::record_progress(const Progress& progress) {
  const std::lock_guard lock(mutex_);
  if (has_answered_) return;
  conflicts_ = progress.conflicts;
  run_.outcome.bound = progress.bound;
  run_.outcome.count = progress.count;
  if (!progress.count.empty()) run_.outcome.status = Status::Satisfiable;
  write(printer_->after_progress(run_));
}

void Reporter::remark(const std::string& text) {
  const std::lock_guard lock(mutex_);
  remarks_.push_back(text);
}

void Reporter::save_solution() {
  if (!arguments_.output) return;
  io::Output file(*arguments_.output);
  file.write(answer_text(*problem_, *run_.outcome.best, run_.outcome.status == Status::Optimal));
  file.commit();
}

/// Only the first caller gets through.
void Reporter::claim_the_answer() {
  mutex_.lock();
  if (!std::exchange(has_answered_, true)) return;
  mutex_.unlock();
  for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
}

void Reporter::record_stop(std::string_view cause) {
  const std::lock_guard lock(mutex_);
  run_.stopped_by = cause;
}

void Reporter::show_progress() {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (lock && !has_answered_) progress_line_.update(seconds(), run_, conflicts_);
}

void Reporter::finish(Outcome outcome) {
  claim_the_answer();
  run_.outcome = std::move(outcome);
  if (run_.outcome.status == Status::Optimal)
    run_.outcome.bound = run_.outcome.best->objective.at(0);
  try {
    if (proof_ && run_.outcome.status != Status::Unknown) proof_->commit();
    if (run_.outcome.status == Status::Optimal) save_solution();
  } catch (const io::OutputError&) {
    run_.failure = current_failure("");
  }
  print_and_leave();
}

void Reporter::finish_early() {
  claim_the_answer();
  run_.outcome.statistics.counters = {{"conflicts", conflicts_}};
  print_and_leave();
}

void Reporter::fail(Failure failure) {
  claim_the_answer();
  run_.failure = std::move(failure);
  print_and_leave();
}

void Reporter::write(const std::string& text) {
  if (text.empty()) return;
  progress_line_.erase();
  output_.write(text);
  output_.flush();
}

void Reporter::print_and_leave() {
  if (proof_) proof_->discard();
  if (is_final(run_.outcome, arguments_)) run_.stopped_by = {};
  if (run_.problem == nullptr) {
    run_.read_seconds = seconds();
  } else {
    run_.solve_seconds = seconds() - run_.read_seconds;
  }
  progress_line_.erase();
  run_.outcome.remarks.insert(run_.outcome.remarks.begin(), remarks_.begin(), remarks_.end());
  try {
    write(printer_->at_end(run_));
    draw_chart();
  } catch (const std::exception&) {
    if (!run_.failure) run_.failure = current_failure("");
  }
  if (chart_) chart_->discard();
  if (run_.failure) report(*run_.failure);
  const ExitCode code = arguments_.minizinc && !run_.failure ? ExitCode::Success : exit_code(run_);
  mutex_.unlock();  // Leaving may have to wait for a thread that wants it.
  leave(code);
}

}  // namespace lazuli::cli

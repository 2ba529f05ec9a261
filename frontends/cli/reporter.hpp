// Keeps the best answer so far, prints it exactly once, and ends the process.
#pragma once

#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "frontends/cli/printer.hpp"
#include "frontends/cli/progress_line.hpp"

namespace lazuli::cli {

/// Shared by the solver's threads and the watchdog's. Once one has called a function that does not
/// return, the others can print nothing more.
class Reporter {
 public:
  explicit Reporter(const SolveArguments& arguments);

  /// Since the start of the run.
  [[nodiscard]] double seconds() const;
  /// Opens the proof file, if one was asked for. It is kept only if the run ends with an answer.
  io::Output* open_proof();
  /// The same for the Gantt chart, which is kept if the run ends with a solution. It also makes
  /// sure that the file of --output can be written.
  void open_side_files();

  /// Keeps the problem, which must outlive the solver's stack for the last solution to be printed.
  const api::Problem& adopt(std::unique_ptr<api::Problem> problem, api::Engine engine);
  void record_solution(const Solution& solution);
  void record_progress(const Progress& progress);
  void remark(const std::string& text);
  void record_stop(std::string_view cause);
  void show_progress();

  [[noreturn]] void finish(Outcome outcome);
  /// Answers with the last solution recorded, and claims no more.
  [[noreturn]] void finish_early();
  [[noreturn]] void fail(Failure failure);

 private:
  void write(const std::string& text);
  void save_solution();
  void draw_chart();
  void claim_the_answer();
  [[noreturn]] void print_and_leave();

  const SolveArguments& arguments_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  io::Output output_{"-"};
  std::optional<io::Output> proof_;
  std::optional<io::Output> chart_;
  std::unique_ptr<Printer> printer_;
  ProgressLine progress_line_;
  std::unique_ptr<api::Problem> problem_;
  RunState run_;
  std::int64_t conflicts_ = 0;
  std::vector<std::string> remarks_;
  bool has_answered_ = false;
};

}  // namespace lazuli::cli

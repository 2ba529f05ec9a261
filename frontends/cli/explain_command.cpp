#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "encodings/incremental/conflict.hpp"
#include "frontends/cli/commands.hpp"
#include "frontends/cli/diagnostics.hpp"
#include "frontends/cli/watchdog.hpp"
#include "frontends/dimacs/writer.hpp"
#include "frontends/io/json.hpp"
#include "lcg/base/sort.hpp"
#include "lcg/model/describe.hpp"

namespace lazuli::cli {
namespace {

/// Keeps the smallest conflict so far, and ends the process with it. The searching thread and the
/// watching one both may; the first keeps the lock.
class Explaining {
 public:
  explicit Explaining(const ExplainArguments& arguments) : arguments_(arguments) {
    if (arguments.output) output_.emplace(*arguments.output);
  }

  [[noreturn]] void run() {
    try {
      watch_limits(arguments_.limits,
                   [this](std::string_view cause) { finish(Status::Unknown, cause); });
      finish(search(), "");
    } catch (const std::bad_alloc&) {
      finish(Status::Unknown, "memory-limit");
    } catch (const std::exception&) {
      mutex_.lock();
      fail();
    }
  }

 private:
  Status search() {
    io::Input input = io::Input::open(arguments_.file);
    const api::Format format = api::choose_format(arguments_.format, input, arguments_.file);
    if (output_) api::require_cnf(format, "for -o");
    problem_ = api::read_problem(format, input, never_);
    report_warnings(problem_->warnings(), arguments_.file);
    const auto record = [this](Conflict conflict) {
      const std::lock_guard lock(mutex_);
      conflict_ = std::move(conflict);
    };
    return problem_->model() != nullptr
               ? find_conflict(*problem_->model(), arguments_.options, never_, record)
               : find_conflict(*problem_->formula(), arguments_.options, never_, record);
  }

  [[noreturn]] void finish(Status status, std::string_view stopped_by) {
    mutex_.lock();
    try {
      const bool has_solution = status == Status::Satisfiable;
      const std::string_view name = conflict_      ? "UNSATISFIABLE"
                                    : has_solution ? "SATISFIABLE"
                                                   : "UNKNOWN";
      const std::vector<std::string> items =
          conflict_ ? describe_items() : std::vector<std::string>();
      if (output_) conflict_ ? write_subset() : output_->file().discard();
      const bool is_minimal = conflict_ && conflict_->is_minimal;
      print_and_leave(
          arguments_.json ? as_json(name, items, stopped_by) : as_text(name, items, stopped_by),
          is_minimal     ? ExitCode::Success
          : has_solution ? ExitCode::Satisfiable
                         : ExitCode::Limit);
    } catch (const std::exception&) {
      fail();
    }
  }

  [[noreturn]] void fail() {
    const Failure failure = current_failure(arguments_.file);
    if (output_) output_->file().discard();
    report(failure);
    leave(failure.code);
  }

  /// Shows `visit` the number and the literals of each clause of the conflict.
  template <class Visit>
  void visit_clauses(const Visit& visit) const {
    const std::vector<std::int32_t>& literals = problem_->formula()->literals;
    auto next = literals.begin();
    std::size_t index = 0;
    for (const std::size_t item : conflict_->items) {
      for (; index < item; ++index) next = std::find(next, literals.end(), 0) + 1;
      visit(item + 1, std::span(next, std::find(next, literals.end(), 0)));
    }
  }

  [[nodiscard]] std::vector<std::string> describe_items() const {
    std::vector<std::string> items;
    const model::Model* model = problem_->model();
    if (model == nullptr) {
      visit_clauses([&](std::size_t number, std::span<const std::int32_t> clause) {
        items.push_back(
            arguments_.json
                ? fmt::format(R"({{"clause":{},"literals":[{}]}})", number, fmt::join(clause, ","))
                : fmt::format("clause {}: {}{}0", number, fmt::join(clause, " "),
                              clause.empty() ? "" : " "));
      });
      return items;
    }
    std::vector<std::size_t> sources = conflict_->items;
    sort_stably(sources, {}, [&](std::size_t source) { return model->sources[source].line; });
    for (const std::size_t source : sources) {
      const auto& [element, id, note, line] = model->sources[source];
      items.push_back(
          arguments_.json
              ? fmt::format(R"({{"kind":{},"id":{},"note":{},"line":{}}})",
                            io::json_string(element), io::json_string(id), io::json_string(note),
                            line)
              : io::printable(
                    located(arguments_.file, line,
                            model::describe_source(*model, static_cast<std::uint32_t>(source)))));
    }
    return items;
  }

  void write_subset() {
    model::Cnf subset{problem_->formula()->variables, std::ssize(conflict_->items), {}};
    visit_clauses([&](std::size_t /*number*/, std::span<const std::int32_t> clause) {
      subset.literals.insert(subset.literals.end(), clause.begin(), clause.end());
      subset.literals.push_back(0);
    });
    dimacs::write(subset, {}, *output_);
    output_->finish().commit();
  }

  [[nodiscard]] std::string as_text(std::string_view status, const std::vector<std::string>& items,
                                    std::string_view stopped_by) const {
    std::string text = stopped_by.empty() ? "" : fmt::format("c stopped by {}\n", stopped_by);
    text += fmt::format("s {}\n", status);
    if (!conflict_) return text;
    for (const std::string& item : items) text += item + '\n';
    if (items.empty() && problem_->model() != nullptr) {
      for (const model::Variable& variable : problem_->model()->variables) {
        if (variable.domain.empty())
          text += fmt::format("c the domain of {} is empty\n", io::printable(variable.name));
      }
    }
    return text + (conflict_->is_minimal ? "d MINIMAL\n" : "d NOT PROVED MINIMAL\n");
  }

  [[nodiscard]] std::string as_json(std::string_view status, const std::vector<std::string>& items,
                                    std::string_view stopped_by) const {
    return fmt::format(R"({{"status":"{}","conflict":{},"minimal":{},"stopped_by":{}}})"
                       "\n",
                       status, conflict_ ? fmt::format("[{}]", fmt::join(items, ",\n")) : "null",
                       conflict_ && conflict_->is_minimal,
                       stopped_by.empty() ? "null" : io::json_string(stopped_by));
  }

  const ExplainArguments& arguments_;
  const StopToken never_;
  std::mutex mutex_;
  std::optional<io::PackedOutput> output_;
  std::unique_ptr<api::Problem> problem_;
  std::optional<Conflict> conflict_;
};

}  // namespace

void run(const ExplainArguments& arguments) {
  catch_stop_signals();
  Explaining(arguments).run();
}

}  // namespace lazuli::cli

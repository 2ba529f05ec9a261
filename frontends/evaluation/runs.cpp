#include "frontends/evaluation/runs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <span>

#include "frontends/evaluation/csv.hpp"
#include "frontends/io/messages.hpp"
#include "frontends/io/table.hpp"
#include "frontends/io/words.hpp"

namespace lazuli::evaluation {
namespace {

class Columns {
 public:
  explicit Columns(const CsvRow& heading) : heading_(heading) {}

  [[nodiscard]] bool has(std::string_view name) const { return find(name) != heading_.cells.end(); }

  [[nodiscard]] const std::string& text(const CsvRow& row, std::string_view name) const {
    if (!has(name))
      throw InputError(
          fmt::format("found no column {}, expected it in the heading", io::quote(name)),
          heading_.line);
    return row.cells[find(name) - heading_.cells.begin()];
  }

  /// A decimal comma is taken for a point.
  [[nodiscard]] double number(const CsvRow& row, std::string_view name) const {
    std::string cell = text(row, name);
    std::ranges::replace(cell, ',', '.');
    double value = 0;
    const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
    if (error != std::errc() || end != cell.data() + cell.size() ||
        !(value >= 0 && value <= kLargestMetric)) {
      throw InputError(fmt::format("found {} for {}, expected a number from 0 to 1e100",
                                   io::quote(text(row, name)), name),
                       row.line);
    }
    return value;
  }

 private:
  [[nodiscard]] std::vector<std::string>::const_iterator find(std::string_view name) const {
    return std::ranges::find(heading_.cells, io::lower_case(name), io::lower_case);
  }

  const CsvRow& heading_;
};

bool is_proved(const std::string& cell, std::int64_t line) {
  const std::string verdict = io::lower_case(cell);
  for (const std::string_view known :
       {"proved", "feasible", "unknown", "unsupported", "crashed", "wrong"}) {
    if (verdict == known) return verdict == "proved";
  }
  throw InputError(
      fmt::format(
          "found the verdict {}, expected proved, feasible, unknown, unsupported, crashed or wrong",
          io::quote(cell)),
      line);
}

std::string seconds_text(double seconds) { return fmt::format("{:.6f}", seconds); }

}  // namespace

void Runs::read(io::Input& input) {
  const std::vector<CsvRow> rows = parse_csv(input.read_rest());
  if (rows.size() < 2) throw InputError("found no runs, expected a heading and a row for each");
  const Columns columns(rows[0]);
  for (const CsvRow& row : std::span(rows).subspan(1)) {
    const std::string& file = columns.text(row, "file");
    const std::string& solver = columns.text(row, "solver");
    const std::string propagator = columns.has("propagator") ? columns.text(row, "propagator") : "";
    if (std::ranges::find(solvers, solver) == solvers.end()) solvers.push_back(solver);
    const auto [entry, is_new] = measurements[file].try_emplace(solver);
    Measurement& run = entry->second;
    if (!is_new && (propagator.empty() || run.shares.contains(propagator))) {
      throw InputError(fmt::format("found a second run of {} on {}, expected one",
                                   io::quote(solver), io::quote(file)),
                       row.line);
    }
    if (file.empty() || solver.empty())
      throw InputError("found a row without a file or a solver, expected both", row.line);
    run.is_solved = !columns.has("verdict") || is_proved(columns.text(row, "verdict"), row.line);
    if (run.is_solved) run.metric = columns.number(row, metric);
    if (propagator.empty() || metric != "seconds") continue;
    const double useless = columns.number(row, "useless_seconds");
    run.shares[propagator] = {
        useless + columns.number(row, "useful_seconds") + columns.number(row, "explaining_seconds"),
        useless};
  }
}

std::string walks_csv(const std::string& file, const std::vector<NamedWalk>& walks) {
  std::string text =
      csv_line({"file", "solver", "nodes", "open_leaves", "seconds", "propagator", "calls",
                "useful_calls", "useful_seconds", "useless_seconds", "explaining_seconds"});
  for (const auto& [name, walk] : walks) {
    for (const PropagatorStatistics& row :
         walk.propagators.empty() ? std::vector<PropagatorStatistics>(1) : walk.propagators) {
      text += csv_line({file, name, std::to_string(walk.nodes), std::to_string(walk.open_leaves),
                        seconds_text(walk.seconds), row.name, std::to_string(row.calls),
                        std::to_string(row.useful_calls), seconds_text(row.useful_seconds),
                        seconds_text(row.useless_seconds), seconds_text(row.explaining_seconds)});
    }
  }
  return text;
}

std::string walks_report(const std::vector<NamedWalk>& walks) {
  const auto brief = [](double seconds) { return fmt::format("{:.3f}", seconds); };
  std::vector<io::TableRow> totals{
      {"configuration", "nodes", "failures", "solutions", "open leaves", "seconds"}};
  std::vector<io::TableRow> details{
      {"configuration", "propagator", "calls", "useful", "useful s", "useless s", "explaining s"}};
  for (const auto& [name, walk] : walks) {
    totals.push_back({name, std::to_string(walk.nodes), std::to_string(walk.failures),
                      std::to_string(walk.solutions), std::to_string(walk.open_leaves),
                      brief(walk.seconds)});
    for (const PropagatorStatistics& row : walk.propagators) {
      details.push_back({name, row.name, std::to_string(row.calls),
                         std::to_string(row.useful_calls), brief(row.useful_seconds),
                         brief(row.useless_seconds), brief(row.explaining_seconds)});
    }
  }
  return io::format_table(totals) + (details.size() > 1 ? '\n' + io::format_table(details) : "");
}

}  // namespace lazuli::evaluation

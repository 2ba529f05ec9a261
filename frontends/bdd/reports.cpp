#include "frontends/bdd/reports.hpp"

#include <fmt/format.h>

#include <chrono>
#include <utility>

#include "encodings/bdd/query/sensitivity.hpp"
#include "encodings/bdd/query/solutions.hpp"
#include "frontends/io/json.hpp"
#include "frontends/io/table.hpp"

namespace lazuli::bdd {
namespace {

constexpr Value kMostListedValues = 10'000'000;

std::string optimum_json(const Layout& layout, std::optional<Value> optimum) {
  return layout.has_objective && optimum ? layout.objective_text(*optimum) : "null";
}

std::string delta_json(const Layout& layout, std::optional<Value> delta) {
  return delta ? decimal_text(*delta, layout.decimals) : "null";
}

std::string value_json(const Layout& layout, const Variable& variable, Value value) {
  const std::string text = layout.value_text(variable, value);
  return variable.symbolic ? io::json_string(text) : text;
}

std::string scope_line(const Selection& selection) {
  const Layout& layout = selection.compiled.layout;
  if (!layout.has_objective || !selection.optimum) return "";
  std::string text = "optimum " + layout.objective_text(*selection.optimum);
  if (!selection.delta) return text + ", all solutions\n";
  return text + fmt::format(", delta {}: objective at {} {}\n", delta_json(layout, selection.delta),
                            layout.maximize ? "least" : "most",
                            layout.objective_text(*selection.optimum + *selection.delta));
}

std::string no_solution(const Selection& selection) {
  return scope_line(selection) + (selection.optimum
                                      ? "no solution in that range has these fixings\n"
                                      : "the model has no solution\n");
}

/// Such as `3`, `0..9` or `0..20 by 5`.
std::string run_text(const Layout& layout, const Variable& variable, const Run& run) {
  std::string text = layout.value_text(variable, run.first);
  if (variable.symbolic || run.last <= run.first + variable.step) {
    for (Value value = run.first + variable.step; value <= run.last; value += variable.step) {
      text += ' ' + layout.value_text(variable, value);
    }
    return text;
  }
  return fmt::format("{}..{}{}", text, run.last,
                     variable.step > 1 ? fmt::format(" by {}", variable.step) : "");
}

std::string values_text(const Layout& layout, const Variable& variable,
                        const std::vector<Run>& runs) {
  std::string text;
  for (std::size_t i = 0; i < runs.size();) {
    Run joined = runs[i];
    while (++i < runs.size() && runs[i].first == joined.last + variable.step)
      joined.last = runs[i].last;
    text += (text.empty() ? "" : " ") + run_text(layout, variable, joined);
  }
  return text;
}

bool is_forced(const std::vector<Run>& runs) {
  return runs.size() == 1 && runs[0].first == runs[0].last;
}

/// The text of `item(value, cost)` for each value, separated by commas.
template <class Item>
std::string each_value(const Variable& variable, const std::vector<Run>& runs, const Item& item) {
  std::string text;
  Value count = 0;
  for (const Run& run : runs) {
    count += (run.last - run.first) / variable.step + 1;
    if (count > kMostListedValues) {
      throw UnsupportedError(fmt::format(
          "{} has too many values to list in JSON; the table gives them as ranges", variable.name));
    }
    for (Value value = run.first; value <= run.last; value += variable.step) {
      (text += text.empty() ? "" : ",") += item(value, run.cost);
    }
  }
  return text;
}

/// One end of a coefficient's range, in the user's units. Empty text for none.
struct RangeEnd {
  std::string text;
  bool is_tight = true;
};

/// A quotient that does not end is cut towards the coefficient, six digits beyond the units.
RangeEnd range_end(const Layout& layout, const Variable& variable, const WeightRange& range,
                   bool is_upper) {
  constexpr int kExtraPlaces = 6;
  constexpr Wide kScale = 1'000'000;
  const std::optional<Leeway>& side = is_upper != layout.maximize ? range.up : range.down;
  if (!side) return {};
  const Wide coefficient = kScale * (layout.maximize ? -variable.weight : variable.weight);
  const Wide change = kScale * side->numerator / side->denominator;
  return {decimal_text(coefficient + (is_upper ? change : -change), layout.decimals + kExtraPlaces),
          side->is_tight};
}

}  // namespace

std::string sense_json(const Layout& layout) {
  return !layout.has_objective ? "null" : layout.maximize ? R"("maximize")" : R"("minimize")";
}

std::string scope_members(const Selection& selection) {
  const Layout& layout = selection.compiled.layout;
  return fmt::format(R"("optimum":{},"delta":{})", optimum_json(layout, selection.optimum),
                     delta_json(layout, selection.delta));
}

std::string info_members(const Compiled& compiled) {
  const Layout& layout = compiled.layout;
  return fmt::format(
      R"("model":{},"kind":"{}","sense":{},"satisfiable":{},"optimum":{},"delta":{},"nodes":{},)"
      R"("variables":{},"levels":{})",
      io::json_string(compiled.title), name_of(compiled.kind), sense_json(layout),
      compiled.diagram.root != kZero, optimum_json(layout, compiled.optimum()),
      delta_json(layout, compiled.delta), compiled.diagram.size(), layout.shown(), layout.levels);
}

std::string info_table(const Compiled& compiled) {
  const Layout& layout = compiled.layout;
  std::vector<io::TableRow> rows{{"model", compiled.title},
                                 {"kind", std::string(name_of(compiled.kind))}};
  const std::optional<Value> optimum = compiled.optimum();
  if (!optimum) rows.push_back({"solutions", "none"});
  if (optimum && layout.has_objective) {
    rows.push_back({"optimum", layout.objective_text(*optimum) +
                                   (layout.maximize ? " (maximum)" : " (minimum)")});
  }
  if (optimum)
    rows.push_back({"delta", compiled.delta ? delta_json(layout, compiled.delta) : "any"});
  rows.push_back({"nodes", fmt::to_string(compiled.diagram.size())});
  rows.push_back({"variables", fmt::to_string(layout.shown())});
  rows.push_back({"levels", fmt::to_string(layout.levels)});
  return io::format_table(std::move(rows));
}

std::string count_report(const Selection& selection, bool as_json, Meter& meter) {
  const std::string count = count_solutions(selection, meter);
  if (!as_json) return scope_line(selection) + fmt::format("solutions {}\n", count);
  return fmt::format(R"({{{},"solutions":"{}"}})"
                     "\n",
                     scope_members(selection), count);
}

std::string domains_report(const Selection& selection, bool as_json) {
  const Layout& layout = selection.compiled.layout;
  const auto start = std::chrono::steady_clock::now();
  const std::vector<std::vector<Run>> runs = possible_values(selection);
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  const std::size_t shown = layout.shown();
  std::string forced;
  std::size_t forced_count = 0;
  std::vector<io::TableRow> rows{{"variable", "values"}};
  for (std::size_t i = 0; i < shown; ++i) {
    const Variable& x = layout.variables[i];
    rows.push_back({x.name, values_text(layout, x, runs[i]), is_forced(runs[i]) ? "forced" : ""});
    if (!is_forced(runs[i])) continue;
    forced += (forced_count++ == 0 ? "" : ",") + io::json_string(x.name) + ':' +
              value_json(layout, x, runs[i][0].first);
  }
  if (!as_json) {
    if (!selection.optimum || (shown > 0 && runs[0].empty())) return no_solution(selection);
    return scope_line(selection) + io::format_table(std::move(rows)) +
           fmt::format("{} of {} variables are forced\n", forced_count, shown);
  }
  const auto domain = [&](std::size_t i) {
    const Variable& x = layout.variables[i];
    const auto item = [&](Value value, Value /*cost*/) { return value_json(layout, x, value); };
    return io::json_string(x.name) + ":[" + each_value(x, runs[i], item) + ']';
  };
  return fmt::format(R"({{{},"domains":{{{}}},"forced":{{{}}},"seconds":{:.6f}}})"
                     "\n",
                     scope_members(selection), io::comma_list(shown, domain), forced,
                     elapsed.count());
}

std::string sensitivity_report(const Selection& selection, bool as_json) {
  const Layout& layout = selection.compiled.layout;
  if (!layout.has_objective)
    throw InputError("found a model without an objective, expected one for sensitivity");
  std::optional<Point> best;
  list_cheapest(selection, [&](const Point& point) { return !(best = point); });
  if (!best) {
    return as_json ? '{' + scope_members(selection) +
                         R"(,"best":null,"variables":{}})"
                         "\n"
                   : no_solution(selection);
  }
  const Value best_cost = selection.cost_of(*best);
  const std::vector<std::vector<Run>> runs = possible_values(selection);
  const auto extra = [&](Value cost) { return decimal_text(cost - best_cost, layout.decimals); };

  std::vector<io::TableRow> rows{
      {"variable", "best", "coefficient", "keeps it from", "to", "other values, and their loss"}};
  std::string members;
  for (std::size_t i = 0; i < layout.variables.size(); ++i) {
    const Variable& x = layout.variables[i];
    const Value value = x.value_at(*best);
    const WeightRange range = weight_range(selection, x, value, runs[i]);
    const RangeEnd low = range_end(layout, x, range, false);
    const RangeEnd high = range_end(layout, x, range, true);
    if (as_json) {
      const auto item = [&](Value other, Value cost) {
        return fmt::format(R"({{"value":{},"objective":{},"loss":{}}})",
                           value_json(layout, x, other), layout.objective_text(cost), extra(cost));
      };
      members += fmt::format(
          R"({}{}:{{"best":{},"hidden":{},"coefficient":{},"low":{},"low_is_tight":{},"high":{},)"
          R"("high_is_tight":{},"values":[{}]}})",
          i == 0 ? "" : ",", io::json_string(x.name), value_json(layout, x, value), x.hidden,
          layout.objective_text(x.weight), low.text.empty() ? "null" : low.text, low.is_tight,
          high.text.empty() ? "null" : high.text, high.is_tight, each_value(x, runs[i], item));
      continue;
    }
    std::string others;
    for (Run run : runs[i]) {
      if (run.first == value) run.first += x.step;
      if (run.last == value) run.last -= x.step;
      if (run.first > run.last) continue;
      others += fmt::format("{}{}: {}", others.empty() ? "" : ", ", run_text(layout, x, run),
                            extra(run.cost));
    }
    const auto end_text = [&](const RangeEnd& end, const char* none) {
      return x.symbolic ? "" : end.text.empty() ? none : end.text + (end.is_tight ? "" : "*");
    };
    rows.push_back({x.name, layout.value_text(x, value),
                    x.symbolic ? "" : layout.objective_text(x.weight), end_text(low, "-inf"),
                    end_text(high, "inf"), others.empty() ? "none" : others});
  }
  if (as_json) {
    return fmt::format(R"({{{},"best":{},"variables":{{{}}}}})"
                       "\n",
                       scope_members(selection), layout.objective_text(best_cost), members);
  }
  const std::string fixed =
      best_cost == selection.optimum
          ? ""
          : "best with the fixings " + layout.objective_text(best_cost) + '\n';
  return scope_line(selection) + fixed + io::format_table(std::move(rows)) +
         (selection.delta ? "* at least so far; only a larger delta can tell more\n" : "");
}

SolutionList::SolutionList(const Selection& selection, bool as_json,
                           std::function<void(std::string_view)> write)
    : selection_(selection), as_json_(as_json), write_(std::move(write)) {
  write_(as_json ? '{' + scope_members(selection) + R"(,"list":[)" : scope_line(selection));
}

void SolutionList::add(const Point& point) {
  const Layout& layout = selection_.compiled.layout;
  const Value cost = selection_.cost_of(point);
  const bool is_first = size_++ == 0;
  if (as_json_) {
    const auto member = [&](std::size_t i) {
      const Variable& x = layout.variables[i];
      return io::json_string(x.name) + ':' + value_json(layout, x, x.value_at(point));
    };
    return write_(fmt::format(R"({}{{"objective":{},"solution":{{{}}}}})", is_first ? "\n" : ",\n",
                              optimum_json(layout, cost), io::comma_list(layout.shown(), member)));
  }
  if (is_first)
    write_(layout.has_objective ? "objective  values other than 0\n" : "values other than 0\n");
  std::string line = layout.has_objective ? fmt::format("{:<10}", layout.objective_text(cost)) : "";
  for (const Variable& x : layout.variables) {
    const Value value = x.value_at(point);
    if (x.hidden || (value == 0 && !x.symbolic)) continue;
    line += (line.empty() ? "" : " ") + x.name + '=' + layout.value_text(x, value);
  }
  write_(io::printable(line) + '\n');
}

void SolutionList::finish(bool is_complete) {
  if (as_json_)
    return write_(fmt::format(R"({}],"complete":{}}})"
                              "\n",
                              size_ > 0 ? "\n" : "", is_complete));
  write_(fmt::format("{} listed; {}\n", size_,
                     is_complete ? "there are no others" : "there are more"));
}

}  // namespace lazuli::bdd

#include "lcg/base/options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "lcg/base/errors.hpp"

namespace lazuli {
namespace {

constexpr std::int64_t kMillion = 1'000'000;

constexpr auto kTable = std::to_array<OptionInfo>({
    {"minimize-depth", &Options::minimize_depth, 0, 1000,
     "how many reasons deep to look for redundant parts of a learnt clause"},
    {"shrink", &Options::shrink, 0, 1,
     "replace what a learnt clause has on one level by one literal"},
    {"vivify", &Options::vivify, 0, 1, "shorten learnt clauses by propagation"},
    {"reduce-interval", &Options::reduce_interval, 1, kMillion,
     "conflicts before learnt clauses are first thinned out; later intervals grow"},
    {"focused", &Options::focused, 0, 1,
     "take turns of search by recent conflicts, restarting fast"},
    {"stable", &Options::stable, 0, 1, "take turns of search by activity, restarting seldom"},
    {"weighted-degree", &Options::weighted_degree, 0, 1,
     "take turns of weighted-degree search on the model's own variables"},
    {"solution-phases", &Options::solution_phases, 0, 1, "try the best solution's values first"},
    {"objective-steps", &Options::objective_steps, 0, 1,
     "ask for ever larger improvements while they come easily"},
    {"tabulate-limit", &Options::tabulate_limit, 0, kMillion,
     "turn a non-linear expression into a table up to this many assignments"},
    {"table-clause-limit", &Options::table_clause_limit, 0, 100 * kMillion,
     "encode a table as clauses up to this many cells, or 100 times as many in two columns"},
    {"mdd-clause-limit", &Options::mdd_clause_limit, 0, 100 * kMillion,
     "encode regular and mdd as clauses up to this many edges; larger ones get the propagator"},
    {"value-limit", &Options::value_limit, 2, kMillion,
     "the largest domain that gets a literal for each value where bounds would also do"},
    {"value-clause-budget", &Options::value_clause_budget, 0, 100 * kMillion,
     "how many clauses the whole model may spend on value-by-value equality"},
    {"all-different-bounds", &Options::all_different_bounds, 0, 1,
     "filter allDifferent by Hall intervals"},
});

std::optional<std::int64_t> parse_value(std::string_view text) {
  if (text == "true" || text == "on") return 1;
  if (text == "false" || text == "off") return 0;
  std::int64_t value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc{} || stop != end) return std::nullopt;
  return value;
}

}  // namespace

std::span<const OptionInfo> option_table() { return kTable; }

void set_option(Options& options, std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) {
    throw InputError(fmt::format("found '{}', expected KEY=VALUE", assignment));
  }
  const std::string_view key = assignment.substr(0, equals);
  const std::string_view text = assignment.substr(equals + 1);
  const auto* info = std::find_if(kTable.begin(), kTable.end(),
                                  [key](const OptionInfo& row) { return row.name == key; });
  if (info == kTable.end()) {
    throw InputError(fmt::format("found '{}', expected a key that `lazuli options` lists", key));
  }
  const std::optional<std::int64_t> value = parse_value(text);
  if (!value || *value < info->min || *value > info->max) {
    throw InputError(fmt::format("found '{}' for {}, expected an integer in {}..{}", text, key,
                                 info->min, info->max));
  }
  options.*(info->field) = *value;
}

}  // namespace lazuli

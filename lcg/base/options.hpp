// The switches of `--set`. The table in options.cpp gives each its name, range and help.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace lazuli {

struct Options {
  std::uint64_t seed = 0;

  std::int64_t minimize_depth = 100;
  std::int64_t shrink = 1;
  std::int64_t vivify = 1;
  std::int64_t reduce_interval = 1000;
  std::int64_t focused = 1;
  std::int64_t stable = 1;
  std::int64_t weighted_degree = 1;
  std::int64_t solution_phases = 1;
  std::int64_t objective_steps = 1;

  std::int64_t tabulate_limit = 4096;
  std::int64_t table_clause_limit = 2000;
  std::int64_t mdd_clause_limit = 200000;
  std::int64_t value_limit = 1024;
  std::int64_t value_clause_budget = 3'000'000;
  std::int64_t all_different_bounds = 1;
};

struct OptionInfo {
  std::string_view name;
  std::int64_t Options::*field;
  std::int64_t min;
  std::int64_t max;
  std::string_view help;
};

/// Every switch. No setting changes an answer, so tests may draw them at random.
std::span<const OptionInfo> option_table();

/// Applies `KEY=VALUE`; `true`, `false`, `on` and `off` stand for 1 and 0. Throws InputError.
void set_option(Options& options, std::string_view assignment);

}  // namespace lazuli

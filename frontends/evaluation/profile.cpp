#include "frontends/evaluation/profile.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>
#include <set>

#include "frontends/io/messages.hpp"
#include "frontends/io/table.hpp"

namespace lazuli::evaluation {
namespace {

constexpr double kUnsolved = std::numeric_limits<double>::infinity();
constexpr std::array kShownRatios{1.0, 1.25, 2.0, 3.0, 10.0};

void check_names(const Runs& runs, const ProfileSettings& settings) {
  std::set<std::string> propagators;
  for (const auto& [file, by_solver] : runs.measurements) {
    for (const auto& [solver, run] : by_solver) {
      for (const auto& share : run.shares) propagators.insert(share.first);
    }
  }
  const auto is_solver = [&](const std::string& name) {
    return std::ranges::count(runs.solvers, name) > 0;
  };
  for (const std::string& name : settings.baselines) {
    if (!is_solver(name))
      throw InputError(
          fmt::format("found {} for --baseline, expected a solver of the tables", io::quote(name)));
  }
  for (const auto& [name, factor, only_useless] : settings.what_ifs) {
    if (propagators.contains(name) || (!only_useless && is_solver(name))) continue;
    throw InputError(
        fmt::format("found {} for --what-if, expected a solver or a timed propagator of the tables",
                    io::quote(name)));
  }
}

double measured(const std::string& solver, const Measurement& run,
                const ProfileSettings& settings) {
  const auto factor = [&](const std::string& name, bool only_useless) {
    double product = 1;
    for (const WhatIf& what_if : settings.what_ifs)
      product *= what_if.name == name && what_if.only_useless == only_useless ? what_if.factor : 1;
    return product;
  };
  double metric = run.metric;
  for (const auto& [name, share] : run.shares) {
    const double kept = share.all - share.useless * (1 - 1 / factor(name, true));
    metric -= share.all - kept / factor(name, false);
  }
  metric = std::max(metric, 0.0) / factor(solver, false);
  return run.is_solved && metric <= settings.limit.value_or(kUnsolved) ? metric : kUnsolved;
}

}  // namespace

Profile profile_of(const Runs& runs, const ProfileSettings& settings) {
  check_names(runs, settings);
  Profile profile{runs.metric, 0, {}};
  for (const std::string& solver : runs.solvers) profile.curves.push_back({solver, {}, {}});
  for (const auto& entry : runs.measurements) {
    const auto metric_of = [&](const std::string& solver) {
      const auto run = entry.second.find(solver);
      return run == entry.second.end() ? kUnsolved : measured(solver, run->second, settings);
    };
    double best = kUnsolved;
    for (const std::string& solver : settings.baselines.empty() ? runs.solvers : settings.baselines)
      best = std::min(best, metric_of(solver));
    if (best < settings.least_baseline || entry.first.find(settings.match) == std::string::npos)
      continue;
    ++profile.files;
    for (Curve& curve : profile.curves) {
      const double metric = metric_of(curve.solver);
      if (metric == kUnsolved) continue;
      curve.metrics.push_back(metric);
      curve.ratios.push_back(metric == best ? 1 : metric / best);
    }
  }
  if (profile.files == 0)
    throw InputError("found no file that passes the filters, expected at least one");
  for (Curve& curve : profile.curves) {
    std::ranges::sort(curve.ratios);
    std::ranges::sort(curve.metrics);
  }
  return profile;
}

std::string profile_table(const Profile& profile) {
  std::vector<io::TableRow> rows{{"solver"}};
  for (const double ratio : kShownRatios) rows[0].push_back(fmt::format("{}x", ratio));
  rows[0].emplace_back("solved");
  for (const Curve& curve : profile.curves) {
    io::TableRow& row = rows.emplace_back(io::TableRow{curve.solver});
    for (const double ratio : kShownRatios)
      row.push_back(
          std::to_string(std::ranges::upper_bound(curve.ratios, ratio) - curve.ratios.begin()));
    row.push_back(std::to_string(curve.ratios.size()));
  }
  return fmt::format("Files of {} within a ratio of the best baseline's {}\n", profile.files,
                     io::printable(profile.metric)) +
         io::format_table(rows);
}

}  // namespace lazuli::evaluation

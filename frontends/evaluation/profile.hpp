// Performance profiles (Dolan and Moré), with Van Cauwelaert's baselines, filters and what-ifs.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontends/evaluation/runs.hpp"

namespace lazuli::evaluation {

/// A solver, or a propagator in every solver, is so many times as fast.
struct WhatIf {
  std::string name;
  double factor;
  bool only_useless = false;  ///< Just its calls that prune nothing.
};

struct ProfileSettings {
  std::vector<std::string> baselines;  ///< Empty for all solvers.
  std::string match;                   ///< Only files whose names have this text.
  double least_baseline = 0;    ///< Only files on which the best baseline measures this much.
  std::optional<double> limit;  ///< A run beyond it counts as unsolved.
  std::vector<WhatIf> what_ifs;
};

struct Curve {
  std::string solver;
  /// For the files that it solved, each in increasing order. A ratio is to the best baseline; it is
  /// 1 for 0 over 0, and 0 where no baseline solved the file.
  std::vector<double> ratios;
  std::vector<double> metrics;
};

struct Profile {
  std::string metric;
  std::size_t files = 0;
  std::vector<Curve> curves;
};

/// Throws InputError for a name that the runs lack, or if no file passes the filters.
Profile profile_of(const Runs& runs, const ProfileSettings& settings);

/// How many files each solver has within some ratios.
std::string profile_table(const Profile& profile);
std::string ratio_chart(const Profile& profile);
std::string solved_chart(const Profile& profile);
/// One page that needs no network, and starts from these settings.
std::string profile_page(const Runs& runs, const ProfileSettings& settings);

}  // namespace lazuli::evaluation

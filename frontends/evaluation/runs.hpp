// The measurements that a profile is made of.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "encodings/replay/replay.hpp"
#include "frontends/io/input.hpp"

namespace lazuli::evaluation {

inline constexpr double kLargestMetric = 1e100;

struct Measurement {
  /// A propagator's part of the seconds.
  struct Share {
    double all = 0;
    double useless = 0;
  };
  double metric = 0;
  bool is_solved = true;
  std::map<std::string, Share> shares{};
};

struct Runs {
  /// Takes the table of the benchmark runner or of `replay`. Throws InputError.
  void read(io::Input& input);

  std::string metric = "seconds";  ///< The column.
  std::vector<std::string> solvers{};
  /// By file, and then by solver.
  std::map<std::string, std::map<std::string, Measurement>> measurements{};
};

struct NamedWalk {
  std::string name;
  replay::Walk walk;
};

/// For Runs::read.
std::string walks_csv(const std::string& file, const std::vector<NamedWalk>& walks);
/// For people.
std::string walks_report(const std::vector<NamedWalk>& walks);

}  // namespace lazuli::evaluation

// What a caller asks of a run, hears during it, and gets back.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "lcg/base/integer.hpp"
#include "lcg/base/options.hpp"
#include "lcg/base/statistics.hpp"
#include "lcg/strategy/team/peers.hpp"

namespace lazuli {

enum class Status : std::uint8_t { Unknown, Satisfiable, Unsatisfiable, Optimal };

struct Solution {
  /// By variable of the model; for CNF, 0 or 1 for variable i + 1 at index i.
  std::vector<Value> values;
  /// By level of the objective; empty without one.
  std::vector<Value> objective;
};

struct Progress {
  std::int64_t conflicts = 0;
  /// No solution is better than this in the first level of the objective.
  std::optional<Value> bound;
  std::string count{};  ///< As in Outcome.
};

/// Of two whole numbers in decimals, where an empty one is less than any other.
inline const std::string& greater_count(const std::string& a, const std::string& b) {
  return a.size() < b.size() || (a.size() == b.size() && a < b) ? b : a;
}

struct Request {
  Options options;
  /// List solutions whatever their objective value, rather than find one or the best.
  bool enumerate = false;
  /// Stop after this many, whether they are listed or each beats the last.
  std::optional<std::uint64_t> solution_limit{};
  /// For debugging: throw InternalError at the first inference that excludes this solution.
  std::optional<std::vector<Value>> known_solution{};
  /// Variables, each at most once, with the values to start from. They need not be a solution.
  /// An enumeration takes none.
  std::vector<std::pair<std::size_t, Value>> hint{};
  /// For a model: leave it to CaDiCaL alone.
  bool is_clausal = false;
  /// An enumeration only has to tell the number of solutions, and need not meet each.
  bool only_counts = false;
  /// With more than one, any of them may make the two calls below, and runs no longer repeat.
  int threads = 1;
  Peers* peers = nullptr;
  /// The process ends after this run, so the engines need not be freed, which can take long.
  bool is_last = false;

  /// Hears each solution after it has been checked, one at a time; when optimising, each beats the
  /// last.
  std::function<void(const Solution&)> on_solution{};
  /// Called many times a second during the search. It may end the run by throwing Interrupted.
  std::function<void(const Progress&)> on_progress{};

  /// The hint as an assignment of so many variables, if it leaves out none.
  [[nodiscard]] std::optional<std::vector<Value>> whole_hint(std::size_t variables) const {
    if (hint.empty() || hint.size() != variables) return std::nullopt;
    std::vector<Value> values(variables);
    for (const auto& [index, value] : hint) values.at(index) = value;
    return values;
  }
};

struct Outcome {
  Status status = Status::Unknown;
  std::optional<Solution> best;  ///< The last solution reported.
  std::optional<Value> bound;    ///< As in Progress.
  std::uint64_t solutions = 0;
  bool complete = false;  ///< An enumeration left nothing out.
  Statistics statistics;
  /// The worker or technique that settled the status.
  std::string decided_by{};
  std::vector<std::string> remarks{};  ///< For people.
  /// How many solutions were counted without meeting each, in decimals; or empty.
  std::string count{};

  /// How many are known to exist, by either way.
  [[nodiscard]] std::string total() const {
    return greater_count(count, std::to_string(solutions));
  }
};

}  // namespace lazuli

// What a run counted, as plain data for whoever prints it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lazuli {

struct Counter {
  std::string name;  ///< In lower case, with underscores.
  std::int64_t value = 0;
};

/// Totals over all the propagators of one kind.
struct PropagatorStatistics {
  std::string name;
  std::int64_t instances = 0;
  std::int64_t calls = 0;
  std::int64_t prunings = 0;
  std::int64_t conflicts = 0;
  std::int64_t explanations = 0;  ///< Reasons that conflict analysis asked for.
  std::int64_t reason_atoms = 0;  ///< Their total length.
  std::int64_t work = 0;          ///< Ticks of the work clock.
  // These are kept only by an engine that is measuring. A useful call prunes or fails.
  std::int64_t useful_calls = 0;
  double useful_seconds = 0;
  double useless_seconds = 0;
  double explaining_seconds = 0;
};

/// Totals over all the runs of one technique on clauses. What it added counts as negative.
struct TechniqueStatistics {
  std::string name;
  std::int64_t runs = 0;
  std::int64_t found = 0;  ///< Its own steps, such as eliminations or symmetries.
  std::int64_t removed_variables = 0;
  std::int64_t removed_clauses = 0;
  std::int64_t removed_literals = 0;
  std::int64_t work = 0;
  double seconds = 0;
};

struct Statistics {
  std::vector<Counter> counters;
  std::vector<PropagatorStatistics> propagators;
  std::vector<TechniqueStatistics> techniques{};
};

}  // namespace lazuli

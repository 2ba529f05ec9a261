// The workers that need no header of their own. Each may be null if the problem does not suit it.
#pragma once

#include <memory>

#include "lcg/strategy/team/worker.hpp"

namespace lazuli {

/// Lists the solutions of cube after cube.
std::unique_ptr<Worker> make_enumerator(const Seat& seat);
/// Counts part by part.
std::unique_ptr<Worker> make_counter(const Seat& seat);
/// Optimises part by part, on one level.
std::unique_ptr<Worker> make_and_or_search(const Seat& seat);
/// Solves or counts by limited discrepancy or by classes of values, as the `search` switch says.
std::unique_ptr<Worker> make_tree_search(const Seat& seat);
/// Branch and bound under a linear relaxation.
std::unique_ptr<Worker> make_relaxed_search(const Seat& seat);
/// Raises the bound by cores of the objective's terms.
std::unique_ptr<Worker> make_core_search(const Seat& seat);
/// Large neighbourhood search.
std::unique_ptr<Worker> make_neighbourhood_search(const Seat& seat);

}  // namespace lazuli

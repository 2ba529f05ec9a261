// Rows that hold in all solutions and cut off a relaxed one. All are asked for at level 0.
#pragma once

#include <optional>
#include <vector>

#include "propagators/relaxation/combination.hpp"

namespace lazuli::lp {

// rounding.cpp

/// Mixed-integer rounding of a combination, with the activities of its rows as further integers.
/// It divides by the coefficient of `pivot`, or without one by those of fractional columns.
std::optional<Row> rounding_cut(const Program& program, const Point& point,
                                const Combination& combination, std::optional<ColumnId> pivot);
/// A lifted cover of the side of a row that is nearer to the point.
std::optional<Row> cover_cut(const Program& program, const Point& point, const Row& row);

// structure_cuts.cpp. These add to `cuts`, and return their work.

std::int64_t add_clique_cuts(const Program& program, const Point& point, std::vector<Row>& cuts);
std::int64_t add_subtour_cuts(Program& program, const Point& point, std::vector<Row>& cuts);
/// Some variables that differ sum to at least the least values that they can have.
std::int64_t add_all_different_cuts(Program& program, const Point& point, std::vector<Row>& cuts);

/// The same, in connection_cuts.cpp.
std::int64_t add_separator_cuts(Program& program, const Point& point, std::vector<Row>& cuts);

}  // namespace lazuli::lp

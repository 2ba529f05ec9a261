// The words of the checker's messages.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "lcg/model/model.hpp"

namespace lazuli::model {

/// Such as `x[2] = 7 is outside its domain 0..3 5`.
std::string describe_outside_domain(const Model& model, std::size_t variable, Value value);

/// The element, with its id and note if it has them: `sum 'c1' (the budget)`.
std::string describe_source(const Model& model, std::uint32_t source);

/// The values of the first few variables in `expressions`: ` with x = 1, y = 2`, or nothing.
std::string describe_values(const Model& model, const List& expressions,
                            const Assignment& assignment);

}  // namespace lazuli::model

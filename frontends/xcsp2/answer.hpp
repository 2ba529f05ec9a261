// The solutions of the XCSP 2 competitions: the values of all variables, in their order.
#pragma once

#include <string>
#include <string_view>

#include "lcg/model/model.hpp"

namespace lazuli::xcsp2 {

std::string format_solution(const model::Assignment& values);

/// The last solution in a solver's output, or a bare one. Throws InputError.
model::Assignment read_solution(std::size_t variables, std::string_view text,
                                bool may_be_partial = false);

}  // namespace lazuli::xcsp2

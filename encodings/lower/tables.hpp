// Constraints given by their tuples.
#pragma once

#include <vector>

#include "encodings/lower/builder.hpp"
#include "propagators/extensional/table.hpp"

namespace lazuli::lower {

/// `cells` holds row after row; kAnyValue matches every value.
void require_supports(Builder& builder, const Views& list, const std::vector<Value>& cells);
void require_conflicts(Builder& builder, const Views& list, const std::vector<Value>& cells);

/// A view that equals images[i] where x equals arguments[i]. Those must be all the values of x.
IntView function_of(Builder& builder, const IntView& x, const std::vector<Value>& arguments,
                    const std::vector<Value>& images);

}  // namespace lazuli::lower

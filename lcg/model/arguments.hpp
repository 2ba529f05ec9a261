// The expressions that a constraint is about.
#pragma once

#include "lcg/model/constraints.hpp"

namespace lazuli::model {

/// Every Expr that stands directly in the constraint, repeats included. The unused operand of an
/// In or NotIn condition is not one.
List arguments(const ExpressionPool& pool, const ConstraintData& constraint);

/// Puts in the place of each of those what `map` makes of it.
void map_arguments(ConstraintData& constraint, const std::function<Expr(Expr)>& map);

/// The indices of the variables that occur in `roots`, each once, in the order met.
std::vector<std::size_t> variables_in(const ExpressionPool& pool, const List& roots);

}  // namespace lazuli::model

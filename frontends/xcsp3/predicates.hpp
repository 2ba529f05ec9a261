// Conditions written as expressions, for the forms that have no constraint of their own.
#pragma once

#include "lcg/model/model.hpp"

namespace lazuli::xcsp3 {

/// `op` applied to the operands; a lone operand stands for itself.
model::Expr combine(model::ExpressionPool& pool, model::Op op, const model::List& operands);

/// The predicate that `expr` is in `set`. Its size follows the number of intervals.
model::Expr membership(model::ExpressionPool& pool, model::Expr expr, const Domain& set);

/// The predicate that `expr` satisfies the condition.
model::Expr satisfies(model::ExpressionPool& pool, model::Expr expr,
                      const model::Condition& condition);

/// Every supported integer: what `*` stands for.
inline Domain any_value() { return {-kMaxValue, kMaxValue}; }

/// A set that holds every value that `expr` can take.
Domain possible_values(const model::Model& model, model::Expr expr);
/// The same for all the expressions of a list together.
Domain possible_values(const model::Model& model, const model::List& list);

}  // namespace lazuli::xcsp3

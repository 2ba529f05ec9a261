// A cell of a hybrid table, or the label of a transition.
#pragma once

#include <vector>

#include "frontends/xcsp3/context.hpp"

namespace lazuli::xcsp3 {

/// Either a set of values, such as `*`, `3`, `≠3`, `1..4` or `∁{1,5}`, or a comparison with a sum
/// that involves other columns, such as `c0` or `≥c1+2`.
struct Restriction {
  struct Summand {
    bool negated = false;
    bool is_column = false;
    Value number = 0;
  };

  Domain values;  ///< Used if there are no summands.
  model::Relation relation = model::Relation::Eq;
  std::vector<Summand> summands{};
};

/// Columns are numbered below `columns`.
Restriction read_restriction(Scanner& scanner, std::size_t columns, Context& context);

/// The predicate that list[column] meets the restriction.
model::Expr restriction_holds(model::ExpressionPool& pool, const Restriction& restriction,
                              const model::List& list, std::size_t column);

}  // namespace lazuli::xcsp3

// Turns small non-linear expressions into tables, which propagate better than their operators.
#pragma once

#include <optional>
#include <vector>

#include "encodings/lower/variables.hpp"
#include "encodings/presolve/evaluator.hpp"

namespace lazuli::lower {

/// Each method declines an expression that is linear, or has too many assignments.
class Tabulator {
 public:
  Tabulator(Builder& builder, const model::ExpressionPool& pool, Variables& variables)
      : builder_(builder), pool_(pool), variables_(variables) {}

  bool require(model::Expr predicate);
  /// For a predicate on one variable; tied both ways.
  std::optional<Lit> literal(model::Expr predicate);
  /// For an expression that always has a value.
  std::optional<IntView> integer(model::Expr expr);

 private:
  struct Table {
    Views list;
    std::vector<Value> assignments;  // Row after row.
    std::vector<std::optional<Value>> results;

    /// The assignments whose result is true, or is not.
    [[nodiscard]] std::vector<Value> where(bool truth) const;
  };

  std::optional<Table> tabulate(Evaluator& evaluator, Value limit);

  Builder& builder_;
  const model::ExpressionPool& pool_;
  Variables& variables_;
  /// Steps of evaluation left for the whole model, which keeps the time to lower it in bounds.
  Value budget_ = 50'000'000;
};

}  // namespace lazuli::lower

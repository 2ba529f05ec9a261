// A model that is being made smaller, and the passes that do it.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "encodings/presolve/evaluator.hpp"
#include "encodings/presolve/linear_statements.hpp"

namespace lazuli::reduce {

/// A variable that was taken out, and how its value follows from the others.
struct Definition {
  std::size_t variable;
  Evaluator value;
};

/// Variables keep their positions: one that is taken out is fixed to a value of no meaning.
class Reduction {
 public:
  Reduction(model::Model& to_reduce, const StopToken& token);

  [[nodiscard]] Domain& domain_of(model::Expr variable) {
    return model.variables[pool.variable_index(variable)].domain;
  }
  [[nodiscard]] bool is_flag(model::Expr expr) {
    return pool.is_variable(expr) && domain_of(expr) == Domain(0, 1);
  }
  /// Returns whether that removed a value.
  bool restrict(std::size_t variable, const Domain& set);
  /// The bounds of each variable.
  [[nodiscard]] std::vector<Interval> bounds() const;
  /// Whether it has a value under every assignment.
  bool is_total(model::Expr expr);
  /// By expression, how often it stands in a constraint, the objective or an expression in use.
  [[nodiscard]] std::vector<std::uint32_t> count_uses() const;
  /// Those of the constraints that are enforced and always have a value.
  std::vector<presolve::LinearStatement> statements();
  void drop(std::size_t constraint) { dropped_.push_back(constraint); }
  /// Removes the dropped constraints, which moves the others.
  void commit();

  model::Model& model;
  model::ExpressionPool& pool = model.expressions;
  const StopToken& stop;
  bool is_infeasible = false;
  std::vector<Definition> definitions;  ///< A later one never uses the variable of an earlier one.

 private:
  std::vector<std::int8_t> totality_;  // By expression; 0 if unknown.
  std::vector<std::size_t> dropped_;
};

// Each pass returns how many changes it made. These keep every solution.

/// Puts expressions in the place of variables, and folds what the domains decide.
std::int64_t rewrite_expressions(Reduction& reduction,
                                 const std::map<std::size_t, model::Expr>& replacements);
std::int64_t simplify(Reduction& reduction);
std::int64_t tighten(Reduction& reduction);
std::int64_t merge_cliques(Reduction& reduction);
std::int64_t compress_tables(Reduction& reduction);

// These keep a best solution, once the definitions have restored it.

std::int64_t substitute(Reduction& reduction);
std::int64_t fix_by_duality(Reduction& reduction);
/// Solves a model within a budget. Nothing if that runs out; no values if it has no solution.
using PartSolver = std::function<std::optional<model::Assignment>(const model::Model&)>;
std::int64_t solve_components(Reduction& reduction, const PartSolver& solve);

// Both kinds of constraint hold in the lexicographically least of any symmetric solutions, so they
// can be added together.

std::vector<model::ConstraintData> order_values(Reduction& reduction);
std::vector<model::ConstraintData> break_symmetries(Reduction& reduction);

}  // namespace lazuli::reduce

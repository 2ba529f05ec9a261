// Lowers expressions. Each is lowered once, however often it is used.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "encodings/lower/builder.hpp"
#include "encodings/lower/tabulator.hpp"
#include "encodings/lower/variables.hpp"
#include "lcg/model/model.hpp"

namespace lazuli::lower {

/// All of some relations, or any of them.
struct Comparison {
  std::vector<Relation> parts;
  bool needs_all = true;

  Comparison operator~() const;
};

/// `left` stands in the relation, which is neither In nor NotIn, to `right`.
Relation compare(const LinearSum& left, model::Relation relation, const LinearSum& right);

class Terms {
 public:
  Terms(Builder& builder, const model::Model& model, Variables& variables);

  // Numbers (terms_integer.cpp). Where an expression has no value, these are of no account.

  LinearSum linear(model::Expr expr);
  IntView integer(model::Expr expr);
  Views integers(std::span<const model::Expr> list);
  /// Sums whose maximum is the expression, or its negation if it is to be maximised.
  std::vector<LinearSum> cost_parts(model::Expr expr, bool maximize) {
    return maximize ? negated_minimands(expr) : maximands(expr);
  }
  /// True exactly where the expression has a value.
  Lit defined(model::Expr expr);
  /// If the predicate equates a variable that does not exist yet with an expression, requires it
  /// by letting that expression be the variable.
  bool try_definition(model::Expr predicate);

  // Truth (terms_predicate.cpp).

  void require(model::Expr predicate);
  Lit literal(model::Expr expr, Tie tie);

 private:
  /// An expression or its negation.
  struct Signed {
    model::Expr expr;
    bool positive;
  };
  struct Lowered {
    std::array<std::optional<Lit>, 4> literals;  // By tie.
    std::optional<Lit> defined;
    std::uint32_t uses = 0;
  };

  void count_use(model::Expr expr);
  [[nodiscard]] bool is_shared(model::Expr expr) const { return lowered_[expr.id].uses > 1; }
  LinearSum gather(model::Expr expr);
  LinearSum multiply(std::span<const model::Expr> factors);
  IntView apply_operator(model::Expr expr);
  Lit operands_defined(model::Expr expr);
  bool define(model::Expr variable, model::Expr value, bool by_truth);

  void imply(Lit condition, Signed statement);
  void imply_any(Lit condition, const std::vector<Signed>& options);
  bool imply_equivalence(Lit condition, Signed statement);
  void imply_comparison(Lit condition, Signed statement);
  [[nodiscard]] std::vector<Signed> operands_of(Signed statement) const;
  [[nodiscard]] std::optional<bool> is_conjunction(Signed statement) const;
  void flatten(Signed statement, bool conjunction, std::vector<Signed>& parts) const;
  [[nodiscard]] bool is_atomic(model::Expr expr) const;
  Lit literal(Signed statement, Tie tie);
  Lit make_literal(model::Expr expr, Tie tie);
  Lit comparison_literal(model::Expr expr, Tie tie);

  // Comparisons (terms_comparison.cpp).

  Comparison comparison(model::Expr expr);
  Comparison ordering(model::Expr low, model::Expr high, Value gap);
  Comparison equality(model::Expr a, model::Expr b);
  std::vector<LinearSum> maximands(model::Expr expr);
  std::vector<LinearSum> negated_minimands(model::Expr expr);
  [[nodiscard]] std::optional<Domain> constant_set(model::Expr membership) const;

  Builder& builder_;
  Engine& engine_;
  const model::ExpressionPool& pool_;
  Variables& variables_;
  Tabulator tabulator_;
  std::vector<Lowered> lowered_;
  std::unordered_map<std::uint32_t, LinearSum> shared_sums_;
};

}  // namespace lazuli::lower

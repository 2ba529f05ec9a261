// Integer and Boolean expressions, stored once each.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "lcg/base/integer.hpp"

namespace lazuli::model {

/// Predicates have the value 0 or 1, and any value but 0 counts as true.
///
/// Division by zero, and zero to a negative power, have no value, and neither has arithmetic on
/// them. The nearest enclosing predicate takes that as false: a comparison or membership with
/// such an operand is false, and a connective sees a false operand. A constraint with such an
/// argument is violated, and an assignment whose objective has no value is no solution.
enum class Op : std::uint8_t {
  Constant,
  Variable,
  // Integer operators.
  Neg,
  Abs,
  Add,  ///< Any number of operands.
  Sub,
  Mul,      ///< Any number of operands.
  Div,      ///< Rounds towards zero.
  Mod,      ///< Has the sign of the dividend.
  Pow,      ///< With a negative exponent, 1 div (base to the opposite power).
  Min,      ///< At least one operand.
  Max,      ///< At least one operand.
  Dist,     ///< |a - b|
  If,       ///< Condition, then, else. Only the chosen branch needs a value.
  NValues,  ///< The number of distinct values among any number of operands.
  // Predicates.
  Lt,
  Le,
  Ge,
  Gt,
  Eq,     ///< Two or more operands, all equal.
  Ne,     ///< Two or more operands, pairwise different.
  In,     ///< The first operand equals one of the others.
  NotIn,  ///< The first operand equals none of the others.
  Not,
  And,  ///< Any number of operands.
  Or,   ///< Any number of operands.
  Xor,  ///< An odd number of the operands are true.
  Iff,  ///< Two or more operands, all true or all false.
  Imp,
};

constexpr bool is_predicate(Op op) { return op >= Op::Lt; }

/// An expression of a pool. Equal structure means equal id.
struct Expr {
  std::uint32_t id = 0;
  friend auto operator<=>(const Expr&, const Expr&) = default;
};

/// Operands have smaller ids than the expressions that use them. Nothing is simplified here, so
/// the checker sees what the user wrote.
class ExpressionPool {
 public:
  Expr constant(Value value) { return intern(Op::Constant, value, {}); }
  Expr variable(std::size_t index) { return intern(Op::Variable, static_cast<Value>(index), {}); }
  /// Invalidates the spans that operands() gave out; `operands` must not be one of them.
  Expr apply(Op op, std::span<const Expr> operands) { return intern(op, 0, operands); }
  Expr apply(Op op, std::initializer_list<Expr> operands) { return intern(op, 0, operands); }

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] Op op(Expr expr) const { return nodes_[expr.id].op; }
  [[nodiscard]] bool is_constant(Expr expr) const { return op(expr) == Op::Constant; }
  [[nodiscard]] bool is_variable(Expr expr) const { return op(expr) == Op::Variable; }
  [[nodiscard]] Value constant_value(Expr expr) const { return nodes_[expr.id].payload; }
  [[nodiscard]] std::size_t variable_index(Expr expr) const {
    return static_cast<std::size_t>(nodes_[expr.id].payload);
  }
  [[nodiscard]] std::span<const Expr> operands(Expr expr) const {
    const Node& node = nodes_[expr.id];
    return {operands_.data() + node.first, node.count};
  }

 private:
  struct Node {
    Value payload;
    std::size_t first;
    std::uint32_t count;
    Op op;
  };

  Expr intern(Op op, Value payload, std::span<const Expr> operands);
  /// The slot of the hash table that holds this expression, or the free one where it belongs.
  std::uint32_t& slot(Op op, Value payload, std::span<const Expr> operands);

  std::vector<Node> nodes_;
  std::vector<Expr> operands_;
  std::vector<std::uint32_t> slots_;
};

}  // namespace lazuli::model

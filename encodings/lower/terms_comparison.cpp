// Comparisons as linear relations. A maximum, minimum or absolute value that is only compared
// needs no variable.
#include <algorithm>

#include "encodings/lower/terms.hpp"

namespace lazuli::lower {

using model::Expr;
using model::Op;

Comparison Comparison::operator~() const {
  Comparison negation{{}, !needs_all};
  for (const Relation& part : parts) negation.parts.push_back(~part);
  return negation;
}

Relation compare(const LinearSum& left, model::Relation relation, const LinearSum& right) {
  switch (relation) {
    case model::Relation::Lt:
      return less(left, right);
    case model::Relation::Le:
      return at_most(left, right);
    case model::Relation::Ge:
      return at_most(right, left);
    case model::Relation::Gt:
      return less(right, left);
    case model::Relation::Eq:
      return equal(left, right);
    case model::Relation::Ne:
      return ~equal(left, right);
    default:
      throw InternalError("a membership was taken for a comparison");
  }
}

/// Sums whose maximum is the expression.
std::vector<LinearSum> Terms::maximands(Expr expr) {
  const Op op = pool_.op(expr);
  const std::span<const Expr> operands = pool_.operands(expr);
  if (op == Op::Abs || op == Op::Dist) {
    LinearSum inside = linear(operands[0]);
    if (op == Op::Dist) inside.add(linear(operands[1]), -1);
    return {inside, -inside};
  }
  if (op != Op::Max || is_shared(expr)) return {linear(expr)};
  std::vector<LinearSum> sums;
  for (const Expr operand : operands) sums.push_back(linear(operand));
  return sums;
}

/// Sums whose maximum is minus the expression.
std::vector<LinearSum> Terms::negated_minimands(Expr expr) {
  if (pool_.op(expr) != Op::Min || is_shared(expr)) return {-linear(expr)};
  std::vector<LinearSum> sums;
  for (const Expr operand : pool_.operands(expr)) sums.push_back(-linear(operand));
  return sums;
}

/// low + gap <= high
Comparison Terms::ordering(Expr low, Expr high, Value gap) {
  const auto is_maximum = [this](Expr expr) {
    return pool_.op(expr) == Op::Abs || pool_.op(expr) == Op::Dist || pool_.op(expr) == Op::Max;
  };
  const auto is_minimum = [this](Expr expr) { return pool_.op(expr) == Op::Min; };
  if (!is_maximum(low) && !is_minimum(high) && (is_maximum(high) || is_minimum(low))) {
    return ~ordering(high, low, 1 - gap);
  }
  const bool split_low = is_maximum(low);
  const LinearSum rest = split_low ? -linear(high) : linear(low);
  Comparison all;
  for (const LinearSum& part : split_low ? maximands(low) : negated_minimands(high)) {
    all.parts.push_back(at_most(part + rest + gap, 0));
  }
  return all;
}

Comparison Terms::equality(Expr a, Expr b) {
  const bool is_absolute = pool_.op(a) == Op::Abs || pool_.op(a) == Op::Dist;
  if (is_absolute && pool_.is_constant(b) && pool_.constant_value(b) >= 0) {
    Comparison any{{}, false};
    for (const LinearSum& part : maximands(a)) any.parts.push_back(equal(part, linear(b)));
    return any;
  }
  const LinearSum left = linear(a);
  return {{equal(left, linear(b))}};
}

std::optional<Domain> Terms::constant_set(Expr membership) const {
  const Op op = pool_.op(membership);
  if (op != Op::In && op != Op::NotIn) return std::nullopt;
  std::vector<Value> values;
  for (const Expr member : pool_.operands(membership).subspan(1)) {
    if (!pool_.is_constant(member)) return std::nullopt;
    values.push_back(narrow(pool_.constant_value(member)));
  }
  const Domain set = Domain::of_values(values);
  return op == Op::In ? set : set.complement();
}

Comparison Terms::comparison(Expr expr) {
  const Op op = pool_.op(expr);
  const std::span<const Expr> x = pool_.operands(expr);
  if (op == Op::Lt || op == Op::Le) return ordering(x[0], x[1], op == Op::Lt ? 1 : 0);
  if (op == Op::Gt || op == Op::Ge) return ordering(x[1], x[0], op == Op::Gt ? 1 : 0);
  const bool negative = op == Op::Ne || op == Op::NotIn;
  if (x.size() == 2) return negative ? ~equality(x[0], x[1]) : equality(x[0], x[1]);

  // Eq needs all the others to equal the first, and In any. Ne is the negation of any equal pair.
  Comparison equalities{{}, op == Op::Eq};
  for (std::size_t i = 0; i < (op == Op::Ne ? x.size() : 1); ++i) {
    const LinearSum first = linear(x[i]);
    for (const Expr other : x.subspan(i + 1))
      equalities.parts.push_back(equal(first, linear(other)));
  }
  return negative ? ~equalities : equalities;
}

}  // namespace lazuli::lower

#include <algorithm>

#include "frontends/library/access.hpp"
#include "lcg/base/sort.hpp"
#include "lcg/model/evaluator.hpp"

namespace lazuli::v1 {
namespace {

using detail::Access;
using model::Op;

constexpr std::uint16_t kMostDepth = 1000;
/// From this depth on, a chain such as `total = total + x` is kept as a wide and balanced tree.
constexpr std::uint16_t kChainDepth = 8;
constexpr std::size_t kChainWidth = 32;

Value folded(Op op, const Exprs& operands) {
  detail::ModelData scratch;
  const model::Expr expr = scratch.model.expressions.apply(op, scratch.import(operands));
  const model::Assignment none;
  const std::optional<Value> value = detail::guarded(
      [&] { return model::Evaluator(scratch.model.expressions, none).value(expr); });
  detail::require(value.has_value(), "a constant was divided by zero");
  return *value;
}

model::Expr applied(detail::ModelData& data, Op op, const model::List& operands) {
  const model::Expr expr = data.model.expressions.apply(op, operands);
  data.depths.resize(data.model.expressions.size());
  for (const model::Expr operand : operands) {
    data.depths[expr.id] =
        std::max<std::uint16_t>(data.depths[expr.id], data.depths[operand.id] + 1);
  }
  if (data.depths[expr.id] > kMostDepth)
    throw UnsupportedError("an expression is nested more than 1000 deep");
  return expr;
}

void balance_chain(detail::ModelData& data, Op op, model::List& operands) {
  const model::ExpressionPool& pool = data.model.expressions;
  data.depths.resize(pool.size());
  const auto depth = [&](model::Expr expr) { return data.depths[expr.id]; };
  if (operands.size() != 2) return;
  const std::size_t side = depth(operands[0]) >= depth(operands[1]) ? 0 : 1;
  if (pool.op(operands[side]) != op || depth(operands[side]) < kChainDepth) return;
  const model::Expr other = operands[1 - side];
  const std::span<const model::Expr> inner = pool.operands(operands[side]);
  operands.assign(inner.begin(), inner.end());
  operands.push_back(other);
  if (operands.size() < kChainWidth) return;
  sort_stably(operands, std::greater<>(), depth);
  const model::List shallow(operands.begin() + kChainWidth / 2, operands.end());
  operands.resize(kChainWidth / 2);
  operands.push_back(applied(data, op, shallow));
}

Expr apply(Op op, const Exprs& operands) {
  const auto owned =
      std::ranges::find_if(operands, [](const Expr& x) { return Access::owner(x) != nullptr; });
  if (owned == operands.end()) return folded(op, operands);
  const std::shared_ptr<detail::ModelData>& owner = Access::owner(*owned);
  model::List list = owner->import(operands);
  if (op == Op::Add || op == Op::And || op == Op::Or || op == Op::Min || op == Op::Max)
    balance_chain(*owner, op, list);
  return Access::expr(owner, applied(*owner, op, list));
}

Expr extremum(Op op, const Exprs& list) {
  detail::require(!list.empty(), "the minimum or maximum of an empty list was asked for");
  return apply(op, list);
}

}  // namespace

Expr::Expr(Value constant) : content_(constant) { detail::require_in_range(constant); }

Expr operator-(const Expr& a) { return apply(Op::Neg, {a}); }
Expr operator+(const Expr& a, const Expr& b) { return apply(Op::Add, {a, b}); }
Expr operator-(const Expr& a, const Expr& b) { return a + -b; }
Expr operator*(const Expr& a, const Expr& b) { return apply(Op::Mul, {a, b}); }
Expr operator/(const Expr& a, const Expr& b) { return apply(Op::Div, {a, b}); }
Expr operator%(const Expr& a, const Expr& b) { return apply(Op::Mod, {a, b}); }
Expr operator==(const Expr& a, const Expr& b) { return apply(Op::Eq, {a, b}); }
Expr operator!=(const Expr& a, const Expr& b) { return apply(Op::Ne, {a, b}); }
Expr operator<(const Expr& a, const Expr& b) { return apply(Op::Lt, {a, b}); }
Expr operator<=(const Expr& a, const Expr& b) { return apply(Op::Le, {a, b}); }
Expr operator>(const Expr& a, const Expr& b) { return apply(Op::Gt, {a, b}); }
Expr operator>=(const Expr& a, const Expr& b) { return apply(Op::Ge, {a, b}); }
Expr operator!(const Expr& a) { return apply(Op::Not, {a}); }
Expr operator&&(const Expr& a, const Expr& b) { return apply(Op::And, {a, b}); }
Expr operator||(const Expr& a, const Expr& b) { return apply(Op::Or, {a, b}); }
Expr implies(const Expr& a, const Expr& b) { return apply(Op::Imp, {a, b}); }
Expr if_then_else(const Expr& condition, const Expr& then, const Expr& otherwise) {
  return apply(Op::If, {condition, then, otherwise});
}
Expr abs(const Expr& a) { return apply(Op::Abs, {a}); }
Expr pow(const Expr& base, const Expr& exponent) { return apply(Op::Pow, {base, exponent}); }
Expr sum(const Exprs& list) { return apply(Op::Add, list); }
Expr minimum(const Exprs& list) { return extremum(Op::Min, list); }
Expr maximum(const Exprs& list) { return extremum(Op::Max, list); }
Expr all_of(const Exprs& list) { return apply(Op::And, list); }
Expr any_of(const Exprs& list) { return apply(Op::Or, list); }
Expr n_values(const Exprs& list) { return apply(Op::NValues, list); }

Expr sum(const Exprs& list, const std::vector<Value>& coefficients) {
  detail::require(list.size() == coefficients.size(), "sum needs a coefficient for each item");
  Exprs terms;
  for (std::size_t i = 0; i < list.size(); ++i) terms.push_back(coefficients[i] * list[i]);
  return sum(terms);
}

}  // namespace lazuli::v1

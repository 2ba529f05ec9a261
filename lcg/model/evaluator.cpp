#include "lcg/model/evaluator.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>

namespace lazuli::model {
namespace {

using Values = std::vector<Value>;

Value product(const Values& factors) {
  // Without a zero, no partial product is larger than the whole, so none is refused needlessly.
  if (std::find(factors.begin(), factors.end(), 0) != factors.end()) return 0;
  return std::accumulate(factors.begin(), factors.end(), Value{1}, checked_mul);
}

std::optional<Value> power(Value base, Value exponent) {
  if (exponent == 0 || base == 1) return 1;
  if (base == -1) return exponent % 2 == 0 ? 1 : -1;
  if (base == 0 && exponent < 0) return std::nullopt;
  if (base == 0 || exponent < 0) return 0;
  Value result = 1;
  // The magnitude at least doubles, so this ends or throws within 61 rounds.
  for (Value round = 0; round < exponent; ++round) result = checked_mul(result, base);
  return result;
}

std::optional<Value> arithmetic(Op op, const Values& x) {
  switch (op) {
    case Op::Neg:
      return -x[0];
    case Op::Abs:
      return std::abs(x[0]);
    case Op::Add:
      return narrow(std::accumulate(x.begin(), x.end(), Wide{0}));
    case Op::Sub:
      return narrow(Wide{x[0]} - x[1]);
    case Op::Mul:
      return product(x);
    case Op::Div:
      return x[1] == 0 ? std::nullopt : std::optional(x[0] / x[1]);
    case Op::Mod:
      return x[1] == 0 ? std::nullopt : std::optional(x[0] % x[1]);
    case Op::Pow:
      return power(x[0], x[1]);
    case Op::Min:
      return *std::min_element(x.begin(), x.end());
    case Op::Max:
      return *std::max_element(x.begin(), x.end());
    case Op::Dist:
      return std::abs(narrow(Wide{x[0]} - x[1]));
    case Op::NValues:
      return static_cast<Value>(count_distinct(x));
    default:
      throw InternalError("the checker met an unknown integer operator");
  }
}

bool comparison(Op op, const Values& x) {
  switch (op) {
    case Op::Lt:
      return x[0] < x[1];
    case Op::Le:
      return x[0] <= x[1];
    case Op::Ge:
      return x[0] >= x[1];
    case Op::Gt:
      return x[0] > x[1];
    case Op::Eq:
      return std::count(x.begin(), x.end(), x[0]) == std::ssize(x);
    case Op::Ne:
      return count_distinct(x) == x.size();
    case Op::In:
      return std::find(x.begin() + 1, x.end(), x[0]) != x.end();
    case Op::NotIn:
      return std::find(x.begin() + 1, x.end(), x[0]) == x.end();
    default:
      throw InternalError("the checker met an unknown comparison");
  }
}

constexpr bool is_connective(Op op) { return op >= Op::Not; }

}  // namespace

std::size_t count_distinct(std::vector<Value> values) {
  std::sort(values.begin(), values.end());
  return static_cast<std::size_t>(std::unique(values.begin(), values.end()) - values.begin());
}

std::optional<Value> Evaluator::value(Expr expr) {
  if (pool_.is_constant(expr)) return pool_.constant_value(expr);
  if (pool_.is_variable(expr)) return assignment_[pool_.variable_index(expr)];
  Result& result = results_[expr.id];
  if (!result.known) result = {true, compute(expr)};
  return result.value;
}

std::optional<Value> Evaluator::compute(Expr expr) {
  const Op op = pool_.op(expr);
  const std::span<const Expr> operands = pool_.operands(expr);
  if (op == Op::If) return value(operands[is_true(operands[0]) ? 1 : 2]);
  if (is_connective(op)) return connective(op, operands) ? 1 : 0;

  Values values;
  values.reserve(operands.size());
  for (const Expr operand : operands) {
    const std::optional<Value> known = value(operand);
    if (!known) return is_predicate(op) ? std::optional<Value>(0) : std::nullopt;
    values.push_back(*known);
  }
  if (is_predicate(op)) return comparison(op, values) ? 1 : 0;
  return arithmetic(op, values);
}

bool Evaluator::connective(Op op, std::span<const Expr> operands) {
  const auto holds = [this](Expr operand) { return is_true(operand); };
  const auto count = [&] { return std::count_if(operands.begin(), operands.end(), holds); };
  switch (op) {
    case Op::Not:
      return !holds(operands[0]);
    case Op::And:
      return std::all_of(operands.begin(), operands.end(), holds);
    case Op::Or:
      return std::any_of(operands.begin(), operands.end(), holds);
    case Op::Xor:
      return count() % 2 == 1;
    case Op::Iff:
      return count() == 0 || count() == std::ssize(operands);
    case Op::Imp:
      return !holds(operands[0]) || holds(operands[1]);
    default:
      throw InternalError("the checker met an unknown connective");
  }
}

}  // namespace lazuli::model

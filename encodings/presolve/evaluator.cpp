#include "encodings/presolve/evaluator.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <numeric>

namespace lazuli {
namespace {

using model::Op;

constexpr std::size_t kMaxSteps = 100;
constexpr Value kUndefined = std::numeric_limits<Value>::min();

Value raise(Value base, Value exponent) {
  if (base == 0) return exponent < 0 ? kUndefined : static_cast<Value>(exponent == 0);
  if (std::abs(base) == 1) return exponent % 2 == 0 ? 1 : base;
  Value result = exponent < 0 ? 0 : 1;
  for (; exponent > 0; --exponent) result = checked_mul(result, base);
  return result;
}

Value count_distinct(std::vector<Value>& values) {
  std::sort(values.begin(), values.end());
  return std::unique(values.begin(), values.end()) - values.begin();
}

bool is_true(Value value) { return value != 0 && value != kUndefined; }

bool connect(Op op, const std::vector<Value>& a) {
  const std::ptrdiff_t trues = std::count_if(a.begin(), a.end(), is_true);
  switch (op) {
    case Op::Not:
      return trues == 0;
    case Op::And:
      return trues == std::ssize(a);
    case Op::Or:
      return trues > 0;
    case Op::Xor:
      return trues % 2 == 1;
    case Op::Iff:
      return trues == 0 || trues == std::ssize(a);
    default:
      return !is_true(a[0]) || is_true(a[1]);
  }
}

bool compare(Op op, std::vector<Value>& a) {
  switch (op) {
    case Op::Lt:
      return a[0] < a[1];
    case Op::Le:
      return a[0] <= a[1];
    case Op::Ge:
      return a[0] >= a[1];
    case Op::Gt:
      return a[0] > a[1];
    case Op::Eq:
      return std::count(a.begin(), a.end(), a[0]) == std::ssize(a);
    case Op::Ne:
      return count_distinct(a) == std::ssize(a);
    default:
      return (std::count(a.begin(), a.end(), a[0]) > 1) == (op == Op::In);
  }
}

Value calculate(Op op, std::vector<Value>& a) {
  switch (op) {
    case Op::Neg:
      return -a[0];
    case Op::Abs:
      return std::abs(a[0]);
    case Op::Add:
      return std::accumulate(a.begin(), a.end(), Value{0}, checked_add);
    case Op::Sub:
      return checked_add(a[0], -a[1]);
    case Op::Mul:
      return std::accumulate(a.begin(), a.end(), Value{1}, checked_mul);
    case Op::Div:
      return a[1] == 0 ? kUndefined : a[0] / a[1];
    case Op::Mod:
      return a[1] == 0 ? kUndefined : a[0] % a[1];
    case Op::Pow:
      return raise(a[0], a[1]);
    case Op::Min:
      return *std::min_element(a.begin(), a.end());
    case Op::Max:
      return *std::max_element(a.begin(), a.end());
    case Op::Dist:
      return std::abs(checked_add(a[0], -a[1]));
    default:
      return count_distinct(a);
  }
}

Value apply(Op op, std::vector<Value>& a) {
  if (op >= Op::Not) return connect(op, a) ? 1 : 0;
  if (op == Op::If) return is_true(a[0]) ? a[1] : a[2];
  const bool defined = std::count(a.begin(), a.end(), kUndefined) == 0;
  if (model::is_predicate(op)) return defined && compare(op, a) ? 1 : 0;
  return defined ? calculate(op, a) : kUndefined;
}

}  // namespace

std::optional<Evaluator> Evaluator::compile(const model::ExpressionPool& pool, model::Expr root,
                                            std::size_t max_variables) {
  Evaluator evaluator;
  evaluator.max_variables_ = max_variables;
  if (!evaluator.add_step(pool, root, 0)) return std::nullopt;
  evaluator.results_.resize(evaluator.size());
  return evaluator;
}

std::optional<std::uint32_t> Evaluator::add_step(const model::ExpressionPool& pool,
                                                 model::Expr expr, std::size_t depth) {
  for (std::uint32_t known = 0; known < steps_.size(); ++known) {
    if (steps_[known].expr == expr) return known;
  }
  if (steps_.size() + depth >= kMaxSteps) return std::nullopt;
  Step step{expr, pool.op(expr), 0, {}};
  if (step.op == Op::Constant) step.payload = narrow(pool.constant_value(expr));
  if (step.op == Op::Variable) {
    if (variables_.size() == max_variables_) return std::nullopt;
    step.payload = std::ssize(variables_);
    variables_.push_back(pool.variable_index(expr));
  }
  int varying = 0;
  for (const model::Expr operand : pool.operands(expr)) {
    const std::optional<std::uint32_t> place = add_step(pool, operand, depth + 1);
    if (!place) return std::nullopt;
    step.operands.push_back(*place);
    varying += pool.is_constant(operand) ? 0 : 1;
  }
  const bool is_linear = step.op <= Op::Neg || step.op == Op::Add || step.op == Op::Sub ||
                         model::is_predicate(step.op) || (step.op == Op::Mul && varying < 2);
  nonlinear_ = nonlinear_ || !is_linear;
  steps_.push_back(std::move(step));
  return static_cast<std::uint32_t>(steps_.size() - 1);
}

std::optional<Value> Evaluator::evaluate(std::span<const Value> values) {
  for (std::size_t place = 0; place < steps_.size(); ++place) {
    const Step& step = steps_[place];
    if (step.op == Op::Constant || step.op == Op::Variable) {
      results_[place] = step.op == Op::Constant ? step.payload : values[step.payload];
      continue;
    }
    operands_.clear();
    for (const std::uint32_t operand : step.operands) operands_.push_back(results_[operand]);
    results_[place] = apply(step.op, operands_);
  }
  return results_.back() == kUndefined ? std::nullopt : std::optional(results_.back());
}

}  // namespace lazuli

// Expressions as sums and views.
#include <algorithm>

#include "encodings/lower/distinct.hpp"
#include "encodings/lower/functions.hpp"
#include "encodings/lower/terms.hpp"
#include "lcg/model/arguments.hpp"

namespace lazuli::lower {
namespace {

using model::Expr;
using model::Op;

/// A sum that is used this often becomes a variable, for learnt clauses to speak of.
constexpr std::uint32_t kUsesForVariable = 4;

}  // namespace

Terms::Terms(Builder& builder, const model::Model& model, Variables& variables)
    : builder_(builder),
      engine_(builder.engine),
      pool_(model.expressions),
      variables_(variables),
      tabulator_(builder, pool_, variables),
      lowered_(pool_.size()) {
  for (const model::Constraint& constraint : model.constraints) {
    engine_.poll();
    for (const Expr argument : model::arguments(pool_, constraint.data)) count_use(argument);
  }
  if (!model.objective) return;
  for (const Expr level : model.objective->levels) count_use(level);
}

void Terms::count_use(Expr expr) {
  if (lowered_[expr.id].uses++ > 0) return;
  for (const Expr operand : pool_.operands(expr)) count_use(operand);
}

LinearSum Terms::linear(Expr expr) {
  if (pool_.is_constant(expr)) return narrow(pool_.constant_value(expr));
  if (pool_.is_variable(expr)) return variables_[pool_.variable_index(expr)];
  if (const auto known = shared_sums_.find(expr.id); known != shared_sums_.end()) {
    return known->second;
  }
  LinearSum sum = gather(expr);
  sum.normalize(engine_);
  if (lowered_[expr.id].uses >= kUsesForVariable) sum = builder_.relations.view(sum);
  // A sum that one parent has taken in is not asked for again, and long chains would pile up.
  if (is_shared(expr) || (pool_.op(expr) != Op::Add && pool_.op(expr) != Op::Sub)) {
    shared_sums_.emplace(expr.id, sum);
  }
  return sum;
}

IntView Terms::integer(Expr expr) {
  if (pool_.is_variable(expr)) return variables_[pool_.variable_index(expr)];
  return builder_.relations.view(linear(expr));
}

Views Terms::integers(std::span<const Expr> list) {
  Views views;
  views.reserve(list.size());
  for (const Expr expr : list) views.push_back(integer(expr));
  return views;
}

LinearSum Terms::gather(Expr expr) {
  engine_.poll();
  const Op op = pool_.op(expr);
  const std::span<const Expr> operands = pool_.operands(expr);
  if (model::is_predicate(op)) return IntView(literal(expr, Tie::Both));
  if (op == Op::Neg) return -linear(operands[0]);
  if (op == Op::Add || op == Op::Sub) {
    LinearSum sum;
    for (std::size_t i = 0; i < operands.size(); ++i) {
      sum.add(linear(operands[i]), op == Op::Sub && i > 0 ? -1 : 1);
    }
    return sum;
  }
  if (op == Op::Mul) return multiply(operands);
  if (op == Op::NValues) return count_distinct(builder_, integers(operands), {});
  if (const std::optional<IntView> tabulated = tabulator_.integer(expr)) return *tabulated;
  return apply_operator(expr);
}

LinearSum Terms::multiply(std::span<const Expr> factors) {
  Value scale = 1;
  std::optional<LinearSum> result;
  for (const Expr factor : factors) {
    LinearSum next = linear(factor);
    next.normalize(engine_);
    if (next.terms().empty()) {
      scale = checked_mul(scale, narrow(next.constant()));
    } else if (result) {
      const IntView so_far = builder_.relations.view(*result);
      result = product(builder_, so_far, builder_.relations.view(next));
    } else {
      result = std::move(next);
    }
  }
  return LinearSum().add(result.value_or(1), scale);
}

IntView Terms::apply_operator(Expr expr) {
  const Op op = pool_.op(expr);
  const std::span<const Expr> operands = pool_.operands(expr);
  if (op == Op::If) {
    const Lit condition = literal(operands[0], Tie::Both);
    const Views branches = integers(operands.subspan(1));
    return choose(builder_, condition, branches[0], branches[1]);
  }
  if (op == Op::Dist) {
    const LinearSum left = linear(operands[0]);
    return absolute(builder_, builder_.relations.view(left - linear(operands[1])));
  }
  const Views x = integers(operands);
  switch (op) {
    case Op::Abs:
      return absolute(builder_, x[0]);
    case Op::Div:
      return quotient(builder_, x[0], x[1]);
    case Op::Mod:
      return remainder(builder_, x[0], x[1]);
    case Op::Pow:
      return power(builder_, x[0], x[1]);
    case Op::Max:
      return maximum(builder_, x);
    case Op::Min:
      return -maximum(builder_, negated(x));
    default:
      throw InternalError("the lowering met an unknown operator");
  }
}

Lit Terms::operands_defined(Expr expr) {
  std::vector<Lit> parts;
  for (const Expr operand : pool_.operands(expr)) {
    if (const Lit part = defined(operand); part != kTrue) parts.push_back(part);
  }
  return builder_.gates.all_of(std::move(parts), Tie::Both);
}

Lit Terms::defined(Expr expr) {
  const Op op = pool_.op(expr);
  if (model::is_predicate(op) || op == Op::Constant || op == Op::Variable) return kTrue;
  if (const std::optional<Lit> known = lowered_[expr.id].defined) return *known;
  const std::span<const Expr> operands = pool_.operands(expr);
  std::vector<Lit> parts;
  if (op == Op::If) {
    for (const bool taken : {true, false}) {
      const Lit branch = defined(operands[taken ? 1 : 2]);
      if (branch == kTrue) continue;
      parts.push_back(
          builder_.gates.any_of({literal({operands[0], !taken}, Tie::Both), branch}, Tie::Both));
    }
  } else {
    parts.push_back(operands_defined(expr));
  }
  if (op == Op::Div || op == Op::Mod) parts.push_back(engine_.literal(integer(operands[1]) != 0));
  if (op == Op::Pow && engine_.lb(integer(operands[1])) < 0) {
    const Views x = integers(operands);
    parts.push_back(power_exists(builder_, x[0], x[1]));
  }
  return lowered_[expr.id].defined.emplace(builder_.gates.all_of(std::move(parts), Tie::Both));
}

bool Terms::define(Expr variable, Expr value, bool by_truth) {
  if (!pool_.is_variable(variable)) return false;
  const std::size_t index = pool_.variable_index(variable);
  const Domain& domain = variables_.declared(index);
  if (variables_.exists(index) || domain.size() < 2) return false;
  if (by_truth && domain != Domain(0, 1)) return false;
  if (!by_truth) engine_.require(defined(value));
  LinearSum sum = by_truth ? IntView(literal(value, Tie::Both)) : linear(value);
  sum.normalize(engine_);
  // Holes are cheapest in a variable that is made with them.
  if (sum.terms().size() <= 1 && !variables_.exists(index) &&
      (!domain.has_holes() || builder_.gates.is_small(builder_.relations.view(sum)))) {
    variables_.define(index, builder_.relations.view(sum));
  } else {
    builder_.relations.require(equal(sum, variables_[index]));
  }
  return true;
}

bool Terms::try_definition(Expr predicate) {
  const Op op = pool_.op(predicate);
  const std::span<const Expr> operands = pool_.operands(predicate);
  if ((op != Op::Eq && op != Op::Iff) || operands.size() != 2) return false;
  return define(operands[0], operands[1], op == Op::Iff) ||
         define(operands[1], operands[0], op == Op::Iff);
}

}  // namespace lazuli::lower

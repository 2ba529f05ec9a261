// Folds expressions from the bottom up, and takes the constraints on them apart from the top down.
#include <algorithm>

#include "encodings/presolve/ranges.hpp"
#include "encodings/reduce/reduction.hpp"
#include "lcg/model/arguments.hpp"

namespace lazuli::reduce {
namespace {

using model::Expr;
using model::List;
using model::Op;

class Folder {
 public:
  Folder(Reduction& reduction, const std::map<std::size_t, Expr>& replacements)
      : reduction_(reduction),
        pool_(reduction.pool),
        replacements_(replacements),
        bounds_(reduction.bounds()),
        ranges_(pool_, bounds_),
        folded_(pool_.size()) {}

  Expr fold(Expr expr) {
    if (!folded_[expr.id]) {
      const Expr result = compute(expr);
      folded_[expr.id] = result;
    }
    return *folded_[expr.id];
  }

 private:
  Expr truth(bool holds) { return pool_.constant(holds ? 1 : 0); }
  [[nodiscard]] std::optional<bool> truth_of(Expr expr) const {
    return pool_.is_constant(expr) ? std::optional(pool_.constant_value(expr) != 0) : std::nullopt;
  }
  Expr as_predicate(Expr expr) {
    const bool is_one = model::is_predicate(pool_.op(expr)) || reduction_.is_flag(expr);
    return truth_of(expr) ? truth(*truth_of(expr)) : is_one ? expr : pool_.apply(Op::Or, {expr});
  }
  Expr negation(Expr expr) {
    if (pool_.op(expr) == Op::Not) return as_predicate(pool_.operands(expr)[0]);
    return truth_of(expr) ? truth(!*truth_of(expr)) : pool_.apply(Op::Not, {expr});
  }

  Expr compute(Expr expr) {
    const Op op = pool_.op(expr);
    if (op == Op::Constant) return expr;
    if (op == Op::Variable) {
      const auto replacement = replacements_.find(pool_.variable_index(expr));
      if (replacement != replacements_.end()) return fold(replacement->second);
      const auto [min, max] = bounds_[pool_.variable_index(expr)];
      return min == max ? pool_.constant(min) : expr;
    }
    List operands(pool_.operands(expr).begin(), pool_.operands(expr).end());
    bool has_changed = false;
    for (Expr& operand : operands) has_changed |= std::exchange(operand, fold(operand)) != operand;
    if (const std::optional<Expr> simpler = fold_connective(op, operands)) return *simpler;
    const Expr result = has_changed ? pool_.apply(op, operands) : expr;
    if (const std::optional<Value> value = value_of(result, operands))
      return pool_.constant(*value);
    return result;
  }

  std::optional<Expr> fold_connective(Op op, List& x) {
    if (op == Op::Not) return negation(x[0]);
    if (std::ranges::none_of(x, [this](Expr operand) { return pool_.is_constant(operand); }))
      return std::nullopt;
    if (op == Op::If && truth_of(x[0])) return x[*truth_of(x[0]) ? 1 : 2];
    if (op == Op::Imp) {
      if (truth_of(x[0]) == false || truth_of(x[1]) == true) return truth(true);
      return truth_of(x[0]) ? as_predicate(x[1]) : negation(x[0]);
    }
    if (op == Op::Iff && x.size() == 2) {
      const std::size_t known = truth_of(x[0]) ? 0 : 1;
      return truth_of(x[known]) == true ? as_predicate(x[1 - known]) : negation(x[1 - known]);
    }
    if (op != Op::And && op != Op::Or) return std::nullopt;
    const bool decisive = op == Op::Or;
    if (std::ranges::any_of(x, [&](Expr operand) { return truth_of(operand) == decisive; }))
      return truth(decisive);
    std::erase_if(x, [this](Expr operand) { return pool_.is_constant(operand); });
    return x.empty() ? truth(!decisive) : x.size() == 1 ? as_predicate(x[0]) : pool_.apply(op, x);
  }

  /// Of a comparison that the ranges of its sides decide.
  std::optional<bool> verdict(Op op, Expr a, Expr b) {
    if (op == Op::Ge || op == Op::Gt) return verdict(op == Op::Ge ? Op::Le : Op::Lt, b, a);
    if (a == b) return op == Op::Le || op == Op::Eq;
    const Interval left = ranges_.of(a);
    const Interval right = ranges_.of(b);
    if (op == Op::Eq || op == Op::Ne) {
      const bool is_hole = pool_.is_variable(a) && pool_.is_constant(b) &&
                           !reduction_.domain_of(a).contains(pool_.constant_value(b));
      const bool are_apart = is_hole || left.max < right.min || right.max < left.min;
      return are_apart ? std::optional(op == Op::Ne) : std::nullopt;
    }
    const Value gap = op == Op::Lt ? 1 : 0;
    if (left.max + gap <= right.min) return true;
    return left.min + gap > right.max ? std::optional(false) : std::nullopt;
  }

  std::optional<Value> value_of(Expr expr, const List& x) try {
    const Op op = pool_.op(expr);
    if (std::ranges::all_of(x, [this](Expr operand) { return pool_.is_constant(operand); })) {
      std::optional<Evaluator> evaluator = Evaluator::compile(pool_, expr, 0);
      return evaluator ? evaluator->evaluate({}) : std::nullopt;
    }
    if (op < Op::Lt || op > Op::Ne || x.size() != 2 || !reduction_.is_total(x[0]) ||
        !reduction_.is_total(x[1]))
      return std::nullopt;
    const std::optional<bool> holds = verdict(op, x[0], x[1]);
    return holds ? std::optional<Value>(*holds ? 1 : 0) : std::nullopt;
  } catch (const UnsupportedError&) {
    return std::nullopt;  // The lowering names the place.
  }

  Reduction& reduction_;
  model::ExpressionPool& pool_;
  const std::map<std::size_t, Expr>& replacements_;
  std::vector<Interval> bounds_;
  presolve::Ranges ranges_;
  std::vector<std::optional<Expr>> folded_;
};

Op opposite(Op comparison) {
  constexpr std::array kOpposites{Op::Ge, Op::Gt, Op::Lt, Op::Le, Op::Ne, Op::Eq};
  return kOpposites.at(static_cast<std::size_t>(model::relation_of(comparison)));
}

/// Adds predicates that together say that `expr` has this truth, or narrows a domain instead.
void take_apart(Reduction& reduction, Expr expr, bool truth, List& parts) {
  model::ExpressionPool& pool = reduction.pool;
  const Op op = pool.op(expr);
  const List x(pool.operands(expr).begin(), pool.operands(expr).end());
  const bool is_comparison = op >= Op::Lt && op <= Op::Ne && x.size() == 2;
  if (op == Op::Constant) {
    reduction.is_infeasible |= (pool.constant_value(expr) != 0) != truth;
  } else if (op == Op::Variable) {
    reduction.restrict(pool.variable_index(expr), truth ? Domain(0, 0).complement() : Domain(0, 0));
  } else if (op == Op::Not || op == (truth ? Op::And : Op::Or)) {
    for (const Expr operand : x) take_apart(reduction, operand, truth != (op == Op::Not), parts);
  } else if (op == Op::Imp && !truth) {
    take_apart(reduction, x[0], true, parts);
    take_apart(reduction, x[1], false, parts);
  } else if (is_comparison && !truth && reduction.is_total(x[0]) && reduction.is_total(x[1])) {
    take_apart(reduction, pool.apply(opposite(op), x), true, parts);
  } else if (is_comparison && truth && op == Op::Ne && pool.is_variable(x[0]) &&
             pool.is_constant(x[1])) {
    const Value value = saturate(pool.constant_value(x[1]));
    if (reduction.domain_of(x[0]).contains(value))
      reduction.restrict(pool.variable_index(x[0]), Domain(value, value).complement());
  } else {
    parts.push_back(truth ? expr : pool.apply(Op::Not, {expr}));
  }
}

}  // namespace

std::int64_t rewrite_expressions(Reduction& reduction,
                                 const std::map<std::size_t, Expr>& replacements) {
  Folder folder(reduction, replacements);
  std::int64_t changes = 0;
  const auto fold = [&](Expr expr) {
    const Expr result = folder.fold(expr);
    changes += result == expr ? 0 : 1;
    return result;
  };
  for (model::Constraint& constraint : reduction.model.constraints) {
    reduction.stop.poll();
    model::map_arguments(constraint.data, fold);
  }
  if (reduction.model.objective) {
    for (Expr& level : reduction.model.objective->levels) level = fold(level);
  }
  return changes;
}

std::int64_t simplify(Reduction& reduction) {
  std::int64_t changes = rewrite_expressions(reduction, {});
  std::vector<bool> is_required(reduction.pool.size());
  std::vector<model::Constraint>& constraints = reduction.model.constraints;
  List parts;
  for (model::Constraint& constraint : std::exchange(constraints, {})) {
    const auto* intension = std::get_if<model::Intension>(&constraint.data);
    if (intension == nullptr || constraint.implied) {
      constraints.push_back(std::move(constraint));
      continue;
    }
    parts.clear();
    take_apart(reduction, intension->predicate, true, parts);
    is_required.resize(reduction.pool.size());
    const std::size_t before = constraints.size();
    for (const Expr part : parts) {
      if (!is_required[part.id]) constraints.push_back({model::Intension{part}, constraint.source});
      is_required[part.id] = true;
    }
    changes += constraints.size() == before + 1 && parts[0] == intension->predicate ? 0 : 1;
  }
  return changes;
}

}  // namespace lazuli::reduce

// Takes out a variable that is a multiple of another plus a constant, or that only its definition
// mentions. Its domain stays, as a condition on what replaces it.
#include <algorithm>

#include "encodings/reduce/reduction.hpp"
#include "lcg/model/predicates.hpp"

namespace lazuli::reduce {
namespace {

constexpr std::size_t kMostDefiningVariables = 1000;

class Substituter {
 public:
  explicit Substituter(Reduction& reduction)
      : reduction_(reduction), pool_(reduction.pool), must_stay_(reduction.model.variables.size()) {
    const model::Model& model = reduction.model;
    for (const std::size_t variable : model.decision_variables) must_stay_[variable] = true;
    for (const auto& stage : model.plan.stages) {
      for (const std::size_t variable : stage.variables) must_stay_[variable] = true;
    }
    for (const model::Expr level : model.objective ? model.objective->levels : model::List()) {
      if (pool_.is_variable(level)) must_stay_[pool_.variable_index(level)] = true;
    }
  }

  std::int64_t run() {
    const std::size_t before = reduction_.definitions.size();
    for (const presolve::LinearStatement& statement : reduction_.statements()) {
      const bool is_pair = statement.is_equation && statement.form.terms.size() == 2;
      if (is_pair && (replace(statement.form, 1) || replace(statement.form, 0)))
        reduction_.drop(*statement.origin);
    }
    reduction_.commit();
    if (!replacements_.empty()) rewrite_expressions(reduction_, replacements_);
    uses_ = reduction_.count_uses();
    for (model::Constraint& constraint : reduction_.model.constraints) {
      if (!constraint.implied) drop_result(constraint.data);
    }
    return static_cast<std::int64_t>(reduction_.definitions.size() - before);
  }

 private:
  /// Returns the domain that the variable had.
  std::optional<Domain> define(model::Expr variable, model::Expr value) {
    const std::size_t index = pool_.variable_index(variable);
    std::optional<Evaluator> evaluator = Evaluator::compile(pool_, value, kMostDefiningVariables);
    if (!evaluator) return std::nullopt;
    reduction_.definitions.push_back({index, std::move(*evaluator)});
    Domain& domain = reduction_.domain_of(variable);
    return std::exchange(domain, Domain(domain.min(), domain.min()));
  }

  bool replace(const presolve::LinearForm& form, std::size_t place) {
    const auto [x, sign] = form.terms[place];
    const auto [y, weight] = form.terms[1 - place];
    if (std::abs(sign) != 1 || !pool_.is_variable(x) || !pool_.is_variable(y) ||
        must_stay_[pool_.variable_index(x)] || replacements_.contains(pool_.variable_index(x)) ||
        replacements_.contains(pool_.variable_index(y))) {
      return false;
    }
    const Value slope = -sign * weight;
    const Value shift = -sign * form.constant;
    const model::Expr value = presolve::LinearForm{{{y, slope}}, shift}.expression(pool_);
    const std::optional<Domain> images = define(x, value);
    if (!images) return false;
    std::vector<Interval> sources;
    for (const auto& [min, max] : images->intervals()) {
      sources.push_back({ceil_div((slope > 0 ? min : max) - shift, slope),
                         floor_div((slope > 0 ? max : min) - shift, slope)});
    }
    reduction_.restrict(pool_.variable_index(y), Domain::of_intervals(std::move(sources)));
    replacements_.emplace(pool_.variable_index(x), value);
    must_stay_[pool_.variable_index(y)] = true;
    return true;
  }

  [[nodiscard]] bool is_used_once(model::Expr expr) const {
    return pool_.is_variable(expr) && uses_[expr.id] == 1 &&
           !must_stay_[pool_.variable_index(expr)];
  }

  void drop_result(model::ConstraintData& data) {
    if (auto* intension = std::get_if<model::Intension>(&data)) {
      const model::Expr equation = intension->predicate;
      if (pool_.op(equation) != model::Op::Eq || pool_.operands(equation).size() != 2 ||
          uses_[equation.id] > 1)
        return;
      const std::size_t place = is_used_once(pool_.operands(equation)[0]) ? 0 : 1;
      const model::Expr result = pool_.operands(equation)[place];
      const model::Expr value = pool_.operands(equation)[1 - place];
      if (!is_used_once(result) || !reduction_.is_total(value)) return;
      if (const std::optional<Domain> set = define(result, value))
        intension->predicate = model::membership(pool_, value, *set);
    } else if (auto* sum = std::get_if<model::Sum>(&data)) {
      if (sum->condition.relation != model::Relation::Eq || !is_used_once(sum->condition.operand))
        return;
      model::List terms = sum->list;
      for (std::size_t i = 0; i < sum->coefficients.size(); ++i)
        terms[i] = pool_.apply(model::Op::Mul, {sum->coefficients[i], terms[i]});
      if (const auto set = define(sum->condition.operand, pool_.apply(model::Op::Add, terms)))
        sum->condition = {model::Relation::In, {}, *set};
    }
  }

  Reduction& reduction_;
  model::ExpressionPool& pool_;
  std::vector<bool> must_stay_;
  std::map<std::size_t, model::Expr> replacements_;
  std::vector<std::uint32_t> uses_;
};

}  // namespace

std::int64_t substitute(Reduction& reduction) { return Substituter(reduction).run(); }

}  // namespace lazuli::reduce

// A variable goes to one end of its domain if no constraint, and not the objective, could ever want
// it to move away from there.
#include <algorithm>

#include "encodings/presolve/ranges.hpp"
#include "encodings/reduce/reduction.hpp"
#include "lcg/model/arguments.hpp"

namespace lazuli::reduce {
namespace {

/// Farther out, a value could overflow in a constraint that it has made redundant.
constexpr Value kFarthestFixing = Value{1} << 20;

/// Which way something wants an expression to go.
enum Pull : std::uint8_t { kNoPull = 0, kUp = 1, kDown = 2, kBothWays = 3 };

Pull reversed(Pull pull) { return pull == kUp ? kDown : pull == kDown ? kUp : pull; }

class Pulls {
 public:
  explicit Pulls(Reduction& reduction)
      : pool_(reduction.pool),
        bounds_(reduction.bounds()),
        ranges_(pool_, bounds_),
        pulls_(pool_.size()) {
    for (const model::Constraint& constraint : reduction.model.constraints) add(constraint.data);
    if (const std::optional<model::Objective>& objective = reduction.model.objective) {
      for (const model::Expr level : objective->levels)
        pull(level, objective->maximize ? kUp : kDown);
    }
    variables_.resize(bounds_.size());
    for (auto id = static_cast<std::uint32_t>(pool_.size()); id-- > 0;) {
      if (pool_.is_variable({id})) variables_[pool_.variable_index({id})] = pulls_[id];
      if (pulls_[id] != kNoPull) pass_on({id}, pulls_[id]);
    }
  }

  [[nodiscard]] Pull on(std::size_t variable) const { return variables_[variable]; }

 private:
  void pull(model::Expr expr, Pull way) {
    pulls_[expr.id] = static_cast<Pull>(pulls_[expr.id] | way);
  }
  /// Truth rises with the value only if that is never negative.
  void pull_truth(model::Expr expr, Pull way) {
    pull(expr, ranges_.of(expr).min >= 0 ? way : kBothWays);
  }

  void add(const model::ConstraintData& data) {
    if (const auto* intension = std::get_if<model::Intension>(&data))
      return pull_truth(intension->predicate, kUp);
    const auto* sum = std::get_if<model::Sum>(&data);
    const auto is_constant = [this](model::Expr expr) { return pool_.is_constant(expr); };
    if (sum == nullptr || sum->condition.relation >= model::Relation::Eq ||
        !std::ranges::all_of(sum->coefficients, is_constant)) {
      for (const model::Expr argument : model::arguments(pool_, data)) pull(argument, kBothWays);
      return;
    }
    const Pull way = sum->condition.relation <= model::Relation::Le ? kDown : kUp;
    pull(sum->condition.operand, reversed(way));
    for (std::size_t i = 0; i < sum->list.size(); ++i) {
      const bool is_negative =
          !sum->coefficients.empty() && pool_.constant_value(sum->coefficients[i]) < 0;
      pull(sum->list[i], is_negative ? reversed(way) : way);
    }
  }

  /// Whether the factor at `place` raises the product, lowers it, or may do either.
  Pull slope_of_product(std::span<const model::Expr> factors, std::size_t place) {
    if (factors.size() > 8) return kBothWays;
    Pull slope = kUp;
    for (std::size_t i = 0; i < factors.size(); ++i) {
      const Interval range = ranges_.of(factors[i]);
      if (i != place && range.min < 0) slope = range.max <= 0 ? reversed(slope) : kBothWays;
    }
    return slope;
  }

  Pull slope(model::Op op, std::span<const model::Expr> x, std::size_t place) {
    using enum model::Op;
    if (op == Add || op == Min || op == Max || op == And || op == Or) return kUp;
    if (op == Neg || op == Not) return kDown;
    if (op == Sub || op == Ge || op == Gt) return place == 0 ? kUp : kDown;
    if (op == Imp || op == Le || op == Lt) return place == 0 ? kDown : kUp;
    if (op == Mul) return slope_of_product(x, place);
    if ((op != Eq && op != Ne) || x.size() != 2 || !pool_.is_constant(x[1 - place]))
      return kBothWays;
    const Interval range = ranges_.of(x[place]);
    const Value value = pool_.constant_value(x[1 - place]);
    const Pull to_equal = value == range.max ? kUp : value == range.min ? kDown : kBothWays;
    return op == Eq ? to_equal : reversed(to_equal);
  }

  void pass_on(model::Expr expr, Pull way) {
    const std::span<const model::Expr> x = pool_.operands(expr);
    for (std::size_t place = 0; place < x.size(); ++place) {
      const Pull own = slope(pool_.op(expr), x, place);
      const Pull passed = own == kBothWays ? own : own == kUp ? way : reversed(way);
      pool_.op(expr) >= model::Op::Not ? pull_truth(x[place], passed) : pull(x[place], passed);
    }
  }

  const model::ExpressionPool& pool_;
  std::vector<Interval> bounds_;
  presolve::Ranges ranges_;
  std::vector<Pull> pulls_;  // By expression.
  std::vector<Pull> variables_;
};

}  // namespace

std::int64_t fix_by_duality(Reduction& reduction) {
  const Pulls pulls(reduction);
  std::int64_t fixed = 0;
  for (std::size_t variable = 0; variable < reduction.model.variables.size(); ++variable) {
    const Domain& domain = reduction.model.variables[variable].domain;
    const Pull pull = pulls.on(variable);
    const Value value = pull == kUp     ? domain.max()
                        : pull == kDown ? domain.min()
                                        : domain.ceiling(std::min<Value>(0, domain.max()));
    if (pull != kBothWays && std::abs(value) <= kFarthestFixing)
      fixed += reduction.restrict(variable, {value, value}) ? 1 : 0;
  }
  return fixed;
}

}  // namespace lazuli::reduce

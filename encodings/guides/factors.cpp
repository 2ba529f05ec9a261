// Each constraint becomes the most telling kind of factor that it fits.
#include <algorithm>
#include <array>
#include <map>

#include "encodings/guides/guides.hpp"
#include "encodings/presolve/evaluator.hpp"
#include "lcg/model/arguments.hpp"
#include "lcg/model/weighted_sum.hpp"

namespace lazuli::guides {
namespace {

constexpr std::int64_t kMostTableSteps = 20'000'000;

class FactorReader {
  using Kind = Factor::Kind;

 public:
  FactorReader(const model::Model& model, const StopToken& stop) : model_(model), stop_(stop) {}

  FactorGraph read(FactorGraph::Use use) && {
    const bool counts = use == FactorGraph::Use::Count;
    for (const model::Variable& variable : model_.variables)
      graph_.domains.push_back(variable.domain);
    graph_.weights.resize(graph_.domains.size());
    graph_.is_shown.resize(graph_.domains.size(), !counts || !model_.projection);
    for (const std::size_t variable : model_.projection.value_or(std::vector<std::size_t>()))
      graph_.is_shown[variable] = true;
    if (std::ranges::any_of(graph_.domains, &Domain::empty)) return std::move(graph_);
    if (model_.objective)
      counts ? add_partial_terms(model_.objective->levels) : add_costs(*model_.objective);
    for (const model::Constraint& constraint : model_.constraints) {
      stop_.poll();
      if (constraint.implied) continue;
      std::optional<Factor> factor;
      try {
        if (use != FactorGraph::Use::Outline)
          factor =
              std::visit([this](const auto& data) { return factor_of(data); }, constraint.data);
      } catch (const UnsupportedError&) {
        // Its numbers are too large to look into.
      }
      graph_.factors.push_back(
          factor ? std::move(*factor)
                 : Factor{Kind::Opaque, scope_of(model::arguments(pool_, constraint.data))});
    }
    return std::move(graph_);
  }

 private:
  using Maybe = std::optional<Factor>;

  [[nodiscard]] std::vector<std::uint32_t> scope_of(const model::List& roots) const {
    const std::vector<std::size_t> variables = model::variables_in(pool_, roots);
    return {variables.begin(), variables.end()};
  }
  [[nodiscard]] std::uint32_t position_of(model::Expr variable) const {
    return static_cast<std::uint32_t>(pool_.variable_index(variable));
  }
  [[nodiscard]] bool is_narrow(std::size_t variable) const {
    return graph_.domains[variable].max() - graph_.domains[variable].min() <
           FactorGraph::kMostListed;
  }

  void add_costs(const model::Objective& objective) {
    graph_.is_lexicographic = objective.levels.size() > 1;
    const model::WeightedSum cost =
        model::expand(pool_, {{objective.levels[0], objective.maximize ? -1 : 1}});
    graph_.constant = cost.constant;
    for (const auto& [expr, weight] : cost.terms) {
      if (pool_.is_variable(expr)) {
        graph_.weights[position_of(expr)] = weight;
      } else {
        graph_.factors.push_back({Kind::Cost, scope_of({expr}), {weight}});
      }
    }
  }

  /// An assignment in which the objective has no value is no solution.
  void add_partial_terms(const model::List& levels) {
    std::vector<bool> is_partial;
    for (std::uint32_t id = 0; id < pool_.size(); ++id) {
      const model::Op op = pool_.op({id});
      is_partial.push_back(op == model::Op::Div || op == model::Op::Mod || op == model::Op::Pow ||
                           std::ranges::any_of(pool_.operands({id}),
                                               [&](model::Expr x) { return is_partial[x.id]; }));
    }
    for (const model::Expr level : levels) {
      if (is_partial[level.id]) graph_.factors.push_back({Kind::Opaque, scope_of({level})});
    }
  }

  template <class Other>
  Maybe factor_of(const Other& /*constraint*/) {
    return std::nullopt;
  }

  Maybe factor_of(const model::Intension& intension) {
    using enum model::Op;
    const model::Op op = pool_.op(intension.predicate);
    const std::span<const model::Expr> x = pool_.operands(intension.predicate);
    Maybe factor = op == Or ? clause(x) : op == Ne ? different(x) : std::nullopt;
    if (op >= Lt && op <= Eq && x.size() == 2)
      factor = linear(model::expand(pool_, {{x[0], 1}, {x[1], -1}}), {model::relation_of(op)});
    if (!factor) factor = clause({&intension.predicate, 1});
    return factor ? factor : tabulated(intension.predicate);
  }

  Maybe factor_of(const model::Sum& sum) {
    const std::optional<model::WeightedSum> excess = model::excess(pool_, sum);
    return excess ? linear(*excess, sum.condition) : std::nullopt;
  }

  Maybe factor_of(const model::AllDifferent& constraint) {
    return constraint.except.empty() ? different(constraint.list) : std::nullopt;
  }

  Maybe factor_of(const model::Table& table) {
    const auto is_variable = [this](model::Expr x) { return pool_.is_variable(x); };
    if (table.list.size() != 2 || !std::ranges::all_of(table.list, is_variable))
      return std::nullopt;
    Maybe factor = pairs(scope_of(table.list), !table.supports, 1);
    for (std::size_t cell = 0; factor && cell < table.cells->size(); cell += 2) {
      const auto matches = [&](std::size_t side) {
        const Domain& domain = graph_.domains[factor->scope[side]];
        const Value value = (*table.cells)[cell + side];
        if (value == model::kStar) return Interval{domain.min(), domain.max()};
        return Interval{std::max(value, domain.min()), std::min(value, domain.max())};
      };
      for (Value first = matches(0).min; first <= matches(0).max; ++first) {
        for (Value second = matches(1).min; second <= matches(1).max; ++second)
          factor->table[first - factor->numbers[0]][second - factor->numbers[1]] = table.supports;
      }
    }
    return factor;
  }

  /// Each operand must be about one variable.
  Maybe clause(std::span<const model::Expr> operands) {
    std::map<std::uint32_t, Domain> sets;
    for (const model::Expr operand : operands) {
      std::optional<Evaluator> test = Evaluator::compile(pool_, operand, 1);
      if (!test || test->variables().empty() || !is_narrow(test->variables()[0]))
        return std::nullopt;
      std::vector<Value> values = graph_.domains[test->variables()[0]].values();
      std::erase_if(values, [&](Value value) { return !test->holds({&value, 1}); });
      Domain& set = sets[static_cast<std::uint32_t>(test->variables()[0])];
      set = set.unite(Domain::of_values(values));
    }
    Factor factor{Kind::Clause, {}};
    for (auto& [variable, set] : sets) {
      factor.scope.push_back(variable);
      factor.sets.push_back(std::move(set));
    }
    return factor;
  }

  Maybe different(std::span<const model::Expr> list) {
    Factor factor{Kind::Different, {}};
    for (const model::Expr item : list) {
      const auto [terms, constant] = model::expand(pool_, {{item, 1}});
      if (terms.size() != 1 || terms[0].weight != 1 || !pool_.is_variable(terms[0].expr))
        return std::nullopt;
      factor.scope.push_back(position_of(terms[0].expr));
      factor.numbers.push_back(constant);
    }
    return scope_of({list.begin(), list.end()}).size() == list.size() ? Maybe(factor)
                                                                      : std::nullopt;
  }

  /// The sum is compared with 0, unless the condition has a set.
  Maybe linear(const model::WeightedSum& sum, const model::Condition& condition) {
    using enum model::Relation;
    const model::Relation relation = condition.relation;
    if (relation == Ne || relation == NotIn ||
        (relation == In && condition.set.intervals().size() != 1))
      return std::nullopt;
    Factor factor{Kind::Linear, {}};
    Value reach = std::abs(sum.constant);
    for (const auto& [expr, weight] : sum.terms) {
      if (!pool_.is_variable(expr)) return std::nullopt;
      if (weight == 0) continue;
      const Domain& domain = graph_.domains[position_of(expr)];
      reach = narrow(reach + Wide{std::abs(weight)} * std::max(-domain.min(), domain.max()));
      factor.scope.push_back(position_of(expr));
      factor.numbers.push_back(weight);
    }
    const Value least = relation == In   ? condition.set.min()
                        : relation == Gt ? 1
                        : relation <= Le ? -reach
                                         : 0;
    const Value most = relation == In                     ? condition.set.max()
                       : relation == Lt                   ? -1
                       : relation == Le || relation == Eq ? 0
                                                          : reach;
    factor.range = {least - sum.constant, most - sum.constant};
    return factor;
  }

  /// A table whose cells all hold `fill`, if there is still room for the work on it.
  Maybe pairs(const std::vector<std::uint32_t>& scope, bool fill, std::int64_t steps_for_cell) {
    if (scope.size() != 2 || !is_narrow(scope[0]) || !is_narrow(scope[1])) return std::nullopt;
    const Domain& first = graph_.domains[scope[0]];
    const Domain& second = graph_.domains[scope[1]];
    const Value rows = first.max() - first.min() + 1;
    const Value columns = second.max() - second.min() + 1;
    if ((steps_ += rows * columns * steps_for_cell) > kMostTableSteps) return std::nullopt;
    Factor factor{Kind::Pairs, scope, {first.min(), second.min()}};
    factor.table.assign(rows, std::vector<bool>(columns, fill));
    return factor;
  }

  Maybe tabulated(model::Expr predicate) {
    std::optional<Evaluator> test = Evaluator::compile(pool_, predicate, 2);
    if (!test) return std::nullopt;
    Maybe factor = pairs({test->variables().begin(), test->variables().end()}, false,
                         static_cast<std::int64_t>(test->size()));
    if (!factor) return std::nullopt;
    const std::vector<Value> seconds = graph_.domains[factor->scope[1]].values();
    for (const Value first : graph_.domains[factor->scope[0]].values()) {
      for (const Value second : seconds)
        factor->table[first - factor->numbers[0]][second - factor->numbers[1]] =
            test->holds(std::array{first, second});
    }
    return factor;
  }

  const model::Model& model_;
  const model::ExpressionPool& pool_ = model_.expressions;
  const StopToken& stop_;
  FactorGraph graph_;
  std::int64_t steps_ = 0;
};

}  // namespace

FactorGraph factors_of(const model::Model& model, FactorGraph::Use use, const StopToken& stop) {
  return FactorReader(model, stop).read(use);
}

}  // namespace lazuli::guides

// One search over independent parts must refute every combination of their costs. So all parts but
// the largest are optimised alone, and fixed.
#include <map>
#include <unordered_map>

#include "encodings/cnf/structure/disjoint_sets.hpp"
#include "encodings/reduce/reduction.hpp"
#include "lcg/base/sort.hpp"
#include "lcg/model/arguments.hpp"
#include "lcg/model/weighted_sum.hpp"

namespace lazuli::reduce {
namespace {

constexpr std::size_t kMostComponents = 2000;

struct Component {
  std::vector<std::size_t> constraints;
  presolve::LinearForm cost;
  std::size_t size = 0;
};

/// A component as a model of its own.
class Excerpt {
 public:
  Excerpt(const model::Model& whole, const Component& component) : whole_(whole) {
    const auto own = [this](model::Expr expr) { return copy(expr); };
    for (const std::size_t index : component.constraints) {
      model::Constraint& constraint = part.constraints.emplace_back(whole.constraints[index]);
      model::map_arguments(constraint.data, own);
      constraint.source = 0;
    }
    presolve::LinearForm cost = component.cost;
    for (presolve::LinearForm::Term& term : cost.terms) term.expr = copy(term.expr);
    part.objective = {whole.objective->maximize, {cost.expression(part.expressions)}};
  }

  model::Model part;
  std::vector<std::size_t> variables;  ///< Their positions in the whole.

 private:
  model::Expr copy(model::Expr expr) {
    const model::ExpressionPool& pool = whole_.expressions;
    if (pool.is_constant(expr)) return part.expressions.constant(pool.constant_value(expr));
    if (const auto known = copies_.find(expr.id); known != copies_.end()) return known->second;
    if (pool.is_variable(expr)) {
      const model::Variable& variable =
          whole_.variables[variables.emplace_back(pool.variable_index(expr))];
      return copies_[expr.id] = part.add_variable(variable.name, variable.domain);
    }
    model::List operands;
    for (const model::Expr operand : pool.operands(expr)) operands.push_back(copy(operand));
    return copies_[expr.id] = part.expressions.apply(pool.op(expr), operands);
  }

  const model::Model& whole_;
  std::unordered_map<std::uint32_t, model::Expr> copies_;
};

/// The smallest first.
std::vector<Component> components_of(const model::Model& model) {
  const model::ExpressionPool& pool = model.expressions;
  const auto terms = model::expand(pool, {{model.objective->levels[0], 1}}).terms;
  // The elements are the expressions, and then the constraints. Constants join nothing.
  const auto first = static_cast<BoolVar>(pool.size());
  cnf::DisjointSets sets(first + static_cast<BoolVar>(model.constraints.size()));
  std::vector<bool> is_used(first);
  const auto join = [&](BoolVar user, model::Expr expr) {
    is_used[expr.id] = true;
    if (!pool.is_constant(expr)) sets.join(user, expr.id);
  };
  for (BoolVar index = 0; index < model.constraints.size(); ++index) {
    for (const model::Expr argument : model::arguments(pool, model.constraints[index].data))
      join(first + index, argument);
  }
  for (const auto& term : terms) is_used[term.expr.id] = true;
  for (BoolVar id = first; id-- > 0;) {
    for (const model::Expr operand :
         is_used[id] ? pool.operands({id}) : std::span<const model::Expr>())
      join(id, operand);
  }
  std::map<BoolVar, Component> by_root;
  for (BoolVar index = 0; index < model.constraints.size(); ++index)
    by_root[sets.root(first + index)].constraints.push_back(index);
  for (const auto& [expr, weight] : terms)
    by_root[sets.root(expr.id)].cost.terms.push_back({expr, weight});
  for (BoolVar id = 0; id < first; ++id) {
    if (is_used[id] && pool.is_variable({id})) ++by_root[sets.root(id)].size;
  }
  std::vector<Component> all;
  for (auto& entry : by_root) {
    if (entry.second.size > 0 && !entry.second.cost.terms.empty())
      all.push_back(std::move(entry.second));
  }
  sort_stably(all, {}, &Component::size);
  return all;
}

}  // namespace

std::int64_t solve_components(Reduction& reduction, const PartSolver& solve) try {
  const model::Model& model = reduction.model;
  if (!model.objective || model.objective->levels.size() > 1) return 0;
  const std::vector<Component> components = components_of(model);
  std::size_t solved = 0;
  for (; solved + 1 < components.size() && solved < kMostComponents; ++solved) {
    const Excerpt excerpt(model, components[solved]);
    const std::optional<model::Assignment> values = solve(excerpt.part);
    if (values && values->empty()) reduction.is_infeasible = true;
    if (!values || values->empty()) break;
    for (std::size_t i = 0; i < values->size(); ++i)
      reduction.restrict(excerpt.variables[i], {(*values)[i], (*values)[i]});
  }
  return static_cast<std::int64_t>(solved);
} catch (const UnsupportedError&) {
  return 0;  // The lowering of the whole names the place.
}

}  // namespace lazuli::reduce

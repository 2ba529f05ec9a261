#include "encodings/reduce/reduction.hpp"

#include <algorithm>

#include "lcg/model/arguments.hpp"

namespace lazuli::reduce {

Reduction::Reduction(model::Model& to_reduce, const StopToken& token)
    : model(to_reduce),
      stop(token),
      is_infeasible(std::ranges::any_of(model.variables, [](const model::Variable& variable) {
        return variable.domain.empty();
      })) {}

bool Reduction::restrict(std::size_t variable, const Domain& set) {
  Domain& domain = model.variables[variable].domain;
  Domain rest = domain.intersect(set);
  // An empty domain would trip the pass that is running.
  is_infeasible |= rest.empty();
  if (rest.empty() || rest == domain) return false;
  domain = std::move(rest);
  return true;
}

std::vector<Interval> Reduction::bounds() const {
  std::vector<Interval> all;
  for (const model::Variable& variable : model.variables)
    all.push_back({variable.domain.min(), variable.domain.max()});
  return all;
}

bool Reduction::is_total(model::Expr expr) {
  using enum model::Op;
  const model::Op op = pool.op(expr);
  if (model::is_predicate(op) || pool.operands(expr).empty()) return true;
  totality_.resize(pool.size());
  if (totality_[expr.id] == 0) {
    const bool is =
        op != Div && op != Mod && op != Pow &&
        std::ranges::all_of(pool.operands(expr), [this](model::Expr x) { return is_total(x); });
    totality_[expr.id] = is ? 1 : -1;
  }
  return totality_[expr.id] > 0;
}

std::vector<std::uint32_t> Reduction::count_uses() const {
  std::vector<std::uint32_t> uses(pool.size());
  for (const model::Constraint& constraint : model.constraints) {
    stop.poll();
    for (const model::Expr argument : model::arguments(pool, constraint.data)) ++uses[argument.id];
  }
  for (const model::Expr level : model.objective ? model.objective->levels : model::List())
    ++uses[level.id];
  for (auto id = static_cast<std::uint32_t>(pool.size()); id-- > 0;) {
    for (const model::Expr operand : pool.operands({id})) uses[operand.id] += uses[id] > 0 ? 1 : 0;
  }
  return uses;
}

std::vector<presolve::LinearStatement> Reduction::statements() {
  presolve::Rewrite rewrite(model, stop);
  std::vector<presolve::LinearStatement> all = presolve::LinearReader(rewrite).statements();
  std::erase_if(all, [this](const presolve::LinearStatement& statement) {
    stop.poll();
    if (!statement.origin || model.constraints[*statement.origin].implied) return true;
    model::List parts = model::arguments(pool, model.constraints[*statement.origin].data);
    if (std::holds_alternative<model::Intension>(model.constraints[*statement.origin].data)) {
      const std::span<const model::Expr> sides = pool.operands(parts[0]);
      if (pool.op(parts[0]) >= model::Op::Not) return true;
      parts.assign(sides.begin(), sides.end());
    }
    return !std::ranges::all_of(parts, [this](model::Expr part) { return is_total(part); });
  });
  return all;
}

void Reduction::commit() {
  if (dropped_.empty()) return;
  std::vector<bool> is_dropped(model.constraints.size());
  for (const std::size_t index : std::exchange(dropped_, {})) is_dropped[index] = true;
  std::size_t kept = 0;
  for (std::size_t index = 0; index < is_dropped.size(); ++index) {
    if (!is_dropped[index] && kept++ != index)
      model.constraints[kept - 1] = std::move(model.constraints[index]);
  }
  model.constraints.resize(kept);
}

}  // namespace lazuli::reduce

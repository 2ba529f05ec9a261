#include "encodings/presolve/narrow_domains.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "encodings/presolve/evaluator.hpp"

namespace lazuli {
namespace {

/// A predicate on one variable is tried on each value, up to so many.
constexpr Value kMaxTriedValues = 2000;

class Narrower {
 public:
  explicit Narrower(const model::Model& model) : pool_(model.expressions) {
    for (const model::Variable& variable : model.variables) domains_.push_back(variable.domain);
  }
  std::vector<Domain> take() { return std::move(domains_); }

  void operator()(const model::Intension& intension) {
    std::optional<Evaluator> evaluator = Evaluator::compile(pool_, intension.predicate, 1);
    if (!evaluator || evaluator->variables().empty()) return;
    Domain& domain = domains_[evaluator->variables()[0]];
    if (domain.size() > kMaxTriedValues) return;
    std::vector<Value> values = domain.values();
    std::erase_if(values, [&](Value value) { return !evaluator->holds(std::array{value}); });
    domain = Domain::of_values(values);
  }

  void operator()(const model::Table& table) {
    if (!table.supports) return;
    const std::size_t arity = table.list.size();
    std::vector<std::optional<Domain>>& columns = columns_[{table.cells.get(), arity}];
    while (columns.size() < arity) {
      std::vector<Value> values;
      for (std::size_t cell = columns.size(); cell < table.cells->size(); cell += arity) {
        values.push_back((*table.cells)[cell]);
      }
      const bool has_star = std::count(values.begin(), values.end(), model::kStar) > 0;
      columns.push_back(has_star ? std::nullopt : std::optional(Domain::of_values(values)));
    }
    for (std::size_t column = 0; column < arity; ++column) {
      if (const std::optional<Domain>& values = columns[column]) keep(table.list[column], *values);
    }
  }

  void operator()(const model::Sum& sum) {
    if (sum.list.size() != 1 || !sum.coefficients.empty()) return;
    if (sum.condition.relation == model::Relation::In) keep(sum.list[0], sum.condition.set);
    if (sum.condition.relation == model::Relation::NotIn) {
      keep(sum.list[0], sum.condition.set.complement());
    }
  }

  void operator()(const model::Element& element) { keep_among({element.list}, element.condition); }
  void operator()(const model::MatrixElement& element) {
    keep_among(element.rows, element.condition);
  }

  template <class Other>
  void operator()(const Other& /*constraint*/) {}

 private:
  void keep(model::Expr expr, const Domain& values) {
    if (!pool_.is_variable(expr)) return;
    Domain& domain = domains_[pool_.variable_index(expr)];
    domain = domain.intersect(values);
  }

  void keep_among(const std::vector<model::List>& rows, const model::Condition& condition) {
    if (condition.relation != model::Relation::Eq) return;
    std::vector<Value> values;
    for (const model::List& row : rows) {
      for (const model::Expr item : row) {
        if (!pool_.is_constant(item)) return;
        values.push_back(pool_.constant_value(item));
      }
    }
    keep(condition.operand, Domain::of_values(values));
  }

  const model::ExpressionPool& pool_;
  std::vector<Domain> domains_;
  // The constraints of a group share their cells.
  std::map<std::pair<const void*, std::size_t>, std::vector<std::optional<Domain>>> columns_;
};

}  // namespace

std::vector<Domain> narrow_domains(const model::Model& model, const StopToken& stop) {
  Narrower narrower(model);
  for (const model::Constraint& constraint : model.constraints) {
    stop.poll();
    try {
      std::visit(narrower, constraint.data);
    } catch (const UnsupportedError&) {
      continue;  // The lowering meets the same overflow, if it is real, and can name its line.
    }
  }
  return narrower.take();
}

}  // namespace lazuli

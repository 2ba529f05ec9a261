#include <charconv>
#include <map>

#include "encodings/guides/guides.hpp"
#include "lcg/base/sort.hpp"
#include "lcg/model/arguments.hpp"
#include "lcg/model/weighted_sum.hpp"

namespace lazuli::guides {
namespace {

using model::Expr;

/// Marks the variables that are results of constraints.
class Results {
 public:
  explicit Results(const model::Model& model) : is_result(model.variables.size()), model_(model) {
    for (const model::Constraint& constraint : model.constraints)
      std::visit(*this, constraint.data);
    if (!model.objective) return;
    // A wide term of the objective is a cost that something else gives rise to.
    for (const Expr level : model.objective->levels) {
      for (const auto& term : model::expand(model.expressions, {{level, 1}}).terms) {
        if (size_of(term.expr) > 2) mark(term.expr);
      }
    }
  }

  void operator()(const model::Intension& intension) {
    const model::ExpressionPool& pool = model_.expressions;
    const model::Op op = pool.op(intension.predicate);
    const std::span<const Expr> sides = pool.operands(intension.predicate);
    if ((op != model::Op::Eq && op != model::Op::Iff) || sides.size() != 2) return;
    if (pool.is_variable(sides[0]) != pool.is_variable(sides[1]))
      mark(sides[pool.is_variable(sides[0]) ? 0 : 1]);
  }

  void operator()(const model::Sum& sum) {
    if (sum.condition.relation != model::Relation::Eq) return;
    if (size_of(sum.condition.operand) > 0) return mark(sum.condition.operand);
    model::List list = sum.list;
    sort_stably(list, std::greater<>(), [this](Expr expr) { return size_of(expr); });
    if (list.size() > 1 && size_of(list[0]) > size_of(list[1])) mark(list[0]);
  }

  void operator()(const model::Cardinality& counts) { mark(counts.occurs); }
  void operator()(const model::BinPacking& packing) { mark(packing.conditions); }
  void operator()(const model::Channel& channel) {
    for (const Expr expr : channel.first == channel.second ? model::List() : channel.second)
      mark(expr);
  }
  void operator()(const model::ChannelValue& channel) {
    for (const Expr expr : channel.list) mark(expr);
  }
  template <class Other>
  void operator()(const Other& constraint) {
    if constexpr (requires { constraint.condition; }) mark({constraint.condition});
  }

  std::vector<bool> is_result;

 private:
  /// 0 for anything but a variable.
  [[nodiscard]] Value size_of(Expr expr) const {
    const model::ExpressionPool& pool = model_.expressions;
    return pool.is_variable(expr) ? model_.variables[pool.variable_index(expr)].domain.size() : 0;
  }
  void mark(Expr expr) {
    if (size_of(expr) > 0) is_result[model_.expressions.variable_index(expr)] = true;
  }
  void mark(const std::vector<model::Condition>& conditions) {
    for (const model::Condition& condition : conditions) {
      if (condition.relation == model::Relation::Eq) mark(condition.operand);
    }
  }

  const model::Model& model_;
};

Structure::Group decisions_of(const model::Model& model, const std::vector<bool>& is_used) {
  Structure::Group stated(model.decision_variables.begin(), model.decision_variables.end());
  for (const auto& stage : model.plan.stages)
    stated.insert(stated.end(), stage.variables.begin(), stage.variables.end());
  const std::vector<bool> is_result = Results(model).is_result;
  Structure::Group all;
  for (std::uint32_t variable = 0; variable < model.variables.size(); ++variable) {
    if (is_used[variable] && model.variables[variable].domain.size() > 1) all.push_back(variable);
  }
  constexpr std::size_t kFewest = 6;
  for (const Structure::Group* candidates : {&stated, &all}) {
    Structure::Group free = *candidates;
    std::erase_if(free, [&](std::uint32_t variable) { return is_result[variable]; });
    if (free.size() >= kFewest) return free;
    if (candidates->size() >= kFewest) return *candidates;
  }
  return all;
}

/// The lines of `x[i][j]` and of `x[i,j]`. Dimensions of equal length are taken for the same one.
std::vector<std::vector<Structure::Group>> dimensions_of(const model::Model& model,
                                                         const Structure::Group& decisions) {
  std::map<std::pair<std::string_view, int>, std::map<Value, Structure::Group>> axes;
  for (const std::uint32_t variable : decisions) {
    const std::string_view name = model.variables[variable].name;
    const std::string_view array = name.substr(0, name.find('['));
    int axis = 0;
    for (std::size_t at = array.size(); at < name.size(); at = name.find_first_of("[,", at + 1)) {
      Value index = 0;
      std::from_chars(name.data() + at + 1, name.data() + name.size(), index);
      axes[{array, axis++}][index].push_back(variable);
    }
    if (axis == 0) axes[{"", 0}][variable].push_back(variable);
  }
  std::vector<std::vector<Structure::Group>> dimensions;
  std::map<std::size_t, std::pair<std::vector<Structure::Group>, int>> by_length;
  for (const auto& entry : axes) {
    if (entry.second.size() < 2) continue;
    std::vector<Structure::Group>& lines = dimensions.emplace_back();
    auto& [joined, count] = by_length[entry.second.size()];
    joined.resize(entry.second.size());
    for (const auto& line : entry.second) {
      joined[lines.size()].insert(joined[lines.size()].end(), line.second.begin(),
                                  line.second.end());
      lines.push_back(line.second);
    }
    ++count;
  }
  for (auto& entry : by_length) {
    if (entry.second.second > 1) dimensions.push_back(std::move(entry.second.first));
  }
  return dimensions;
}

}  // namespace

Structure structure_of(const model::Model& model) {
  const model::ExpressionPool& pool = model.expressions;
  Structure structure;
  std::vector<bool> is_used(model.variables.size());
  const auto add_scope = [&](const model::List& roots) {
    const std::vector<std::size_t> scope = model::variables_in(pool, roots);
    for (const std::size_t variable : scope) is_used[variable] = true;
    if (scope.size() > 1) structure.scopes.emplace_back(scope.begin(), scope.end());
  };
  for (const model::Constraint& constraint : model.constraints) {
    add_scope(model::arguments(pool, constraint.data));
    const auto* circuit = std::get_if<model::Circuit>(&constraint.data);
    if (circuit == nullptr) continue;
    const std::vector<std::size_t> successors = model::variables_in(pool, circuit->list);
    if (successors.size() == circuit->list.size() && !successors.empty())
      structure.routes.emplace_back(Structure::Group(successors.begin(), successors.end()),
                                    circuit->start);
  }
  if (model.objective) {
    for (const auto& term : model::expand(pool, {{model.objective->levels[0], 1}}).terms)
      add_scope({term.expr});
  }
  structure.decisions = decisions_of(model, is_used);
  structure.dimensions = dimensions_of(model, structure.decisions);
  return structure;
}

}  // namespace lazuli::guides

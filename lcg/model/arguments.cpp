#include "lcg/model/arguments.hpp"

#include <unordered_set>

namespace lazuli::model {
namespace {

using Places = std::vector<const Expr*>;

void append(Places& all, const Expr& expr) { all.push_back(&expr); }

void append(Places& all, const List& list) {
  for (const Expr& expr : list) all.push_back(&expr);
}

void append(Places& all, const std::optional<Expr>& expr) {
  if (expr) append(all, *expr);
}

void append(Places& all, const Condition& condition) {
  if (condition.relation != Relation::In && condition.relation != Relation::NotIn) {
    append(all, condition.operand);
  }
}

void append(Places& all, const HierarchicalCardinality::Class& part) {
  append(all, part.list);
  for (const Condition& condition : part.occurs) append(all, condition);
}

void append(Places& all, const Tasks& tasks) {
  for (const List* list : {&tasks.origins, &tasks.lengths, &tasks.presences}) append(all, *list);
}

void append(Places& all, const PiecewiseCumulative::Task& task) {
  all.insert(all.end(), {&task.origin, &task.resource});
  for (const auto& [first, length, last] : task.pieces)
    all.insert(all.end(), {&first, &length, &last});
}

template <class Part>
void append(Places& all, const std::vector<Part>& parts) {
  for (const Part& part : parts) append(all, part);
}

template <class... Parts>
Places join(const Parts&... parts) {
  Places all;
  (append(all, parts), ...);
  return all;
}

Places of(const Intension& c) { return join(c.predicate); }
Places of(const Table& c) { return join(c.list); }
Places of(const Custom& c) { return join(c.list); }
Places of(const Regular& c) { return join(c.list); }
Places of(const AllDifferent& c) { return join(c.list); }
Places of(const AllDifferentLists& c) { return join(c.lists); }
Places of(const AllEqual& c) { return join(c.list); }
Places of(const Ordered& c) { return join(c.list, c.lengths); }
Places of(const Lex& c) { return join(c.lists); }
Places of(const Precedence& c) { return join(c.list); }
Places of(const Sum& c) { return join(c.list, c.coefficients, c.condition); }
Places of(const Count& c) { return join(c.list, c.values, c.condition); }
Places of(const NValues& c) { return join(c.list, c.condition); }
Places of(const Cardinality& c) { return join(c.list, c.values, c.occurs); }
Places of(const Extremum& c) { return join(c.list, c.condition); }
Places of(const ArgExtremum& c) { return join(c.list, c.condition); }
Places of(const Element& c) { return join(c.list, c.index, c.condition); }
Places of(const MatrixElement& c) { return join(c.rows, c.row, c.column, c.condition); }
Places of(const Channel& c) { return join(c.first, c.second); }
Places of(const ChannelValue& c) { return join(c.list, c.value); }
Places of(const Stretch& c) { return join(c.list); }
Places of(const NoOverlap& c) { return join(c.origins, c.lengths); }
Places of(const Cumulative& c) { return join(c.origins, c.lengths, c.heights, c.condition); }
Places of(const BinPacking& c) { return join(c.list, c.conditions); }
Places of(const Circuit& c) { return join(c.list, c.size); }
Places of(const AllDistant& c) { return join(c.list, c.condition); }
Places of(const CardinalityLists& c) { return join(c.lists); }
Places of(const HierarchicalCardinality& c) { return join(c.classes); }
Places of(const AtMostSeqCard& c) { return join(c.list); }
Places of(const Switch& c) { return join(c.sets, c.condition); }
Places of(const BufferedResource& c) {
  return join(c.positions, c.buffer.sets, c.buffer.condition);
}
Places of(const ResourceCost& c) { return join(c.list, c.condition); }
Places of(const Deviation& c) { return join(c.list, c.total, c.condition); }
Places of(const UnaryResource& c) { return join(c.tasks); }
Places of(const WeightedCompletion& c) { return join(c.tasks, c.condition); }
Places of(const EarlinessTardiness& c) { return join(c.ends, c.condition); }
Places of(const PiecewiseCumulative& c) { return join(c.tasks, c.limits); }
Places of(const Subgraph& c) { return join(c.has_node, c.has_edge, c.root, c.end); }
Places of(const SpanningTree& c) { return join(c.has_edge, c.weights, c.condition); }
Places of(const PathPartition& c) { return join(c.list, c.condition); }
Places of(const StableMatching& c) { return join(c.list); }

}  // namespace

List arguments(const ExpressionPool& /*pool*/, const ConstraintData& constraint) {
  List all;
  for (const Expr* place : std::visit([](const auto& data) { return of(data); }, constraint))
    all.push_back(*place);
  return all;
}

void map_arguments(ConstraintData& constraint, const std::function<Expr(Expr)>& map) {
  for (const Expr* place : std::visit([](const auto& data) { return of(data); }, constraint))
    *const_cast<Expr*>(place) = map(*place);
}

std::vector<std::size_t> variables_in(const ExpressionPool& pool, const List& roots) {
  std::vector<std::size_t> variables;
  std::unordered_set<std::uint32_t> seen;
  List pending(roots.rbegin(), roots.rend());
  while (!pending.empty()) {
    const Expr expr = pending.back();
    pending.pop_back();
    if (!seen.insert(expr.id).second) continue;
    if (pool.is_variable(expr)) variables.push_back(pool.variable_index(expr));
    const std::span<const Expr> operands = pool.operands(expr);
    pending.insert(pending.end(), operands.rbegin(), operands.rend());
  }
  return variables;
}

}  // namespace lazuli::model

#include "tests/support/random_models/printer.hpp"

#include <array>
#include <concepts>

namespace lazuli::random_models {
namespace {

using namespace model;  // NOLINT(google-build-using-namespace): nearly every name is used.

constexpr std::array kOps{"",    "",    "neg", "abs", "add",  "sub", "mul",     "div",
                          "mod", "pow", "min", "max", "dist", "if",  "nValues", "lt",
                          "le",  "ge",  "gt",  "eq",  "ne",   "in",  "notin",   "not",
                          "and", "or",  "xor", "iff", "imp"};
static_assert(kOps.size() == static_cast<std::size_t>(Op::Imp) + 1);
constexpr std::array kRelations{"lt", "le", "ge", "gt", "eq", "ne", "in", "notin"};
constexpr std::array kRanks{"any", "first", "last"};
constexpr std::array kReadings{"tuple", "set", "multiset"};

class Printer {
 public:
  explicit Printer(const Model& model) : model_(model) {}

  template <std::integral Number>
  std::string operator()(Number number) const {
    if constexpr (std::same_as<Number, bool>) return number ? "true" : "false";
    return static_cast<Value>(number) == kStar ? "*" : std::to_string(number);
  }
  template <class Item>
  std::string operator()(const std::vector<Item>& items) const {
    return "[" + join(items, " ") + "]";
  }
  template <class Item>
  std::string operator()(const std::optional<Item>& item) const {
    return item ? (*this)(*item) : "none";
  }
  std::string operator()(Expr expr) const {
    const ExpressionPool& pool = model_.expressions;
    if (pool.is_constant(expr)) return (*this)(pool.constant_value(expr));
    if (pool.is_variable(expr)) return model_.variables[pool.variable_index(expr)].name;
    return kOps.at(static_cast<std::size_t>(pool.op(expr))) +
           ("(" + join(pool.operands(expr), ",") + ")");
  }
  std::string operator()(Interval it) const { return (*this)(it.min) + ".." + (*this)(it.max); }
  std::string operator()(const Domain& domain) const { return (*this)(domain.intervals()); }
  std::string operator()(Rank it) const { return kRanks.at(static_cast<std::size_t>(it)); }
  std::string operator()(Relation it) const { return kRelations.at(static_cast<std::size_t>(it)); }
  std::string operator()(const Condition& it) const {
    return it.relation >= Relation::In ? call("", it.relation, it.set)
                                       : call("", it.relation, it.operand);
  }
  std::string operator()(const Automaton::Transition& it) const {
    return call("", it.from, it.label, it.to);
  }
  std::string operator()(const Stretch::Pattern& it) const { return call("", it.before, it.after); }
  std::string operator()(Reading it) const { return kReadings.at(static_cast<std::size_t>(it)); }
  std::string operator()(const AtMostSeqCard::Window& it) const {
    return call("", it.limit, it.size);
  }
  std::string operator()(const HierarchicalCardinality::Class& it) const {
    return call("", it.list, it.parent, it.occurs);
  }

  std::string operator()(const Intension& it) const { return call("Intension", it.predicate); }
  std::string operator()(const Table& it) const {
    return call("Table", it.list, *it.cells, it.supports);
  }
  std::string operator()(const Regular& it) const {
    return call("Regular", it.list, it.automaton->start, it.automaton->accepting,
                it.automaton->transitions);
  }
  std::string operator()(const AllDifferent& it) const {
    return call("AllDifferent", it.list, it.except);
  }
  std::string operator()(const AllDifferentLists& it) const {
    return call("AllDifferentLists", it.lists, it.except, it.reading);
  }
  std::string operator()(const AllEqual& it) const { return call("AllEqual", it.list, it.except); }
  std::string operator()(const Ordered& it) const {
    return call("Ordered", it.list, it.lengths, it.relation);
  }
  std::string operator()(const Lex& it) const { return call("Lex", it.lists, it.relation); }
  std::string operator()(const Precedence& it) const {
    return call("Precedence", it.list, it.values, it.covered);
  }
  std::string operator()(const Sum& it) const {
    return call("Sum", it.list, it.coefficients, it.condition);
  }
  std::string operator()(const Count& it) const {
    return call("Count", it.list, it.values, it.condition);
  }
  std::string operator()(const NValues& it) const {
    return call("NValues", it.list, it.except, it.condition);
  }
  std::string operator()(const Cardinality& it) const {
    return call("Cardinality", it.list, it.values, it.occurs, it.closed);
  }
  std::string operator()(const Extremum& it) const {
    return call("Extremum", it.list, it.maximum, it.condition);
  }
  std::string operator()(const ArgExtremum& it) const {
    return call("ArgExtremum", it.list, it.maximum, it.start, it.rank, it.condition);
  }
  std::string operator()(const Element& it) const {
    return call("Element", it.list, it.start, it.index, it.rank, it.condition);
  }
  std::string operator()(const MatrixElement& it) const {
    return call("MatrixElement", it.rows, it.row_start, it.column_start, it.row, it.column,
                it.condition);
  }
  std::string operator()(const Channel& it) const {
    return call("Channel", it.first, it.first_start, it.second, it.second_start);
  }
  std::string operator()(const ChannelValue& it) const {
    return call("ChannelValue", it.list, it.start, it.value);
  }
  std::string operator()(const Stretch& it) const {
    return call("Stretch", it.list, it.values, it.widths, it.patterns);
  }
  std::string operator()(const NoOverlap& it) const {
    return call("NoOverlap", it.origins, it.lengths, it.zero_ignored);
  }
  std::string operator()(const Cumulative& it) const {
    return call("Cumulative", it.origins, it.lengths, it.heights, it.condition);
  }
  std::string operator()(const BinPacking& it) const {
    return call("BinPacking", it.list, it.sizes, it.conditions, it.per_bin, it.start);
  }
  std::string operator()(const Edge& it) const { return call("", it.from, it.to); }
  std::string operator()(const Subgraph& it) const {
    return call("Subgraph", static_cast<int>(it.shape), it.is_directed, it.edges, it.has_node,
                it.has_edge, it.root, it.end, it.start);
  }
  std::string operator()(const SpanningTree& it) const {
    return call("SpanningTree", it.nodes, it.edges, it.has_edge, it.weights, it.condition);
  }
  std::string operator()(const PathPartition& it) const {
    return call("PathPartition", it.list, it.start, it.condition);
  }
  std::string operator()(const StableMatching& it) const {
    return call("StableMatching", it.list, it.preferences->choices, it.preferences->priorities,
                it.preferences->capacities);
  }
  std::string operator()(const Custom& it) const { return call("Custom", it.list); }
  std::string operator()(const Circuit& it) const {
    return call("Circuit", it.list, it.start, it.size);
  }
  std::string operator()(const AllDistant& it) const {
    return call("AllDistant", it.list, it.condition);
  }
  std::string operator()(const CardinalityLists& it) const {
    return call("CardinalityLists", it.lists, it.values, it.occurs, it.closed, it.reading);
  }
  std::string operator()(const HierarchicalCardinality& it) const {
    return call("HierarchicalCardinality", it.values, it.classes);
  }
  std::string operator()(const AtMostSeqCard& it) const {
    return call("AtMostSeqCard", it.list, it.windows, it.total);
  }
  std::string operator()(const Switch& it) const {
    return call("Switch", it.sets, it.sizes, it.condition);
  }
  std::string operator()(const BufferedResource& it) const {
    return call("BufferedResource", it.positions, it.needs, it.start, it.buffer);
  }
  std::string operator()(const ResourceCost& it) const {
    return call("ResourceCost", it.list, it.consumptions, it.prices, it.start, it.condition);
  }
  std::string operator()(const Deviation& it) const {
    return call("Deviation", it.list, it.total, it.condition);
  }
  std::string operator()(const Tasks& it) const {
    return call("", it.origins, it.lengths, it.presences);
  }
  std::string operator()(const UnaryResource& it) const {
    return call("UnaryResource", it.tasks, it.families, it.transitions);
  }
  std::string operator()(const WeightedCompletion& it) const {
    return call("WeightedCompletion", it.tasks, it.weights, it.condition);
  }
  std::string operator()(const EarlinessTardiness& it) const {
    return call("EarlinessTardiness", it.ends, it.due_dates, it.early_costs, it.late_costs,
                it.condition);
  }
  std::string operator()(const PiecewiseCumulative::Piece& it) const {
    return call("", it.first_height, it.length, it.last_height);
  }
  std::string operator()(const PiecewiseCumulative::Task& it) const {
    return call("", it.origin, it.resource, it.pieces);
  }
  std::string operator()(const PiecewiseCumulative& it) const {
    return call("PiecewiseCumulative", it.tasks, it.limits, it.at_most);
  }

 private:
  template <class Items>
  std::string join(const Items& items, const char* separator) const {
    std::string text;
    for (const auto& item : items) text += (text.empty() ? "" : separator) + (*this)(item);
    return text;
  }
  template <class First, class... Rest>
  std::string call(const std::string& name, const First& first, const Rest&... rest) const {
    return ((name + "(" + (*this)(first)) + ... + (", " + (*this)(rest))) + ")";
  }

  const Model& model_;
};

}  // namespace

std::string print(const Model& model) {
  const Printer printer(model);
  std::string text;
  for (const Variable& variable : model.variables) {
    text += variable.name + " in " + printer(variable.domain) + "\n";
  }
  for (const Constraint& constraint : model.constraints) {
    text += std::visit(printer, constraint.data) + "\n";
  }
  if (model.objective) {
    text += model.objective->maximize ? "maximize " : "minimize ";
    text += printer(model.objective->levels) + "\n";
  }
  if (!model.decision_variables.empty()) {
    text += "decide on " + printer(model.decision_variables) + "\n";
  }
  return text;
}

std::string print(const Options& options) {
  std::string text = "--seed " + std::to_string(options.seed);
  for (const OptionInfo& info : option_table()) {
    if (options.*info.field == Options{}.*info.field) continue;
    text += " --set " + std::string(info.name) + "=" + std::to_string(options.*info.field);
  }
  for (const LevelInfo& info : level_table()) {
    if (options.*info.field == Level::Auto) continue;
    text += " --set " + std::string(info.name) + "=" + std::string(name_of(options.*info.field));
  }
  return text;
}

std::string print(const std::vector<Value>& values) { return Printer(Model{})(values); }

}  // namespace lazuli::random_models

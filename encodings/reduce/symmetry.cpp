// The graph has a vertex for each variable, expression and constraint, coloured by what it is. Its
// automorphisms map solutions to solutions of the same cost.
#include <algorithm>
#include <map>

#include "encodings/cnf/structure/coloured_graph.hpp"
#include "encodings/reduce/reduction.hpp"
#include "lcg/model/arguments.hpp"

namespace lazuli::reduce {
namespace {

constexpr std::size_t kMostGraphEdges = 60'000;
constexpr std::int64_t kTicksForSymmetries = 2'000'000;
constexpr std::size_t kLongestLexLeader = 24;
constexpr std::size_t kMostLexLeaders = 300;

class ModelGraph {
  using Colour = std::vector<Value>;
  /// A child's vertex, and a label that tells its role. Children with equal labels can be swapped.
  using Children = std::vector<std::pair<Value, int>>;

 public:
  explicit ModelGraph(const model::Model& model)
      : model_(model), pool_(model.expressions), vertex_of_(pool_.size(), -1) {
    for (const model::Constraint& constraint : model.constraints) {
      if (constraint.implied || edges_ > kMostGraphEdges) continue;
      kind_ = static_cast<Value>(constraint.data.index());
      std::visit([&](const auto& data) { add(data, constraint.data); }, constraint.data);
    }
    if (model.objective && edges_ <= kMostGraphEdges)
      node({kObjective}, ordered(model.objective->levels));
  }

  /// Each maps some variables to others, in increasing order.
  std::vector<std::map<std::size_t, std::size_t>> symmetries(const StopToken& stop) {
    if (edges_ > kMostGraphEdges || variables_.size() < 2) return {};
    std::vector<std::map<std::size_t, std::size_t>> found;
    std::int64_t ticks = 0;
    cnf::find_automorphisms(
        std::move(graph_),
        [&](std::span<const int> image) {
          std::map<std::size_t, std::size_t> moves;
          for (const auto& [vertex, variable] : variables_) {
            if (image[vertex] != vertex) moves.emplace(variable, variables_.at(image[vertex]));
          }
          if (!moves.empty()) found.push_back(std::move(moves));
        },
        [&](std::int64_t spent) {
          return (ticks += spent) < kTicksForSymmetries && !stop.requested();
        });
    return found;
  }

 private:
  // The first number of a colour, where it is not the kind of a constraint.
  static constexpr Value kExpression = -1;
  static constexpr Value kLabel = -2;
  static constexpr Value kGroup = -3;
  static constexpr Value kObjective = -4;

  int vertex(const Colour& colour) {
    graph_.colours.push_back(colours_.try_emplace(colour, colours_.size()).first->second);
    graph_.neighbours.emplace_back();
    heights_.push_back(0);
    return static_cast<int>(heights_.size() - 1);
  }

  /// Heights tell a parent from its children.
  int node(Colour colour, Children children) {
    Value height = 0;
    for (const auto& child : children) height = std::max(height, heights_[child.second] + 1);
    colour.push_back(height);
    const int parent = vertex(colour);
    heights_[parent] = height;
    std::ranges::sort(children);
    const bool has_repeats = std::ranges::adjacent_find(children) != children.end();
    for (const auto& [label, child] : children) {
      const int link = label == 0 && !has_repeats ? parent : vertex({kLabel, label, height});
      if (link != parent) graph_.join(parent, link);
      graph_.join(link, child);
    }
    edges_ += children.size();
    return parent;
  }

  static void describe(Colour& colour, const Domain& set) {
    for (const auto& [min, max] : set.intervals()) colour.insert(colour.end(), {min, max});
  }

  int vertex_of(model::Expr expr) {
    if (vertex_of_[expr.id] >= 0) return vertex_of_[expr.id];
    using enum model::Op;
    const model::Op op = pool_.op(expr);
    Colour colour{kExpression, static_cast<Value>(op)};
    if (op == Constant) colour.push_back(pool_.constant_value(expr));
    if (op == Variable) describe(colour, model_.variables[pool_.variable_index(expr)].domain);
    const bool commutes = op == Add || op == Mul || op == Min || op == Max || op == Dist ||
                          op == NValues || op == Eq || op == Ne || (op >= And && op <= Iff);
    const int own =
        node(colour, commutes ? unordered(pool_.operands(expr)) : ordered(pool_.operands(expr)));
    if (op == Variable) variables_.emplace(own, pool_.variable_index(expr));
    return vertex_of_[expr.id] = own;
  }

  Children ordered(std::span<const model::Expr> list) {
    Children children;
    for (const model::Expr expr : list)
      children.emplace_back(std::ssize(children), vertex_of(expr));
    return children;
  }
  Children unordered(std::span<const model::Expr> list) {
    Children children = ordered(list);
    for (auto& child : children) child.first = 0;
    return children;
  }
  /// The items at one position of the lists stay together, but the positions have no order.
  Children zipped(const std::vector<const model::List*>& lists) {
    Children children;
    for (std::size_t i = 0; i < lists[0]->size(); ++i) {
      model::List items;
      for (const model::List* list : lists) items.push_back((*list)[i]);
      children.emplace_back(0, node({kGroup}, ordered(items)));
    }
    return children;
  }

  void constraint(Colour colour, Children children, const model::Condition* condition = nullptr) {
    colour.insert(colour.begin(), {kind_, std::ssize(colour)});
    if (condition != nullptr) {
      colour.push_back(static_cast<Value>(condition->relation));
      describe(colour, condition->set);
      if (condition->relation < model::Relation::In)
        children.emplace_back(-1, vertex_of(condition->operand));
    }
    node(std::move(colour), std::move(children));
  }

  Value number_of(const void* shared) {
    return shared_.try_emplace(shared, shared_.size()).first->second;
  }

  template <class Data>
  void add(const Data& c, const model::ConstraintData& data) {
    using std::is_same_v;
    if constexpr (is_same_v<Data, model::Intension>) {
      constraint({}, {{0, vertex_of(c.predicate)}});
    } else if constexpr (is_same_v<Data, model::AllDifferent> || is_same_v<Data, model::AllEqual>) {
      constraint(c.except, unordered(c.list));
    } else if constexpr (is_same_v<Data, model::Sum>) {
      constraint({},
                 c.coefficients.empty() ? unordered(c.list) : zipped({&c.list, &c.coefficients}),
                 &c.condition);
    } else if constexpr (is_same_v<Data, model::NValues>) {
      constraint(c.except, unordered(c.list), &c.condition);
    } else if constexpr (is_same_v<Data, model::Extremum>) {
      constraint({c.maximum ? 1 : 0}, unordered(c.list), &c.condition);
    } else if constexpr (is_same_v<Data, model::Count>) {
      Children children = unordered(c.list);
      for (const model::Expr value : c.values) children.emplace_back(1, vertex_of(value));
      constraint({}, children, &c.condition);
    } else if constexpr (is_same_v<Data, model::Cumulative>) {
      constraint({}, zipped({&c.origins, &c.lengths, &c.heights}), &c.condition);
    } else if constexpr (is_same_v<Data, model::Table>) {
      constraint({c.supports ? 1 : 0, number_of(c.cells.get())}, ordered(c.list));
    } else if constexpr (is_same_v<Data, model::Regular>) {
      constraint({number_of(c.automaton.get())}, ordered(c.list));
    } else {
      // Any other constraint keeps its arguments in their places.
      constraint({number_of(&data)}, ordered(model::arguments(pool_, data)));
    }
  }

  const model::Model& model_;
  const model::ExpressionPool& pool_;
  cnf::ColouredGraph graph_;
  std::vector<int> vertex_of_;            // By expression.
  std::vector<Value> heights_;            // By vertex.
  std::map<int, std::size_t> variables_;  // By vertex.
  std::map<Colour, int> colours_;
  std::map<const void*, Value> shared_;
  Value kind_ = 0;  // Of the constraint that is being added.
  std::size_t edges_ = 0;
};

}  // namespace

std::vector<model::ConstraintData> break_symmetries(Reduction& reduction) {
  std::vector<model::ConstraintData> leaders;
  for (const auto& moves : ModelGraph(reduction.model).symmetries(reduction.stop)) {
    model::Lex lex{{{}, {}}};
    for (const auto& [from, to] : moves) {
      // The second half of a swap says nothing new.
      if (lex.lists[0].size() == kLongestLexLeader || (to < from && moves.at(to) == from)) continue;
      lex.lists[0].push_back(reduction.pool.variable(from));
      lex.lists[1].push_back(reduction.pool.variable(to));
    }
    if (leaders.size() < kMostLexLeaders) leaders.emplace_back(std::move(lex));
  }
  return leaders;
}

}  // namespace lazuli::reduce

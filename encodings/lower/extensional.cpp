// Tables, automata, decision diagrams, and the constraints of the library's users.
#include <map>

#include "encodings/lower/context.hpp"
#include "encodings/lower/tables.hpp"
#include "propagators/extensional/checked.hpp"
#include "propagators/extensional/diagram.hpp"
#include "propagators/extensional/mdd.hpp"

namespace lazuli::lower {
namespace {

static_assert(model::kStar == kAnyValue);

/// A Boolean for each node and edge says that a path for the list passes there. Unit propagation
/// then keeps domain consistency, and learnt clauses can speak of the states.
void encode(Builder& builder, const Views& list, const Diagram& diagram) {
  Engine& engine = builder.engine;
  std::vector<Lit> nodes(diagram.nodes, kTrue);
  for (std::uint32_t node = 1; node + 1 < diagram.nodes; ++node) nodes[node] = engine.new_bool();
  for (std::size_t i = 0; i < list.size(); ++i) {
    engine.poll();
    std::map<std::uint32_t, std::vector<Lit>> edges_at;
    std::map<Value, std::vector<Lit>> edges_with;
    for (const auto& [from, label, to] : diagram.layers[i]) {
      const Lit edge = builder.gates.all_of(
          {nodes[from], engine.literal(list[i] == label), nodes[to]}, Tie::Both);
      edges_at[from].push_back(edge);
      edges_at[to].push_back(edge);
      edges_with[label].push_back(edge);
    }
    for (auto& [node, clause] : edges_at) {
      clause.push_back(~nodes[node]);
      builder.gates.require_any(clause);
    }
    std::vector<Value> labels;
    for (auto& [label, clause] : edges_with) {
      labels.push_back(label);
      clause.push_back(engine.literal(list[i] != label));
      builder.gates.require_any(clause);
    }
    builder.gates.restrict(list[i], Domain::of_values(labels));
  }
}

}  // namespace

void lower(Context& context, const model::Table& table) {
  const Views list = context.terms.integers(table.list);
  (table.supports ? require_supports : require_conflicts)(context, list, *table.cells);
}

void lower(Context& context, const model::Regular& regular) {
  const model::Automaton& automaton = *regular.automaton;
  const Views list = context.terms.integers(regular.list);
  if (list.empty()) {
    const std::vector<std::uint32_t>& accepting = automaton.accepting;
    if (std::count(accepting.begin(), accepting.end(), automaton.start) == 0) throw Infeasible();
    return;
  }
  std::vector<Diagram::Edge> transitions;
  for (const auto& [from, label, to] : automaton.transitions) {
    transitions.push_back({from, label, to});
  }
  const std::optional<Diagram> diagram = unroll(context.engine, list, transitions, automaton.states,
                                                automaton.start, automaton.accepting);
  if (!diagram) throw Infeasible();
  if (context.is_sketching()) context.sketch->paths.push_back({list, *diagram});
  std::int64_t edges = 0;
  for (const std::vector<Diagram::Edge>& layer : diagram->layers) edges += std::ssize(layer);
  if (edges <= context.options.mdd_clause_limit) {
    encode(context, list, *diagram);
  } else {
    post_mdd(context.engine, list, *diagram);
  }
}

void lower(Context& context, const model::Custom& custom) {
  const Views list = context.terms.integers(custom.list);
  post_checked(context.engine, list, custom.holds);
  if (custom.post) custom.post(context.engine, list);
}

}  // namespace lazuli::lower

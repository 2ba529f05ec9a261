// The graph has a vertex for each literal, joined to its negation, and one for each long clause,
// joined to its literals. A binary clause is an edge.
#include "encodings/cnf/structure/automorphisms.hpp"

#include <utility>

#include "encodings/cnf/structure/coloured_graph.hpp"

namespace lazuli::cnf {
namespace {

constexpr std::int64_t kTicksPerGraphLiteral = 100;

/// One colour for the free literals, one for each frozen literal, and one for the clauses. The
/// first vertices are `literals`.
ColouredGraph graph_of(const Formula& formula, std::vector<Lit>& literals) {
  ColouredGraph result;
  std::vector<int> vertex_of(formula.codes());
  for (BoolVar var = 1; var <= formula.variables(); ++var) {
    if (!formula.occurs(var)) continue;
    for (const Lit lit : {Lit::of(var), ~Lit::of(var)}) {
      vertex_of[lit.code] = static_cast<int>(literals.size());
      literals.push_back(lit);
      result.colours.push_back(formula.is_frozen(var) ? static_cast<int>(literals.size()) : 0);
    }
  }
  result.neighbours.resize(literals.size());
  for (int vertex = 0; vertex < std::ssize(literals); vertex += 2) result.join(vertex, vertex + 1);
  for (ClauseId id = 0; id < formula.end(); ++id) {
    const std::span<const Lit> clause = formula[id];
    if (clause.size() == 2) result.join(vertex_of[clause[0].code], vertex_of[clause[1].code]);
    if (clause.size() <= 2) continue;
    result.neighbours.emplace_back();
    result.colours.push_back(static_cast<int>(literals.size()) + 1);
    for (const Lit lit : clause)
      result.join(static_cast<int>(result.colours.size()) - 1, vertex_of[lit.code]);
  }
  return result;
}

}  // namespace

std::vector<Permutation> find_symmetries(Formula& formula) {
  const std::int64_t setup = kTicksPerGraphLiteral * formula.literals();
  if (std::cmp_greater(2 * setup, formula.budget())) return {};
  formula.spend(setup);
  std::vector<Lit> literals;
  std::vector<Permutation> found;
  // An automorphism may confuse the edge to a negation with a binary clause.
  const auto keep = [&](std::span<const int> image) {
    std::vector<std::pair<Lit, Lit>> pairs;
    for (int vertex = 0; vertex < std::ssize(literals); vertex += 2) {
      if (image[vertex + 1] != (image[vertex] ^ 1)) return;
      if (image[vertex] != vertex) pairs.emplace_back(literals[vertex], literals[image[vertex]]);
    }
    if (!pairs.empty()) found.emplace_back(pairs);
  };
  find_automorphisms(graph_of(formula, literals), keep, [&](std::int64_t ticks) {
    formula.spend(ticks);
    return !formula.stop().requested() && !formula.is_spent();
  });
  return found;
}

}  // namespace lazuli::cnf

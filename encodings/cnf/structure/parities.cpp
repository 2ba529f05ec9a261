#include "encodings/cnf/structure/parities.hpp"

#include <algorithm>
#include <bit>
#include <bitset>
#include <map>
#include <utility>

#include "encodings/cnf/clause_table.hpp"
#include "encodings/cnf/structure/disjoint_sets.hpp"
#include "encodings/cnf/techniques.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::cnf {
namespace {

constexpr std::size_t kTicksPerCandidate = 6;
/// A dense matrix of more rows takes too much memory.
constexpr std::size_t kMostRows = 10'000;

/// A hash of a clause's variables and of the parity of its signs.
using Keyed = std::pair<std::uint64_t, ClauseId>;

std::vector<Keyed> parity_candidates(Formula& formula, std::size_t longest) {
  std::vector<Keyed> candidates;
  for (ClauseId id = 0; id < formula.end(); ++id) {
    const std::size_t size = formula.size(id);
    if (size < 3 || size > longest) continue;
    const auto is_frequent = [&](Lit lit) {
      return std::min(formula.count(lit), formula.count(~lit)) >= 1U << (size - 2);
    };
    if (!std::ranges::all_of(formula[id], is_frequent)) continue;
    std::uint64_t key = 0;
    for (const Lit lit : formula[id]) key ^= scrambled(lit.var()) ^ (lit.negated() ? 1 : 0);
    candidates.emplace_back(key, id);
  }
  formula.spend(formula.end());
  return candidates;
}

/// Each clause excludes one assignment. Together they must exclude all those of one parity.
std::optional<Parity> parity_of(const Formula& formula, std::span<const Keyed> group) {
  const std::size_t size = formula.size(group[0].second);
  if (group.size() < 1U << (size - 1)) return std::nullopt;
  Parity parity{{}, true};
  for (const Lit lit : formula[group[0].second]) {
    parity.variables.push_back(lit.var());
    parity.odd = parity.odd != lit.negated();
  }
  std::bitset<1U << kLongestParity> excluded;
  for (const auto& [key, id] : group) {
    if (formula.size(id) != size) return std::nullopt;
    std::size_t ones = 0;
    for (const Lit lit : formula[id]) {
      const std::size_t place =
          std::ranges::find(parity.variables, lit.var()) - parity.variables.begin();
      if (place == size) return std::nullopt;
      if (lit.negated()) ones |= std::size_t{1} << place;
    }
    if ((std::popcount(ones) % 2 != 0) != parity.odd) excluded.set(ones);
  }
  return excluded.count() == 1U << (size - 1) ? std::optional(parity) : std::nullopt;
}

void derive_short_rows(Pass& pass, const ParityMatrix& matrix) {
  std::vector<Lit> row_literals;
  for (std::size_t row = 0; row < matrix.rows(); ++row) {
    row_literals.clear();
    matrix.each_variable(row, [&](BoolVar var) { row_literals.push_back(Lit::of(var)); });
    pass.formula.spend(row_literals.size() / 4);
    if (row_literals.size() > 2) continue;
    // Now an odd number of the literals is true.
    if (!matrix.is_odd(row)) row_literals[0] = ~row_literals[0];
    pass.formula.derive(row_literals);
    if (row_literals.size() == 2) pass.formula.derive({~row_literals[0], ~row_literals[1]});
    ++pass.found;
  }
}

}  // namespace

std::vector<Parity> find_parities(Formula& formula, std::size_t longest) {
  std::vector<Keyed> candidates = parity_candidates(formula, longest);
  std::vector<Parity> parities;
  if (kTicksPerCandidate * candidates.size() > formula.budget()) return parities;
  formula.spend(kTicksPerCandidate * candidates.size());
  std::sort(candidates.begin(), candidates.end());
  for (auto first = candidates.begin(); first != candidates.end();) {
    const auto last = std::find_if(first, candidates.end(),
                                   [&](const Keyed& it) { return it.first != first->first; });
    if (std::optional<Parity> parity = parity_of(formula, {first, last}))
      parities.push_back(std::move(*parity));
    first = last;
  }
  return parities;
}

std::vector<std::vector<Parity>> independent_systems(std::vector<Parity> parities,
                                                     BoolVar variables) {
  DisjointSets sets(variables);
  for (const Parity& parity : parities) {
    for (const BoolVar var : parity.variables) sets.join(parity.variables[0], var);
  }
  std::map<BoolVar, std::vector<Parity>> by_root;
  for (Parity& parity : parities)
    by_root[sets.root(parity.variables[0])].push_back(std::move(parity));
  std::vector<std::vector<Parity>> systems;
  systems.reserve(by_root.size());
  for (auto& [root, system] : by_root) systems.push_back(std::move(system));
  sort_stably(systems, [](const auto& a, const auto& b) { return a.size() < b.size(); });
  return systems;
}

/// Gaussian elimination refutes a system, or may leave rows that are units and equivalences.
void solve_parities(Pass& pass) {
  Formula& formula = pass.formula;
  for (const std::vector<Parity>& system :
       independent_systems(find_parities(formula), formula.variables())) {
    if (system.size() > kMostRows || system.size() * system.size() / 4 >= formula.budget()) return;
    if (system.size() == 1) continue;
    ParityMatrix matrix(system);
    const bool is_solvable = matrix.reduce();
    formula.spend(matrix.work());
    if (!is_solvable) formula.derive({});
    derive_short_rows(pass, matrix);
  }
}

}  // namespace lazuli::cnf

// A model as the structured searches see it: which variables each constraint joins, and for the
// simple kinds, what it still asks of them.
#pragma once

#include <cstdint>
#include <vector>

#include "lcg/base/domain.hpp"

namespace lazuli {

struct Factor {
  enum class Kind : std::uint8_t {
    Clause,     ///< Some variable is in its set.
    Linear,     ///< The sum, with the numbers as weights, lies in the range. It cannot overflow.
    Different,  ///< The variables differ once the numbers are added to them.
    Pairs,      ///< A table of two variables; the numbers are their least values.
    Opaque,
    Cost,  ///< A term of the objective that is no variable; its number is its weight.
  };

  /// Whether allows() can be asked.
  [[nodiscard]] bool is_binary() const { return scope.size() == 2 && kind <= Kind::Pairs; }
  [[nodiscard]] bool allows(Value first, Value second) const;
  /// The same, where `own` is the value of the given variable.
  [[nodiscard]] bool allows(std::uint32_t variable, Value own, Value other) const {
    return variable == scope[0] ? allows(own, other) : allows(other, own);
  }
  [[nodiscard]] std::uint32_t partner_of(std::uint32_t variable) const {
    return scope[0] ^ scope[1] ^ variable;
  }

  Kind kind;
  std::vector<std::uint32_t> scope;  ///< Positions of declared variables, each once.
  std::vector<Value> numbers{};
  std::vector<Domain> sets{};
  Interval range{};
  std::vector<std::vector<bool>> table{};
};

struct FactorGraph {
  /// For a count, the objective only has to have a value. An outline has only opaque constraints.
  enum class Use : std::uint8_t { Count, Solve, Outline };
  /// A domain with more values is only ever cut in halves.
  static constexpr Value kMostListed = 256;

  std::vector<Domain> domains;
  std::vector<Factor> factors;  ///< The costs come first, in the order of Instance::cost_views.
  /// The first cost is this constant, the variables times their weights, and the cost factors.
  Value constant = 0;
  std::vector<Value> weights;
  bool is_lexicographic = false;
  /// By variable, whether a count tells solutions apart by it.
  std::vector<bool> is_shown;
};

/// An order of elimination, by least degree. Branching from its end walks down a pseudo-tree.
struct PseudoTree {
  /// The core begins where each variable has more than so many neighbours.
  explicit PseudoTree(const FactorGraph& graph, std::size_t most_neighbours = 40);

  /// By variable. Those of a core that is too dense to order share the highest.
  std::vector<std::uint32_t> heights;
  /// The most contexts that a variable has, as a power of two; infinite if there is such a core.
  double width = 0;
};

}  // namespace lazuli

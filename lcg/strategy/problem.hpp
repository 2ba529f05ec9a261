// What a strategy needs to know of a problem, whatever format it came from.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "lcg/integer/engine.hpp"
#include "lcg/integer/relaxation.hpp"
#include "lcg/search/brancher.hpp"
#include "lcg/strategy/run.hpp"
#include "lcg/strategy/trees/factors.hpp"

namespace lazuli {

class Worker;
struct Seat;

/// Guesses at good solutions from a simpler view of the problem. Nothing rests on its being right.
class Advisor {
 public:
  virtual ~Advisor() = default;
  /// Works for about so many ticks. Returns atoms that should lead to a better solution than it has
  /// given or heard of so far, or none.
  virtual std::vector<Atom> advise(std::int64_t ticks) = 0;
  /// The engine holds a solution.
  virtual void hear_of(const Engine& engine) = 0;
};

struct Refutation {
  bool is_refuted = false;
  bool is_finished = true;  ///< More ticks would not have helped.
  std::int64_t work = 0;
};
/// Tries for about so many ticks to show that no solution lies within the engine's bounds.
using Refuter = std::function<Refutation(std::int64_t)>;

/// The first cost is at least the constant plus each term times its weight, which is positive.
struct CostTerms {
  struct Term {
    IntView x;
    Value weight;
  };
  std::vector<Term> terms;
  Wide constant = 0;
  /// At level 0: makes a view that is at least the sum of two, and can always equal it.
  std::function<IntView(const IntView&, const IntView&)> add;
};

/// How the declared variables belong together. The numbers are their positions.
struct Structure {
  using Group = std::vector<std::uint32_t>;
  /// The variables that the others follow from.
  Group decisions;
  std::vector<Group> scopes;
  /// For each dimension of the arrays, its rows in order.
  std::vector<std::vector<Group>> dimensions;
  /// Lists of successors, with the number of their first node.
  std::vector<std::pair<Group, Value>> routes;
};

/// What an engine is built for. Each purpose but the first adds a part to the Instance.
enum class Purpose : std::uint8_t { Search, Relaxation, Cores, Neighbourhoods, Parts };

/// A problem as it stands in one engine.
struct Instance {
  /// The declared variables. Solutions that agree on these are the same solution.
  std::vector<IntView> variables;
  /// To be minimised, lexicographically. Each is at least the true cost on its level, and can be
  /// made equal to it.
  std::vector<IntView> costs;
  Guidance guidance;
  /// If set, the search calls it now and then to simplify the clauses.
  std::function<void()> inprocess{};
  /// If set, the search calls it now and then at a fixpoint of level 0, where it may add Booleans.
  std::function<void()> refine{};
  /// If set, it completes the engine's values with those of the variables that were taken out.
  std::function<void(std::vector<Value>&)> restore{};
  std::shared_ptr<Advisor> advisor{};
  Refuter refuter{};
  /// If given, an enumeration tells solutions apart only by the variables at these positions.
  std::optional<std::vector<std::size_t>> projection{};
  /// So many of the first Booleans are the same in every engine. By default, all.
  std::optional<BoolVar> common_booleans{};

  Relaxation* relaxation = nullptr;  ///< Null if there is none worth having.
  CostTerms cost_terms{};
  Structure structure{};
  /// Each equals a term of the first cost that is no variable, without its weight.
  std::vector<IntView> cost_views{};
};

struct Problem {
  /// Fills an empty engine. The variables get the same numbers each time, unless the purpose is
  /// Neighbourhoods or Parts. Several threads may call it at once.
  std::function<Instance(Engine&, Purpose)> build;
  /// Checks values of the declared variables against the problem as it was read, and returns their
  /// objective value. Throws InternalError if they are no solution.
  std::function<std::vector<Value>(const std::vector<Value>&)> certify;
  /// The costs are the negated objective.
  bool maximize = false;
  /// Whether `build` serves all purposes. A formula has only the search.
  bool is_model = false;
  /// How many are declared. If it is left at 0, a hint is only ever advice.
  std::size_t variables = 0;
  /// Is set for a model.
  std::function<FactorGraph(FactorGraph::Use)> factors{};
  /// If set, makes a worker that solves the problem as clauses; or null, if those are too many.
  std::function<std::unique_ptr<Worker>(const Seat&)> make_clausal{};
};

}  // namespace lazuli

// Literals that stand for conjunctions, disjunctions and memberships.
#pragma once

#include <cstdint>
#include <exception>
#include <unordered_map>
#include <vector>

#include "lcg/base/options.hpp"
#include "lcg/integer/engine.hpp"

namespace lazuli::lower {

/// How a literal is tied to its statement. Every such literal may always be given the truth of its
/// statement, so one literal serves all the uses, each of which adds the direction that it needs.
enum class Tie : std::uint8_t {
  None = 0,
  Implies = 1,  ///< literal -> statement
  Implied = 2,  ///< statement -> literal
  Both = 3,
};

constexpr bool includes(Tie tie, Tie part) {
  return (static_cast<int>(tie) & static_cast<int>(part)) == static_cast<int>(part);
}
/// The tie between the negated literal and the negated statement.
constexpr Tie opposite(Tie tie) {
  return tie == Tie::Both ? tie : tie == Tie::Implies ? Tie::Implied : Tie::Implies;
}

/// A literal, with the directions that have been posted for it.
struct Reification {
  Lit lit;
  Tie posted = Tie::None;

  /// Whether `part` is wanted and still has to be posted, which the caller then does.
  bool claim(Tie wanted, Tie part) {
    if (!includes(wanted, part) || includes(posted, part)) return false;
    posted = static_cast<Tie>(static_cast<int>(posted) | static_cast<int>(part));
    return true;
  }
};

/// Identifies a piece of structure, so that it is built once.
using Key = std::vector<Value>;
struct KeyHash {
  std::size_t operator()(const Key& key) const;
};
template <class Mapped>
using KeyMap = std::unordered_map<Key, Mapped, KeyHash>;
void append(Key& key, const IntView& x);

/// Ends the lowering once the problem is known to have no solution.
class Infeasible : public std::exception {};

class Gates {
 public:
  Gates(Engine& engine, const Options& options) : engine_(engine), options_(options) {}

  Lit all_of(std::vector<Lit> literals, Tie tie);
  Lit any_of(std::vector<Lit> literals, Tie tie);
  /// An odd number are true; tied both ways.
  Lit parity(const std::vector<Lit>& literals);
  /// x is in the set; tied both ways.
  Lit member(const IntView& x, const Domain& set);

  void require_any(const std::vector<Lit>& literals) {
    engine_.add_clause(std::span<const Lit>(literals));
  }
  /// condition -> x is in the set
  void imply_member(Lit condition, const IntView& x, const Domain& set);
  /// Throws Infeasible if that leaves no value, so that callers can rely on the bounds.
  void restrict(const IntView& x, const Domain& set);

  /// Whether it is affordable to give x a literal for each value.
  [[nodiscard]] bool is_small(const IntView& x) const {
    return engine_.size_estimate(x) <= options_.value_limit;
  }
  /// Asks for clauses that are an extra, or have a compact alternative. A huge model runs out.
  bool afford(Value clauses) {
    if (clauses > options_.value_clause_budget - spent_) return false;
    spent_ += clauses;
    return true;
  }
  /// The values of x if it is small, else everything between its bounds.
  [[nodiscard]] Domain domain(const IntView& x) const;
  /// The literals for x == v over all of a set's values.
  std::vector<Lit> value_literals(const IntView& x, const Domain& set);

 private:
  Lit within(const IntView& x, Interval interval);

  Engine& engine_;
  const Options& options_;
  Value spent_ = 0;
  KeyMap<Reification> conjunctions_;
  KeyMap<Lit> memberships_;
};

std::vector<Lit> negated(std::vector<Lit> literals);

}  // namespace lazuli::lower

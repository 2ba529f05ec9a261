// The set of nodes that conflict analysis works on.
#pragma once

#include <cstdint>
#include <vector>

#include "lcg/search/antecedents.hpp"

namespace lazuli {

/// A literal or a bound of the implication graph.
struct Node {
  Atom atom;
  std::uint64_t time = 0;  ///< Orders the nodes of both trails; equal for bounds of one change.
  std::uint32_t level = 0;

  static Node of(const Trail& trail, Lit lit) {
    const Trail::Assignment& assignment = trail.assignment(lit.var());
    return {lit, time_of_literal(assignment.position), assignment.level};
  }
  static Node of(const Domains& domains, BoundNode bound) {
    const BoundChange& change = domains.changes()[bound.change];
    return {Atom::at_least(change.var, bound.value),
            std::uint64_t{change.position} << 32 | static_cast<std::uint32_t>(bound.change),
            change.level};
  }
  /// A literal comes after the changes that were made when the trail had reached its position.
  static std::uint64_t time_of_literal(std::uint32_t position) {
    return std::uint64_t{position} << 32 | 0xffffffff;
  }
  [[nodiscard]] BoundNode bound() const { return {atom.value(), static_cast<std::int32_t>(time)}; }
};

/// True literals and bounds that cannot all hold. Only the strongest bound of a variable is kept.
struct Nogood {
  enum class Mark : std::uint8_t {
    None,
    Member,     ///< In the nogood, or resolved away.
    Implied,    ///< Follows from earlier members.
    Essential,  ///< Does not.
  };

  Atom asserting;             ///< The one member from the level of the conflict.
  std::vector<Node> members;  ///< The others.

  std::vector<Mark> marks;        ///< By Boolean variable.
  std::vector<BoundNode> bounds;  ///< By integer variable and twin.

  [[nodiscard]] Atom bound_of(IntVar var) const {
    return Atom::at_least(var, bounds[var.code].value);
  }
};

}  // namespace lazuli

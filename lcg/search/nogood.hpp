// The set of nodes that conflict analysis works on.
#pragma once

#include <cstdint>
#include <vector>

#include "lcg/search/antecedents.hpp"

namespace lazuli {

/// True literals and bounds that cannot all hold. Only the strongest bound of a variable is kept.
struct Nogood {
  enum class Mark : std::uint8_t {
    None,
    Member,     ///< In the nogood, or resolved away.
    Implied,    ///< Follows from earlier members.
    Essential,  ///< Does not.
  };

  /// The one member from the level of the conflict. The lists hold the others.
  Atom asserting;
  std::vector<Lit> literals;
  std::vector<IntVar> bounded;

  std::vector<Mark> marks;        ///< By Boolean variable.
  std::vector<BoundNode> bounds;  ///< By integer variable and twin.

  [[nodiscard]] Atom bound_of(IntVar var) const {
    return Atom::at_least(var, bounds[var.code].value);
  }
};

}  // namespace lazuli

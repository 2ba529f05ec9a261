// The statements that propagators prune and explain with.
#pragma once

#include <cstdint>

#include "lcg/base/integer.hpp"
#include "lcg/sat/literal.hpp"

namespace lazuli {

/// An integer variable or its negated twin, so that one routine serves both bounds.
struct IntVar {
  std::uint32_t code = 0;  ///< Twice the index, plus one for the twin.

  [[nodiscard]] constexpr std::uint32_t index() const { return code >> 1; }
  [[nodiscard]] constexpr bool is_twin() const { return (code & 1) != 0; }
  constexpr IntVar operator-() const { return {code ^ 1}; }
  friend constexpr bool operator==(const IntVar&, const IntVar&) = default;
};

/// A literal, x >= v, x == v or x != v. An upper bound is a lower bound of the twin.
class Atom {
 public:
  enum class Kind : std::uint32_t { Boolean, AtLeast, Equal, NotEqual };

  constexpr Atom() = default;
  constexpr Atom(Lit lit) : code_(lit.code) {}  // NOLINT(*-explicit-*): a literal is an atom.
  static constexpr Atom at_least(IntVar var, Value value) { return {Kind::AtLeast, var, value}; }
  static constexpr Atom at_most(IntVar var, Value value) { return at_least(-var, -value); }
  static constexpr Atom equal(IntVar var, Value value) {
    return var.is_twin() ? Atom{Kind::Equal, -var, -value} : Atom{Kind::Equal, var, value};
  }

  [[nodiscard]] constexpr Kind kind() const { return kind_; }
  [[nodiscard]] constexpr bool is_boolean() const { return kind_ == Kind::Boolean; }
  [[nodiscard]] constexpr bool is_bound() const { return kind_ == Kind::AtLeast; }
  /// For a Boolean atom.
  [[nodiscard]] constexpr Lit lit() const { return {code_}; }
  /// For the others. Equal and NotEqual never speak of a twin.
  [[nodiscard]] constexpr IntVar var() const { return {code_}; }
  [[nodiscard]] constexpr Value value() const { return value_; }

  constexpr Atom operator~() const {
    if (is_boolean()) return ~lit();
    if (is_bound()) return at_most(var(), value_ - 1);
    return {kind_ == Kind::Equal ? Kind::NotEqual : Kind::Equal, var(), value_};
  }
  friend constexpr bool operator==(const Atom&, const Atom&) = default;

 private:
  constexpr Atom(Kind kind, IntVar var, Value value)
      : value_(value), code_(var.code), kind_(kind) {}

  Value value_ = 0;
  std::uint32_t code_ = 0;
  Kind kind_ = Kind::Boolean;
};

}  // namespace lazuli

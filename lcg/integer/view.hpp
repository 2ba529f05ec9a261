// The integers that propagators see.
#pragma once

#include <cstdint>

#include "lcg/base/integer.hpp"
#include "lcg/integer/atom.hpp"
#include "lcg/sat/literal.hpp"

namespace lazuli {

/// scale * base + offset with scale > 0, where the base is an integer variable, its twin, or a
/// literal taken as 0 or 1. Constants and two-valued variables so need no bounds of their own.
/// Comparing a view with a number within +-2^62 gives an Atom.
class IntView {
 public:
  constexpr IntView() = default;
  constexpr explicit IntView(IntVar var) : code_(var.code), boolean_(false) {}
  constexpr explicit IntView(Lit lit) : code_(lit.code) {}
  static IntView constant(Value value) { return IntView().affine(1, value); }

  [[nodiscard]] constexpr bool is_boolean() const { return boolean_; }
  [[nodiscard]] constexpr Lit lit() const { return {code_}; }
  [[nodiscard]] constexpr IntVar var() const { return {code_}; }
  [[nodiscard]] constexpr Value scale() const { return scale_; }
  [[nodiscard]] constexpr Value offset() const { return offset_; }
  /// The base alone.
  [[nodiscard]] constexpr IntView base() const {
    return boolean_ ? IntView(lit()) : IntView(var());
  }
  /// Equal for exactly those views that stand on one variable, in either sign.
  [[nodiscard]] constexpr std::uint32_t variable_key() const {
    return (code_ & ~1U) | (boolean_ ? 1U : 0U);
  }

  constexpr IntView operator-() const {
    IntView negated = *this;
    negated.code_ ^= 1;
    negated.offset_ = boolean_ ? -offset_ - scale_ : -offset_;
    return negated;
  }
  /// factor * view + shift. Engine::affine also checks that the values stay in range.
  [[nodiscard]] IntView affine(Value factor, Value shift) const {
    if (factor == 0) return constant(shift);
    IntView result = factor > 0 ? *this : -*this;
    const Value magnitude = factor > 0 ? factor : -factor;
    result.scale_ = checked_mul(result.scale_, magnitude);
    result.offset_ = narrow(Wide{result.offset_} * magnitude + shift);
    return result;
  }
  IntView operator+(Value shift) const { return affine(1, shift); }
  IntView operator-(Value shift) const { return affine(1, -shift); }

  constexpr Atom operator>=(Value value) const {
    const Value rest = value - offset_;
    if (boolean_) return rest <= 0 ? kTrue : rest > scale_ ? kFalse : lit();
    return Atom::at_least(var(), scale_ == 1 ? rest : ceil_div(rest, scale_));
  }
  constexpr Atom operator<=(Value value) const { return -*this >= -value; }
  constexpr Atom operator>(Value value) const { return *this >= value + 1; }
  constexpr Atom operator<(Value value) const { return *this <= value - 1; }
  constexpr Atom operator==(Value value) const {
    const Value rest = value - offset_;
    if (boolean_) return rest == 0 ? ~lit() : rest == scale_ ? lit() : kFalse;
    if (scale_ == 1) return Atom::equal(var(), rest);
    return rest % scale_ == 0 ? Atom::equal(var(), rest / scale_) : kFalse;
  }
  constexpr Atom operator!=(Value value) const { return ~(*this == value); }
  friend constexpr bool operator==(const IntView&, const IntView&) = default;

  /// The least b for which `view >= b` implies `atom`, an atom of the form `view >= v`. A lazy
  /// reason need only prove this much.
  [[nodiscard]] constexpr Value needed_lb(Atom atom) const {
    if (!boolean_) return scale_ * (atom.value() - 1) + offset_ + 1;
    return offset_ + 1 + (atom.lit() == kFalse && lit() != kFalse ? scale_ : 0);
  }
  /// The greatest b for which `view <= b` implies `atom`, an atom of the form `view <= v`.
  [[nodiscard]] constexpr Value needed_ub(Atom atom) const { return -(-*this).needed_lb(atom); }

 private:
  Value scale_ = 1;
  Value offset_ = 0;
  std::uint32_t code_ = kFalse.code;
  bool boolean_ = true;
};

}  // namespace lazuli

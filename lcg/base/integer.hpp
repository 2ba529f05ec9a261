// Exact integer arithmetic: compute the true result or refuse, never wrap.
#pragma once

#include <cstdint>

#include "lcg/base/errors.hpp"

namespace lazuli {

using Value = std::int64_t;
/// Holds any product of two values.
using Wide = __int128;

/// Variables and views stay within [-kMaxValue, kMaxValue]. The range is symmetric, and narrow
/// enough that seven such numbers can be added without a check.
inline constexpr Value kMaxValue = Value{1} << 60;

/// Returns `number`, or throws UnsupportedError if it lies outside the supported range.
inline Value narrow(Wide number) {
  if (number > kMaxValue || number < -kMaxValue) {
    throw UnsupportedError("a number may exceed the supported range of -2^60..2^60");
  }
  return static_cast<Value>(number);
}

inline Value checked_add(Value a, Value b) { return narrow(Wide{a} + b); }
inline Value checked_mul(Value a, Value b) { return narrow(Wide{a} * b); }

/// Maps every number beyond the supported range to the first value beyond it.
constexpr Value saturate(Wide number) {
  if (number > kMaxValue) return kMaxValue + 1;
  return number < -kMaxValue ? -kMaxValue - 1 : static_cast<Value>(number);
}

/// The quotient rounded towards minus infinity.
template <class Integer>
constexpr Integer floor_div(Integer a, Integer b) {
  const Integer quotient = a / b;
  return a % b != 0 && (a < 0) != (b < 0) ? quotient - 1 : quotient;
}

/// The quotient rounded towards plus infinity.
template <class Integer>
constexpr Integer ceil_div(Integer a, Integer b) {
  const Integer quotient = a / b;
  return a % b != 0 && (a < 0) == (b < 0) ? quotient + 1 : quotient;
}

}  // namespace lazuli

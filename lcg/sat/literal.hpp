// Boolean variables and their literals.
#pragma once

#include <compare>
#include <cstdint>

namespace lazuli {

/// Variable 0 is the constant true, so the others have the numbers that DIMACS gives them.
using BoolVar = std::uint32_t;

struct Lit {
  std::uint32_t code = 0;  ///< Twice the variable, plus one if negated.

  static constexpr Lit of(BoolVar var, bool value = true) { return {2 * var + (value ? 0 : 1)}; }
  static constexpr Lit from_dimacs(std::int32_t number) {
    return of(static_cast<BoolVar>(number < 0 ? -number : number), number > 0);
  }

  [[nodiscard]] constexpr BoolVar var() const { return code >> 1; }
  [[nodiscard]] constexpr bool negated() const { return (code & 1) != 0; }
  [[nodiscard]] constexpr std::int32_t to_dimacs() const {
    const auto number = static_cast<std::int32_t>(var());
    return negated() ? -number : number;
  }
  constexpr Lit operator~() const { return {code ^ 1}; }
  friend constexpr auto operator<=>(const Lit&, const Lit&) = default;
};

inline constexpr Lit kTrue = Lit::of(0);
inline constexpr Lit kFalse = ~kTrue;

enum class Truth : std::int8_t { False = -1, Unknown = 0, True = 1 };

}  // namespace lazuli

// What the reader refuses, so that a small file cannot exhaust the stack or the memory.
#pragma once

#include <cstddef>

namespace lazuli::xcsp3 {

inline constexpr std::size_t kMaxElementDepth = 256;
/// The rest of the program recurses over expressions, and must fit a stack of 8 MB.
inline constexpr std::size_t kMaxExpressionDepth = 1000;
/// Over all the arrays of an instance, holes included.
inline constexpr std::size_t kMaxVariables = 20'000'000;
/// After its compact forms have been expanded.
inline constexpr std::size_t kMaxListLength = 20'000'000;

}  // namespace lazuli::xcsp3

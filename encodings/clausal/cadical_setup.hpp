// What every use of CaDiCaL has in common.
#pragma once

#include <cadical.hpp>
#include <cstdint>

#include "lcg/strategy/run.hpp"

namespace lazuli::clausal {

/// Before any other call but `set`.
inline void configure(CaDiCaL::Solver& solver, std::uint64_t seed) {
  constexpr std::uint64_t kSeeds = 2'000'000'000;  // The range of its option.
  solver.set("quiet", 1);
  solver.set("seed", static_cast<int>(seed % kSeeds));
  // Newer versions would add variables of their own; older ones ignore the option.
  solver.set("factor", 0);
}

inline Status status_after_solving(CaDiCaL::Solver& solver) {
  constexpr int kSatisfiable = 10;
  constexpr int kUnsatisfiable = 20;
  const int result = solver.solve();
  if (result == kSatisfiable) return Status::Satisfiable;
  return result == kUnsatisfiable ? Status::Unsatisfiable : Status::Unknown;
}

}  // namespace lazuli::clausal

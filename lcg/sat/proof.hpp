// Where the clause engine reports what it derives and forgets.
#pragma once

#include <cstdint>
#include <span>

namespace lazuli {

/// Receives a DRAT proof step by step. Literals are signed variable numbers, as in DIMACS.
class ProofSink {
 public:
  virtual ~ProofSink() = default;
  virtual void add(std::span<const std::int32_t> clause) = 0;
  virtual void remove(std::span<const std::int32_t> clause) = 0;
};

}  // namespace lazuli

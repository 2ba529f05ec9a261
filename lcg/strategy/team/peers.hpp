// The other processes of a run.
#pragma once

#include "lcg/base/statistics.hpp"

namespace lazuli {

class Board;

/// All of them build the same problem with the same options.
class Peers {
 public:
  virtual ~Peers() = default;
  /// Number 0 deals the cubes, and has the answer.
  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;
  /// Keeps this board in step with theirs, until it is called with null.
  virtual void attach(Board* board) = 0;
  /// Adds the traffic so far, or throws what went wrong in the exchange.
  virtual void conclude(Statistics& statistics) = 0;
};

}  // namespace lazuli

// A watcher for tests and debugging.
#pragma once

#include <span>
#include <string_view>

#include "lcg/integer/atom.hpp"

namespace lazuli {

class Auditor {
 public:
  virtual ~Auditor() = default;
  /// Sees each pruning, failure and learnt clause just before it takes effect. `source` is the
  /// propagator's name; `conclusion` is kFalse for a failure or a clause.
  virtual void audit(std::string_view source, std::span<const Atom> premises, Atom conclusion) = 0;
};

}  // namespace lazuli

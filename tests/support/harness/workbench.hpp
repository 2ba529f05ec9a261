// An engine for tests of single situations: wide domains, known counts, and exact reasons.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli::harness {

class Workbench {
 public:
  Engine& engine() { return engine_; }
  IntView integer(Value min, Value max) { return engine_.new_int(min, max); }
  [[nodiscard]] Interval bounds(const IntView& x) const { return {engine_.lb(x), engine_.ub(x)}; }

  /// Propagates, then decides each atom in turn and propagates. Returns false on a conflict.
  [[nodiscard]] bool assume(std::initializer_list<Atom> atoms = {});
  /// The number of ways to fix the views without a conflict.
  std::int64_t count(const std::vector<IntView>& views);
  /// Whether the first pruning to imply `atom` gives just these atoms for it, root facts aside.
  bool has_reason(Atom atom, std::initializer_list<Atom> expected);

 private:
  [[nodiscard]] std::vector<Atom> without_root_facts(const std::vector<Atom>& atoms) const;

  StopToken stop_;
  Engine engine_{stop_};
};

}  // namespace lazuli::harness

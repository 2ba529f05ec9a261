// Tries both values of each Boolean at level 0, and keeps what fails or what both imply.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// It works in rounds, each a small part of the work so far. They grow rare while they find
/// nothing.
class Prober {
 public:
  /// The first round is due after `first` ticks.
  Prober(Engine& engine, std::int64_t first) : engine_(engine), due_at_(engine.work() + first) {}

  [[nodiscard]] bool is_due() const { return engine_.work() >= due_at_; }
  /// Starts and ends at a fixpoint of level 0, unless it proves the problem infeasible.
  void run();
  [[nodiscard]] std::int64_t found() const { return found_; }

 private:
  void probe(Lit lit);

  Engine& engine_;
  std::int64_t due_at_;
  BoolVar next_ = 0;
  std::int64_t found_ = 0;
  std::vector<Atom> implied_;
};

}  // namespace lazuli

// Finds the decisions that some true atoms rest on.
#pragma once

#include <span>
#include <vector>

#include "lcg/search/antecedents.hpp"

namespace lazuli {

class Blame {
 public:
  explicit Blame(Engine& engine) : engine_(engine), antecedents_(engine) {}

  /// The decisions that, with the constraints, imply all of `atoms`. Lasts until the next call.
  const std::vector<Lit>& decisions_behind(std::span<const Atom> atoms);

 private:
  struct Collector;

  Engine& engine_;
  Antecedents antecedents_;
  std::vector<Lit> decisions_;
  std::vector<Lit> literals_;
  std::vector<std::int32_t> changes_;
  std::vector<bool> seen_literals_;
  std::vector<bool> seen_changes_;
};

}  // namespace lazuli

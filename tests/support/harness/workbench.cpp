#include "tests/support/harness/workbench.hpp"

#include <algorithm>

namespace lazuli::harness {

bool Workbench::assume(std::initializer_list<Atom> atoms) {
  return engine_.propagate() && std::all_of(atoms.begin(), atoms.end(), [this](Atom atom) {
           if (engine_.is_false(atom)) return false;
           engine_.decide(atom);
           return engine_.propagate();
         });
}

std::int64_t Workbench::count(const std::vector<IntView>& views) {
  if (!engine_.propagate()) return 0;
  const auto open = std::find_if(views.begin(), views.end(),
                                 [this](const IntView& x) { return !engine_.is_fixed(x); });
  if (open == views.end()) return 1;
  const std::uint32_t level = engine_.level();
  const Atom lower_half = *open <= engine_.lb(*open) + (engine_.ub(*open) - engine_.lb(*open)) / 2;
  std::int64_t total = 0;
  for (const Atom half : {lower_half, ~lower_half}) {
    engine_.decide(half);
    total += count(views);
    engine_.backtrack(level);
  }
  return total;
}

std::vector<Atom> Workbench::without_root_facts(const std::vector<Atom>& atoms) const {
  std::vector<Atom> unused;
  const Explanation root(engine_.trail(), engine_.domains(), Moment{}, unused);
  std::vector<Atom> rest;
  for (const Atom atom : atoms) {
    if (root.is_true(atom)) continue;
    rest.push_back(atom.is_boolean() ? engine_.domains().meaning(atom.lit()) : atom);
  }
  return rest;
}

bool Workbench::has_reason(Atom atom, std::initializer_list<Atom> expected) {
  for (const Inference& inference : engine_.inferences()) {
    const Atom pruned = inference.atom;
    const bool is_weaker_bound = atom.is_bound() && pruned.is_bound() &&
                                 atom.var() == pruned.var() && atom.value() <= pruned.value();
    if (!is_weaker_bound && without_root_facts({pruned}) != std::vector{atom}) continue;
    std::vector<Atom> reason;
    engine_.explain(inference, is_weaker_bound ? atom : pruned, reason);
    reason = without_root_facts(reason);
    return std::is_permutation(reason.begin(), reason.end(), expected.begin(), expected.end());
  }
  return false;
}

}  // namespace lazuli::harness

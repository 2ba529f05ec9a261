#include "lcg/search/blame.hpp"

namespace lazuli {

/// Queues each node once.
struct Blame::Collector {
  Blame& owner;

  [[nodiscard]] bool literal(Lit lit) const {
    if (!owner.seen_literals_[lit.var()] && owner.engine_.trail().assignment(lit.var()).level > 0) {
      owner.seen_literals_[lit.var()] = true;
      owner.literals_.push_back(lit);
    }
    return true;
  }

  [[nodiscard]] bool bound(IntVar /*var*/, BoundNode node) const {
    if (!owner.seen_changes_[node.change]) {
      owner.seen_changes_[node.change] = true;
      owner.changes_.push_back(node.change);
    }
    return true;
  }
};

const std::vector<Lit>& Blame::decisions_behind(std::span<const Atom> atoms) {
  const Trail& trail = engine_.trail();
  const std::vector<BoundChange>& changes = engine_.domains().changes();
  seen_literals_.resize(trail.variables());
  if (seen_changes_.size() < changes.size()) seen_changes_.resize(changes.size());
  decisions_.clear();

  const Collector collector{*this};
  for (const Atom atom : atoms) antecedents_.visit(atom, collector);
  std::size_t next_literal = 0;
  std::size_t next_change = 0;
  while (next_literal < literals_.size() || next_change < changes_.size()) {
    if (next_change < changes_.size()) {
      const std::int32_t change = changes_[next_change++];
      antecedents_.visit_premises(BoundNode{changes[change].value, change}, collector);
      continue;
    }
    const Lit lit = literals_[next_literal++];
    if (trail.assignment(lit.var()).reason.kind == Reason::Kind::Decision)
      decisions_.push_back(lit);
    antecedents_.visit_premises(lit, collector);
  }

  for (const Lit lit : literals_) seen_literals_[lit.var()] = false;
  for (const std::int32_t change : changes_) seen_changes_[change] = false;
  literals_.clear();
  changes_.clear();
  return decisions_;
}

}  // namespace lazuli

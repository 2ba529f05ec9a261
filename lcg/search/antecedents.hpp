// The implication graph. Its nodes are assigned literals and changes of bounds.
#pragma once

#include <cstdint>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// A true bound, with the first change that implies it.
struct BoundNode {
  Value value = 0;
  std::int32_t change = kNoChange;
};

/// Walks over the premises of a node. A visitor has `bool literal(Lit)` and `bool bound(IntVar,
/// BoundNode)`, and ends the walk by returning false; it may start further walks. Facts of level 0
/// may be shown as literals, never as bounds.
///
/// A literal that stands for a bound is shown as that bound, so that bounds on one variable can be
/// compared. It is a node of its own only as the premise of the change that it caused.
class Antecedents {
 public:
  explicit Antecedents(Engine& engine)
      : engine_(engine), trail_(engine.trail()), domains_(engine.domains()) {}

  /// Shows a true atom as the nodes that make it true.
  template <class Visitor>
  bool visit(Atom atom, Visitor& visitor) {
    if (atom.is_boolean()) return visit(atom.lit(), visitor);
    if (atom.is_bound()) return visit_bound(atom, visitor);
    if (const std::optional<Lit> lit = domains_.find_literal(atom)) return visitor.literal(*lit);
    const IntView x(atom.var());
    const Value value = atom.value();
    if (atom.kind() == Atom::Kind::Equal) {
      return visit_bound(x >= value, visitor) && visit_bound(x <= value, visitor);
    }
    if (!domains_.initial(x.var()).contains(value)) return true;
    return visit_bound(value < engine_.lb(x) ? x > value : x < value, visitor);
  }

  template <class Visitor>
  bool visit(Lit lit, Visitor& visitor) {
    const Atom meaning = domains_.meaning(lit);
    return meaning.is_bound() ? visit_bound(meaning, visitor) : visitor.literal(lit);
  }

  /// A decision has no premises.
  template <class Visitor>
  bool visit_premises(Lit lit, Visitor& visitor) {
    const Reason reason = trail_.assignment(lit.var()).reason;
    if (reason.kind == Reason::Kind::Clause) {
      for (const Lit other : engine_.clauses()[reason.data]) {
        if (other != lit && !visit(~other, visitor)) return false;
      }
      return true;
    }
    if (reason.kind == Reason::Kind::Literal) return visit(Lit{reason.data}, visitor);
    const std::size_t start = stack_.size();
    const Atom meaning = domains_.meaning(lit);
    if (reason.kind == Reason::Kind::Inference) {
      engine_.recall(reason.data, engine_.inferences()[reason.data].atom, stack_);
    } else if (reason.kind == Reason::Kind::Bound) {
      const IntVar var{reason.data};
      stack_.push_back(Atom::at_least(var, (var.is_twin() ? -1 : 1) * meaning.value() + 1));
    } else if (reason.kind == Reason::Kind::Fixed) {
      stack_.push_back(Atom::at_least(meaning.var(), meaning.value()));
      stack_.push_back(Atom::at_most(meaning.var(), meaning.value()));
    }
    return visit_stack(start, visitor);
  }

  /// Explains no more of the change than `node` needs.
  template <class Visitor>
  bool visit_premises(BoundNode node, Visitor& visitor) {
    const BoundChange& change = domains_.changes()[node.change];
    if (change.reason.kind == Reason::Kind::Literal) {
      return visitor.literal(Lit{change.reason.data});
    }
    const std::size_t start = stack_.size();
    if (change.reason.kind == Reason::Kind::Skip) {
      domains_.explain_skip(change, node.value, stack_);
    } else {
      const Atom inferred = engine_.inferences()[change.reason.data].atom;
      const Atom needed = Atom::at_least(change.var, node.value);
      engine_.recall(change.reason.data, inferred.is_bound() ? needed : inferred, stack_);
    }
    return visit_stack(start, visitor);
  }

 private:
  template <class Visitor>
  bool visit_bound(Atom bound, Visitor& visitor) {
    const std::int32_t change = domains_.first_change_implying(bound.var(), bound.value());
    return change == kNoChange || visitor.bound(bound.var(), {bound.value(), change});
  }

  template <class Visitor>
  bool visit_stack(std::size_t start, Visitor& visitor) {
    const std::size_t end = stack_.size();
    engine_.spend(1 + static_cast<std::int64_t>(end - start));
    std::size_t next = start;
    while (next < end && visit(stack_[next], visitor)) ++next;
    stack_.resize(start);
    return next == end;
  }

  Engine& engine_;
  const Trail& trail_;
  const Domains& domains_;
  std::vector<Atom> stack_;  // The reasons of all the walks under way.
};

}  // namespace lazuli

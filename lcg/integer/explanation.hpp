// The domains as they were just before a pruning, and the reason being built from them.
#pragma once

#include <cstdint>
#include <vector>

#include "lcg/integer/domains.hpp"
#include "lcg/integer/view.hpp"
#include "lcg/sat/trail.hpp"

namespace lazuli {

/// A point in the current branch: the lengths of the two trails.
struct Moment {
  std::uint32_t literals = 0;
  std::uint32_t changes = 0;
};

class Explanation {
 public:
  Explanation(const Trail& trail, const Domains& domains, Moment moment, std::vector<Atom>& reason)
      : trail_(trail), domains_(domains), moment_(moment), reason_(reason) {}

  /// Atoms that hold at level 0 may be added; they cost next to nothing.
  void add(Atom atom) { reason_.push_back(atom); }

  [[nodiscard]] Value lb(const IntView& x) const {
    if (x.is_boolean()) return x.offset() + (is_true(x.lit()) ? x.scale() : 0);
    return x.scale() * domains_.lb_before(x.var(), moment_.changes) + x.offset();
  }
  [[nodiscard]] Value ub(const IntView& x) const { return -lb(-x); }
  [[nodiscard]] bool is_fixed(const IntView& x) const { return lb(x) == ub(x); }
  [[nodiscard]] bool contains(const IntView& x, Value value) const { return !is_true(x != value); }

  [[nodiscard]] bool is_true(Lit lit) const {
    if (!trail_.is_true(lit)) return false;
    const Trail::Assignment& assignment = trail_.assignment(lit.var());
    if (assignment.reason.kind == Reason::Kind::Bound && domains_.meaning(lit).is_bound()) {
      return is_true(domains_.meaning(lit));
    }
    return assignment.level == 0 || assignment.position < moment_.literals;
  }
  [[nodiscard]] bool is_true(Atom atom) const;
  [[nodiscard]] bool is_false(Lit lit) const { return is_true(~lit); }
  [[nodiscard]] bool is_false(Atom atom) const { return is_true(~atom); }

  /// What is known at level 0 needs no mention in a reason.
  [[nodiscard]] bool holds_at_root(Lit lit) const { return trail_.is_fact(lit); }
  [[nodiscard]] Value root_lb(const IntView& x) const {
    if (x.is_boolean()) return x.offset() + (holds_at_root(x.lit()) ? x.scale() : 0);
    return x.scale() * domains_.root_lb(x.var()) + x.offset();
  }
  [[nodiscard]] Value root_ub(const IntView& x) const { return -root_lb(-x); }

 private:
  const Trail& trail_;
  const Domains& domains_;
  Moment moment_;
  std::vector<Atom>& reason_;
};

}  // namespace lazuli

// The bounds of the integer variables, their trail, and the literals that stand for their atoms.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lcg/base/domain.hpp"
#include "lcg/integer/atom.hpp"
#include "lcg/integer/literal_index.hpp"
#include "lcg/sat/trail.hpp"

namespace lazuli {

/// One step of a lower bound.
struct BoundChange {
  Value value;
  Value old_value;
  IntVar var;
  std::int32_t previous;  ///< The variable's change before this one, or kNoChange.
  Reason reason;
  std::uint32_t level;
  std::uint32_t position;  ///< How many literals were on the Boolean trail before it.
};

inline constexpr std::int32_t kNoChange = -1;

/// Literals and bounds are always in step: moving a bound sets the literals that it decides, and
/// setting a literal moves the bounds, at once and without any clause. Both bounds are always
/// values of the domain. Making an undecided atom true therefore never fails.
///
/// A literal for x == v is only ever made while that atom is undecided. The least and the
/// greatest value of a variable have none: a bound says the same.
class Domains {
 public:
  explicit Domains(Trail& trail) : trail_(trail) {}

  IntVar add_variable(Domain domain);
  [[nodiscard]] std::uint32_t variables() const {
    return static_cast<std::uint32_t>(variables_.size());
  }

  [[nodiscard]] Value lb(IntVar var) const { return lower_[var.code]; }
  [[nodiscard]] Value ub(IntVar var) const { return -lb(-var); }
  [[nodiscard]] Value root_lb(IntVar var) const { return root_lower_[var.code]; }
  [[nodiscard]] bool is_fixed(IntVar var) const { return lb(var) == ub(var); }
  /// The domain that the variable, not its twin, was made with.
  [[nodiscard]] const Domain& initial(IntVar var) const { return variables_[var.index()].initial; }
  /// The least value left that is at least `value`, which must lie within the bounds.
  [[nodiscard]] Value next_value(IntVar var, Value value) const;
  /// No less than the number of values left; exact with a literal for each value, or with no hole.
  [[nodiscard]] Value size_estimate(IntVar var) const;

  [[nodiscard]] Truth truth(Atom atom) const {
    if (atom.is_boolean()) return trail_.value(atom.lit());
    if (!atom.is_bound()) return value_truth(atom);
    if (lb(atom.var()) >= atom.value()) return Truth::True;
    return ub(atom.var()) < atom.value() ? Truth::False : Truth::Unknown;
  }

  /// The atom that a literal stands for, which is the literal itself if it is a plain Boolean.
  [[nodiscard]] Atom meaning(Lit lit) const {
    return lit.code < meanings_.size() ? meanings_[lit.code] : lit;
  }
  /// The one form in which an atom that is undecided at level 0 can have a literal.
  [[nodiscard]] Atom canonical(Atom atom) const;
  /// The literal of a canonical atom.
  [[nodiscard]] std::optional<Lit> find_literal(Atom atom) const;
  /// Makes `lit` stand for a canonical atom that has no literal.
  void link(Atom atom, Lit lit);
  /// Takes their meaning from those variables, of the ones `unused` marks, that hold no fact about
  /// a domain, and returns them. Only at level 0.
  std::vector<BoolVar> unlink(const std::vector<bool>& unused);

  /// Moves the lower bound to `value`, which must be above it and at most the upper bound.
  void raise(IntVar var, Value value, Reason reason);
  /// Must follow each assignment of a literal that this class did not make itself.
  void follow(Lit lit) {
    if (lit.code < meanings_.size() && !meanings_[lit.code].is_boolean()) apply(lit);
  }

  [[nodiscard]] const std::vector<BoundChange>& changes() const { return changes_; }
  /// The first change that made a true bound true, or kNoChange if it holds at level 0.
  [[nodiscard]] std::int32_t first_change_implying(IntVar var, Value value) const {
    if (value <= root_lb(var)) return kNoChange;
    return walk_back(var, [&](std::int32_t change) { return changes_[change].value >= value; });
  }
  /// The lower bound as it was when there were `count` changes.
  [[nodiscard]] Value lb_before(IntVar var, std::uint32_t count) const {
    const auto is_later = [count](std::int32_t change) {
      return change >= static_cast<std::int32_t>(count);
    };
    return is_later(latest_[var.code]) ? changes_[walk_back(var, is_later)].old_value : lb(var);
  }
  /// Appends the reason why a change that skipped removed values gives `var >= value`.
  void explain_skip(const BoundChange& change, Value value, std::vector<Atom>& reason) const;

  /// Keeps the first `changes` changes, and must be told of each literal that is unassigned.
  void backtrack(std::uint32_t changes);
  void on_unassigned(Lit lit) {
    if (lit.code < meanings_.size() && meanings_[lit.code].kind() == Atom::Kind::NotEqual) {
      ++variables_[meanings_[lit.code].var().index()].values_left;
    }
  }
  /// Forgets the changes of level 0; their bounds stay.
  void forget_root() { changes_.clear(); }

 private:
  struct Variable {
    LiteralIndex bounds;  // For x >= v.
    LiteralIndex values;  // For x == v.
    Domain initial;
    Value initial_size;
    Value values_left;  // The initial size, less the literals of `values` that are false.
  };

  /// The earliest change of `var` that passes a test which its latest change passes. Conflict
  /// analysis moves back in time, so starting where the last walk ended keeps it linear even when a
  /// bound has crept through very many changes.
  template <class Test>
  std::int32_t walk_back(IntVar var, Test passes) const {
    std::int32_t change = latest_[var.code];
    const auto can_go_on = [&] {
      return changes_[change].previous != kNoChange && passes(changes_[change].previous);
    };
    if (!can_go_on()) return change;
    std::int32_t& cursor = cursors_[var.code];
    if (cursor < change && changes_[cursor].var == var && passes(cursor)) change = cursor;
    while (can_go_on()) change = changes_[change].previous;
    return cursor = change;
  }

  [[nodiscard]] Truth value_truth(Atom atom) const;
  void apply(Lit lit);
  void fix(IntVar var, Value value, Reason reason);
  void remove_values(Variable& variable, Value min, Value max, Reason reason);
  void push(IntVar var, Value value, Reason reason);
  void settle(IntVar var);

  Trail& trail_;
  std::vector<Value> lower_;
  std::vector<Value> root_lower_;
  std::vector<std::int32_t> latest_;
  mutable std::vector<std::int32_t> cursors_;  // Hints only; they may be out of date.
  std::vector<Variable> variables_;
  std::vector<BoundChange> changes_;
  std::vector<Atom> meanings_;  // By literal, up to the last one that has a meaning.
};

}  // namespace lazuli

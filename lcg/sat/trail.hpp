// The values of the Booleans, in the order in which they were set, with their reasons.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lcg/sat/literal.hpp"

namespace lazuli {

/// Why a literal is true or a bound has moved.
struct Reason {
  enum class Kind : std::uint32_t {
    Decision,
    Literal,    ///< `data` is the code of one true literal that implies it.
    Clause,     ///< `data` is the clause.
    Inference,  ///< `data` is the number of a propagator's inference.
    Bound,      ///< A literal follows the lower bound of the integer variable `data`.
    Fixed,      ///< A literal for x == v follows both bounds of x.
    Skip,       ///< A bound steps over values that were already removed.
  };
  Kind kind = Kind::Decision;
  std::uint32_t data = 0;

  static constexpr Reason implied_by(Lit lit) { return {Kind::Literal, lit.code}; }
};

class Trail {
 public:
  struct Assignment {
    std::uint32_t level = 0;
    std::uint32_t position = 0;
    Reason reason;
  };

  Trail() { assign(Lit::of(add_variable()), {}); }

  BoolVar add_variable() {
    values_.resize(values_.size() + 2, Truth::Unknown);
    assignments_.emplace_back();
    literals_.emplace_back();
    return variables() - 1;
  }
  [[nodiscard]] std::uint32_t variables() const {
    return static_cast<std::uint32_t>(assignments_.size());
  }

  [[nodiscard]] Truth value(Lit lit) const { return values_[lit.code]; }
  [[nodiscard]] bool is_true(Lit lit) const { return value(lit) == Truth::True; }
  [[nodiscard]] bool is_false(Lit lit) const { return value(lit) == Truth::False; }
  [[nodiscard]] bool is_free(BoolVar var) const { return value(Lit::of(var)) == Truth::Unknown; }
  [[nodiscard]] const Assignment& assignment(BoolVar var) const { return assignments_[var]; }
  /// Whether it is true at level 0.
  [[nodiscard]] bool is_fact(Lit lit) const {
    return is_true(lit) && assignment(lit.var()).level == 0;
  }
  /// Indexed by literal code. It stays valid until a variable is added.
  [[nodiscard]] const Truth* values() const { return values_.data(); }

  [[nodiscard]] std::uint32_t size() const { return size_; }
  Lit operator[](std::uint32_t position) const { return literals_[position]; }
  [[nodiscard]] std::uint32_t level() const { return level_; }
  /// The position of the first literal above `level`, which must be below the current level.
  [[nodiscard]] std::uint32_t end_of_level(std::uint32_t level) const { return ends_[level]; }

  void open_level() {
    ends_.push_back(size_);
    ++level_;
  }

  void assign(Lit lit, Reason reason) {
    set(lit, {level_, size_, reason});
    literals_[size_++] = lit;
  }

  /// Sets a new literal for a bound that has held since `level`. It is in no clause yet, so it
  /// has nothing to propagate and needs no place in the order.
  void assign_in_the_past(Lit lit, std::uint32_t level) {
    set(lit, {level, 0, {Reason::Kind::Bound}});
    if (late_.size() <= level) late_.resize(level + 1);
    late_[level].push_back(lit);
  }

  /// Sets or clears a variable that is in no clause, without a trace on the trail.
  void retire(BoolVar var) { set(Lit::of(var), {}); }
  void revive(BoolVar var) { clear(Lit::of(var)); }

  /// Forgets the order of the facts at level 0; they stay true.
  void forget_root() { size_ = 0; }

  /// Undoes every level above `level`, and shows each literal that was true to `on_undo`.
  template <class OnUndo>
  void backtrack(std::uint32_t level, OnUndo on_undo) {
    const auto undo = [&](Lit lit) {
      clear(lit);
      on_undo(lit);
    };
    for (const Lit lit : std::span(literals_).subspan(ends_[level], size_ - ends_[level]))
      undo(lit);
    for (std::uint32_t above = level + 1; above <= level_ && above < late_.size(); ++above) {
      for (const Lit lit : late_[above]) undo(lit);
      late_[above].clear();
    }
    size_ = ends_[level];
    ends_.resize(level);
    level_ = level;
  }

 private:
  void set(Lit lit, Assignment assignment) {
    values_[lit.code] = Truth::True;
    values_[(~lit).code] = Truth::False;
    assignments_[lit.var()] = assignment;
  }
  void clear(Lit lit) { values_[lit.code] = values_[(~lit).code] = Truth::Unknown; }

  std::vector<Truth> values_;
  std::vector<Assignment> assignments_;
  std::vector<Lit> literals_;  // Always has room for every variable.
  std::uint32_t size_ = 0;
  std::uint32_t level_ = 0;
  std::vector<std::uint32_t> ends_;
  std::vector<std::vector<Lit>> late_;  // By level.
};

}  // namespace lazuli

#include "lcg/search/phases.hpp"

#include <algorithm>

namespace lazuli {

void Phases::reset(BoolVar var) {
  if (saved_.size() <= var) {
    const std::size_t size = engine_.trail().variables();
    for (std::vector<Truth>* phases : {&saved_, &target_, &best_}) phases->resize(size);
  }
  saved_[var] = target_[var] = best_[var] = Truth::Unknown;
}

void Phases::add_cost(const IntView& x) {
  if (engine_.is_fixed(x)) return;
  if (wishes_.size() <= x.variable_key()) wishes_.resize(x.variable_key() + std::size_t{1});
  const bool negated = x.is_boolean() ? x.lit().negated() : x.var().is_twin();
  wishes_[x.variable_key()] = negated ? Truth::True : Truth::False;
}

bool Phases::change_style() {
  style_ = static_cast<Style>((static_cast<int>(style_) + 1) % 3);
  return !wishes_.empty();
}

void Phases::offer_target(std::uint32_t length) {
  const auto record = [&](std::vector<Truth>& phases, std::uint32_t& longest) {
    if (length <= longest) return;
    longest = length;
    for (std::uint32_t position = 0; position < length; ++position) {
      const Lit lit = engine_.trail()[position];
      phases[lit.var()] = phase_of(lit);
    }
  };
  record(target_, target_length_);
  record(best_, best_length_);
}

void Phases::follow_solution() {
  solution_.resize(engine_.trail().variables());
  for (BoolVar var = 0; var < solution_.size(); ++var) {
    solution_[var] = engine_.is_true(Lit::of(var));
  }
  solution_values_.resize(engine_.domains().variables());
  for (std::uint32_t index = 0; index < solution_values_.size(); ++index) {
    solution_values_[index] = engine_.domains().lb({2 * index});
  }
}

void Phases::follow(std::span<const Atom> equalities) {
  if (solution_.empty()) follow_solution();
  for (Atom atom : equalities) {
    if (atom.is_boolean()) atom = engine_.domains().meaning(atom.lit());
    if (atom.is_boolean() && atom.lit().var() < solution_.size()) {
      solution_[atom.lit().var()] = !atom.lit().negated();
    } else if (atom.kind() == Atom::Kind::Equal && atom.var().index() < solution_values_.size()) {
      solution_values_[atom.var().index()] = atom.value();
    }
  }
}

void Phases::rephase() {
  const std::int64_t step = rephasings_++ % 4;
  for (BoolVar var = 1; var < saved_.size(); ++var) {
    if (step % 2 == 1) {
      saved_[var] = phase_of(Lit::of(var, (wish(var) == Truth::True) == (step == 3)));
    } else if (best_[var] != Truth::Unknown) {
      saved_[var] = best_[var];
    }
  }
  target_ = saved_;
  target_length_ = 0;
  if (step % 2 == 0) best_length_ = 0;
}

std::optional<bool> Phases::in_solution(BoolVar var) const {
  const Atom atom = engine_.domains().meaning(Lit::of(var));
  if (atom.is_boolean()) {
    return var < solution_.size() ? std::optional(solution_[var]) : std::nullopt;
  }
  if (atom.var().index() >= solution_values_.size()) return std::nullopt;
  const Value value = solution_values_[atom.var().index()];
  return atom.is_bound() ? value >= atom.value() : value == atom.value();
}

Truth Phases::wish(BoolVar var) const {
  if (wishes_.empty()) return Truth::Unknown;
  const Truth own = wish(IntView(Lit::of(var)));
  const Atom atom = engine_.domains().meaning(Lit::of(var));
  return own == Truth::Unknown && atom.is_bound() ? wish(IntView(atom.var())) : own;
}

Lit Phases::choose(BoolVar var, bool use_target) const {
  const Truth wished = wish(var);
  if (style_ == Style::Optimistic && wished != Truth::Unknown) {
    return Lit::of(var, wished == Truth::True);
  }
  if (style_ != Style::Free && !solution_.empty()) {
    if (const std::optional<bool> value = in_solution(var)) return Lit::of(var, *value);
  }
  const Truth phase = use_target && target_[var] != Truth::Unknown ? target_[var] : saved_[var];
  return Lit::of(var, (phase == Truth::Unknown ? wished : phase) == Truth::True);
}

std::optional<Value> Phases::solution_value(IntVar var) const {
  if (style_ == Style::Free || var.index() >= solution_values_.size()) return std::nullopt;
  if (style_ == Style::Optimistic && wish(IntView(var)) != Truth::Unknown) return std::nullopt;
  return var.is_twin() ? -solution_values_[var.index()] : solution_values_[var.index()];
}

}  // namespace lazuli

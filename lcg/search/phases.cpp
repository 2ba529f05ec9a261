#include "lcg/search/phases.hpp"

#include <algorithm>

namespace lazuli {

void Phases::reset(BoolVar var) {
  if (saved_.size() <= var) {
    const std::size_t size = engine_.trail().variables();
    for (std::vector<Truth>* phases : {&saved_, &target_, &best_}) phases->resize(size);
    prefers_true_.resize(size);
  }
  saved_[var] = target_[var] = best_[var] = Truth::Unknown;
}

void Phases::prefer_low(const IntView& x) {
  if (engine_.is_fixed(x)) return;
  if (x.is_boolean()) {
    prefers_true_[x.lit().var()] = x.lit().negated();
  } else {
    high_.resize(engine_.domains().variables());
    high_[x.var().index()] = x.var().is_twin();
  }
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

void Phases::rephase() {
  const std::int64_t step = rephasings_++ % 4;
  for (BoolVar var = 1; var < saved_.size(); ++var) {
    if (step % 2 == 1) {
      saved_[var] = phase_of(Lit::of(var, preferred(var) == (step == 3)));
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

bool Phases::preferred(BoolVar var) const {
  const Atom atom = engine_.domains().meaning(Lit::of(var));
  return atom.is_bound() ? prefers_high(atom.var()) : prefers_true_[var];
}

Lit Phases::choose(BoolVar var, bool use_target) const {
  if (has_solution()) {
    if (const std::optional<bool> value = in_solution(var)) return Lit::of(var, *value);
  }
  const Truth phase = use_target && target_[var] != Truth::Unknown ? target_[var] : saved_[var];
  return Lit::of(var, phase == Truth::Unknown ? preferred(var) : phase == Truth::True);
}

std::optional<Value> Phases::solution_value(const IntView& x) const {
  if (x.is_boolean()) {
    const std::optional<bool> value = in_solution(x.lit().var());
    if (!value) return std::nullopt;
    return x.offset() + (*value != x.lit().negated() ? x.scale() : 0);
  }
  if (x.var().index() >= solution_values_.size()) return std::nullopt;
  return x.scale() * (x.var().is_twin() ? -1 : 1) * solution_values_[x.var().index()] + x.offset();
}

}  // namespace lazuli

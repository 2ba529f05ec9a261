#include "propagators/arithmetic/linear_sum.hpp"

#include <numeric>
#include <utility>

#include "lcg/base/sort.hpp"

namespace lazuli {
namespace {

/// Adds a product of two values to a total, and refuses long before 128 bits could overflow.
Wide accumulate(Wide total, Wide product) {
  total += product;
  narrow(total >> 64);
  return total;
}

}  // namespace

void LinearSum::add_term(const IntView& base, Value coefficient) {
  if (coefficient > 0) {
    terms_.push_back({base, coefficient});
  } else if (coefficient < 0) {
    terms_.push_back({(-base).base(), -coefficient});
    if (base.is_boolean()) constant_ += coefficient;  // -b = not b - 1
  }
}

LinearSum& LinearSum::add(const IntView& x, Value factor) {
  constant_ = accumulate(constant_, Wide{x.offset()} * factor);
  add_term(x.base(), checked_mul(x.scale(), factor));
  return *this;
}

LinearSum& LinearSum::add(const LinearSum& other, Value factor) {
  const bool is_unit = factor == 1 || factor == -1;
  constant_ = accumulate(constant_, (is_unit ? other.constant_ : narrow(other.constant_)) * factor);
  for (const Term& term : other.terms_) add_term(term.base, checked_mul(term.coefficient, factor));
  return *this;
}

void LinearSum::normalize(const Engine& engine) {
  std::vector<Term> old = std::exchange(terms_, {});
  sort_stably(old, [](const Term& a, const Term& b) {
    return a.base.variable_key() < b.base.variable_key();
  });
  for (auto term = old.begin(); term != old.end();) {
    const IntView base = term->base;
    Wide coefficient = 0;
    for (; term != old.end() && term->base.variable_key() == base.variable_key(); ++term) {
      const bool opposite = !(term->base == base);
      coefficient += opposite ? -term->coefficient : term->coefficient;
      if (opposite && base.is_boolean()) constant_ += term->coefficient;
    }
    if (engine.is_fixed(base)) {
      constant_ = accumulate(
          constant_, engine.lb(base) == 0 ? 0 : Wide{narrow(coefficient)} * engine.lb(base));
    } else {
      add_term(base, narrow(coefficient));
    }
  }
}

Value LinearSum::divisor() const {
  Value divisor = 0;
  for (const Term& term : terms_) divisor = std::gcd(divisor, term.coefficient);
  return divisor;
}

void LinearSum::divide(Value divisor) {
  if (divisor <= 1) return;
  for (Term& term : terms_) term.coefficient /= divisor;
  constant_ = ceil_div<Wide>(constant_, divisor);
}

Wide LinearSum::min(const Engine& engine) const {
  Wide total = constant_;
  for (const Term& term : terms_) {
    total = accumulate(total, Wide{term.coefficient} * engine.lb(term.base));
  }
  return total;
}

Wide LinearSum::max(const Engine& engine) const {
  Wide total = constant_;
  for (const Term& term : terms_) {
    total = accumulate(total, Wide{term.coefficient} * engine.ub(term.base));
  }
  return total;
}

}  // namespace lazuli

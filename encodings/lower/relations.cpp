#include "encodings/lower/relations.hpp"

#include <algorithm>

#include "encodings/inequality/linear.hpp"
#include "lcg/base/sort.hpp"
#include "propagators/arithmetic/linear.hpp"
#include "propagators/counting/all_different_value.hpp"

namespace lazuli::lower {
namespace {

using Kind = Relation::Kind;

/// x == y is a clause for each value up to this domain size, and x != y up to the next.
constexpr Value kEqualByValues = 48;
constexpr Value kNotEqualByValues = 200;
/// Up to this size those clauses alone do for x == y; beyond it, bounds give better reasons.
constexpr Value kEqualByValuesAlone = 12;
/// From this width on, a cycle of inequalities could take too long to creep to a conflict.
constexpr Value kWideRange = 10'000;
constexpr std::size_t kMostBooleanRows = 20'000;

bool is_negative(const IntView& base) {
  return base.is_boolean() ? base.lit().negated() : base.var().is_twin();
}

Key key_of(const LinearSum& sum) {
  Key key;
  for (const auto& [base, coefficient] : sum.terms()) append(key, base.affine(coefficient, 0));
  return key;
}

}  // namespace

Relation Relation::operator~() const {
  if (kind == Kind::AtMost) return less(0, sum);
  return {sum, kind == Kind::Equal ? Kind::NotEqual : Kind::Equal};
}

std::optional<Atom> Relations::simplify(Relation& relation) const {
  LinearSum& sum = relation.sum;
  sum.normalize(engine_);
  const Wide min = sum.min(engine_);
  const Wide max = sum.max(engine_);
  const Value divisor = sum.divisor();
  if (relation.kind == Kind::AtMost) {
    if (min > 0 || max <= 0) return max <= 0 ? kTrue : kFalse;
    sum.divide(divisor);
    if (sum.terms().size() > 1) return std::nullopt;
    return sum.terms()[0].base <= static_cast<Value>(-sum.constant());
  }
  const auto signed_as_asked = [&](Atom atom) {
    return relation.kind == Kind::Equal ? atom : ~atom;
  };
  if (min > 0 || max < 0) return signed_as_asked(kFalse);
  if (divisor == 0) return signed_as_asked(kTrue);
  if (sum.constant() % divisor != 0) return signed_as_asked(kFalse);
  sum.divide(divisor);
  if (sum.terms().size() > 1) return std::nullopt;
  return signed_as_asked(sum.terms()[0].base == static_cast<Value>(-sum.constant()));
}

void Relations::imply(Lit condition, Relation relation) {
  if (engine_.is_false(condition)) return;
  if (const std::optional<Atom> atom = simplify(relation)) {
    engine_.add_clause({~condition, *atom});
  } else if (relation.kind == Kind::AtMost) {
    imply_at_most(condition, relation.sum);
  } else if (relation.kind == Kind::Equal) {
    imply_equal(condition, relation.sum);
  } else {
    imply_not_equal(condition, relation.sum);
  }
}

/// With one Boolean beside one integer, or beside a difference, each value of the Boolean leaves a
/// bound or a difference. This undoes "big M" models.
bool Relations::split_on_boolean(Lit condition, const LinearSum& sum) {
  const std::vector<LinearSum::Term>& terms = sum.terms();
  if (terms.size() > 3) return false;
  const auto is_boolean = [](const LinearSum::Term& term) { return term.base.is_boolean(); };
  if (std::count_if(terms.begin(), terms.end(), is_boolean) != 1) return false;
  const LinearSum::Term& flag = *std::find_if(terms.begin(), terms.end(), is_boolean);
  LinearSum rest = sum;
  rest.add(flag.base, -flag.coefficient).normalize(engine_);
  Relation when_set = at_most(rest + flag.coefficient, 0);
  if (terms.size() == 2) {
    engine_.add_clause({~condition, ~flag.base.lit(), simplify(when_set).value_or(kTrue)});
  } else if (engine_.is_true(condition) &&
             rest.terms()[0].coefficient == rest.terms()[1].coefficient) {
    imply(flag.base.lit(), when_set);
  } else {
    return false;
  }
  imply(condition, at_most(rest, 0));
  return true;
}

/// a + b + c + d <= 0 gives a + b + c + lb(d) <= 0, where a and b are wide and c is the delay.
void Relations::reveal_cycles(Lit condition, LinearSum sum) {
  sum.normalize(engine_);
  const auto range = [this](const LinearSum::Term& term) {
    return engine_.ub(term.base) - engine_.lb(term.base);
  };
  std::vector<LinearSum::Term> terms = sum.terms();
  std::erase_if(terms, [](const LinearSum::Term& term) { return term.base.is_boolean(); });
  sort_stably(terms, [&](const auto& a, const auto& b) { return range(a) > range(b); });
  const auto wide = std::count_if(terms.begin(), terms.end(),
                                  [&](const auto& term) { return range(term) >= kWideRange; });
  const Wide min = sum.min(engine_);
  if (wide > 3 || min > 0) return;
  for (std::ptrdiff_t i = 0; i < wide; ++i) {
    for (std::ptrdiff_t j = 0; j < i; ++j) {
      const auto& [a, coefficient] = terms[i];
      const IntView& b = terms[j].base;
      if (terms[j].coefficient != coefficient) continue;
      Wide gap = ceil_div<Wide>(min, coefficient) - engine_.lb(a) - engine_.lb(b);
      const auto delay = std::find_if(terms.rbegin(), terms.rend(), [&](const auto& term) {
        return term.coefficient == terms[i].coefficient && !(term.base == terms[i].base) &&
               !(term.base == b);
      });
      if (delay != terms.rend()) gap -= engine_.lb(delay->base);
      if (gap < -2 * kMaxValue || gap > 2 * kMaxValue) continue;
      differences_.push_back({a.var(), -b.var(), static_cast<Value>(gap), condition});
      if (delay != terms.rend()) differences_.back().delay = delay->base.var();
    }
  }
}

void Relations::imply_at_most(Lit condition, const LinearSum& sum) {
  const std::vector<LinearSum::Term>& terms = sum.terms();
  const auto is_plain = [](const LinearSum::Term& term) {
    return !term.base.is_boolean() && term.coefficient == 1;
  };
  const bool is_difference = terms.size() == 2 && is_plain(terms[0]) && is_plain(terms[1]);
  if (!is_difference && split_on_boolean(condition, sum)) return;
  if (sketch_ != nullptr) sketch_->rows.push_back({condition, sum});
  if (is_difference) {
    differences_.push_back(
        {terms[0].base.var(), -terms[1].base.var(), static_cast<Value>(sum.constant()), condition});
  } else {
    reveal_cycles(condition, sum);
    const auto is_boolean = [](const LinearSum::Term& term) { return term.base.is_boolean(); };
    // In a flat lowering, propagators only serve to narrow integers.
    if (sketch_ != nullptr && sketch_->is_flat && std::ranges::all_of(terms, is_boolean)) return;
    if (options_.cost_diagram_limit > 0 && condition == kTrue &&
        boolean_rows_.size() < kMostBooleanRows &&
        std::all_of(terms.begin(), terms.end(), is_boolean) &&
        sum.max(engine_) - sum.min(engine_) <= kMaxValue) {
      boolean_rows_.push_back(sum);
    }
    if (!clausal::encode_linear(engine_, sum, condition, options_.linear))
      post_linear(engine_, sum, condition);
  }
}

std::pair<IntView, IntView> Relations::sides(const LinearSum& sum) const {
  const auto& [x, a] = sum.terms()[0];
  const auto& [y, b] = sum.terms()[1];
  const IntView left = engine_.affine(x, a, narrow(sum.constant()));
  const IntView right = engine_.affine(y, -b, 0);
  return engine_.size_estimate(x) <= engine_.size_estimate(y) ? std::pair(left, right)
                                                              : std::pair(right, left);
}

/// Modulo 2, an equation keeps only its odd terms. One Boolean is then decided, and two are equal
/// or opposite, which bounds do not show until all the other terms are fixed.
void Relations::imply_parity(Lit condition, const LinearSum& sum) {
  std::vector<Lit> odd;
  for (const auto& [base, coefficient] : sum.terms()) {
    if (coefficient % 2 == 0) continue;
    if (!base.is_boolean() || odd.size() == 2) return;
    odd.push_back(base.lit());
  }
  odd.resize(2, kFalse);
  const Lit twin = sum.constant() % 2 == 0 ? odd[1] : ~odd[1];
  gates_.require_any({~condition, ~odd[0], twin});
  gates_.require_any({~condition, odd[0], ~twin});
}

void Relations::imply_equal(Lit condition, const LinearSum& sum) {
  if (sum.terms().size() == 2) {
    const auto [x, y] = sides(sum);
    const Value size = engine_.size_estimate(y);
    if (size <= kEqualByValues && gates_.is_small(y) && gates_.afford(2 * size)) {
      for (const auto& [from, to] : {std::pair(x, y), std::pair(y, x)}) {
        for (const Value value : engine_.values(from)) {
          engine_.add_clause({~condition, from != value, to == value});
        }
      }
      if (size <= kEqualByValuesAlone) {
        if (sketch_ != nullptr && !sketch_->is_flat)
          sketch_->rows.insert(sketch_->rows.end(), {{condition, sum}, {condition, -sum}});
        return;
      }
    }
  }
  imply_parity(condition, sum);
  imply(condition, at_most(sum, 0));
  imply(condition, at_most(0, sum));
}

void Relations::imply_not_equal(Lit condition, const LinearSum& sum) {
  if (sum.terms().size() == 2) {
    const auto [x, y] = sides(sum);
    const Value size = engine_.size_estimate(x);
    if (size <= kNotEqualByValues && gates_.is_small(x) && gates_.afford(size)) {
      for (const Value value : engine_.values(x)) {
        engine_.add_clause({~condition, x != value, y != value});
      }
      return;
    }
    if (engine_.is_true(condition) && gates_.is_small(x) &&
        (sketch_ == nullptr || !sketch_->is_flat)) {
      post_all_different_value(engine_, {x, y}, {});
      return;
    }
  }
  require_any({less(sum, 0), less(0, sum)}, {~condition});
}

Lit Relations::literal(Relation relation, Tie tie) {
  if (const std::optional<Atom> atom = simplify(relation)) return engine_.literal(*atom);
  // A relation shares its literal with its negation.
  const bool negative_lead = is_negative(relation.sum.terms()[0].base);
  if (relation.kind == Kind::NotEqual || (relation.kind == Kind::AtMost && negative_lead)) {
    return ~literal(~relation, opposite(tie));
  }
  if (negative_lead) relation.sum = -relation.sum;
  Key key = key_of(relation.sum);
  key.insert(key.end(), {static_cast<Value>(relation.kind), narrow(relation.sum.constant() / 4),
                         static_cast<Value>(relation.sum.constant() % 4)});
  const auto [entry, is_new] = literals_.try_emplace(std::move(key));
  Reification& reification = entry->second;
  if (is_new) reification.lit = engine_.new_bool();
  if (reification.claim(tie, Tie::Implies)) imply(reification.lit, relation);
  if (reification.claim(tie, Tie::Implied)) imply(~reification.lit, ~relation);
  return reification.lit;
}

void Relations::require_any(const std::vector<Relation>& relations, std::vector<Lit> literals) {
  std::erase_if(literals, [this](Lit lit) { return engine_.is_false(lit); });
  std::vector<Relation> open;
  for (Relation relation : relations) {
    const std::optional<Atom> atom = simplify(relation);
    if (!atom) {
      open.push_back(std::move(relation));
    } else if (!engine_.is_false(*atom)) {
      literals.push_back(engine_.literal(*atom));
    }
  }
  if (std::any_of(literals.begin(), literals.end(),
                  [&](Lit lit) { return engine_.is_true(lit); })) {
    return;
  }
  const bool is_choice = !open.empty() && open.size() + literals.size() <= 2;
  for (std::size_t i = is_choice ? 1 : 0; i < open.size(); ++i) {
    literals.push_back(literal(open[i], Tie::Implies));
  }
  if (is_choice) {
    imply(literals.empty() ? kTrue : ~literals[0], open[0]);
  } else {
    gates_.require_any(literals);
  }
}

std::array<Lit, 2> Relations::require_either(Relation first, Relation second,
                                             std::vector<Lit> excuses) {
  std::erase_if(excuses, [this](Lit lit) { return engine_.is_false(lit); });
  const Lit chosen = literal(std::move(first), Tie::Implies);
  if (excuses.empty()) {
    imply(~chosen, std::move(second));
    return {chosen, ~chosen};
  }
  const Lit other = literal(std::move(second), Tie::Implies);
  excuses.insert(excuses.end(), {chosen, other});
  gates_.require_any(excuses);
  return {chosen, other};
}

IntView Relations::view(LinearSum sum) {
  sum.normalize(engine_);
  const Value constant = narrow(sum.constant());
  if (sum.terms().empty()) return IntView::constant(constant);
  const auto [first, coefficient] = sum.terms()[0];
  if (sum.terms().size() == 1) return engine_.affine(first, coefficient, constant);
  if (is_negative(first)) return -view(-sum);

  // Sums that differ by a factor or a constant share one variable.
  const Value divisor = sum.divisor();
  sum = sum - constant;
  sum.divide(divisor);
  auto entry = views_.find(key_of(sum));
  if (entry == views_.end()) {
    const IntView total = engine_.new_int(narrow(sum.min(engine_)), narrow(sum.max(engine_)));
    require(equal(sum, total));
    entry = views_.emplace(key_of(sum), total).first;
  }
  return engine_.affine(entry->second, divisor, constant);
}

bool Relations::has_view(LinearSum sum) const {
  sum.normalize(engine_);
  if (sum.terms().size() <= 1) return true;
  if (is_negative(sum.terms()[0].base)) return has_view(-sum);
  sum.divide(sum.divisor());
  return views_.contains(key_of(sum));
}

}  // namespace lazuli::lower

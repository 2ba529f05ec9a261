#include "encodings/lower/gates.hpp"

#include <algorithm>
#include <utility>

namespace lazuli::lower {
namespace {

/// Membership of a few ranges of a domain with more than so many values for each is said in bounds.
constexpr Value kValuesPerRange = 8;

}  // namespace

std::size_t KeyHash::operator()(const Key& key) const {
  std::uint64_t hash = key.size();
  for (const Value part : key) {
    hash = (hash ^ static_cast<std::uint64_t>(part)) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 29;
  }
  return hash;
}

void append(Key& key, const IntView& x) {
  key.insert(key.end(),
             {x.is_boolean() ? ~Value{x.lit().code} : Value{x.var().code}, x.scale(), x.offset()});
}

std::vector<Lit> negated(std::vector<Lit> literals) {
  for (Lit& lit : literals) lit = ~lit;
  return literals;
}

Lit Gates::all_of(std::vector<Lit> literals, Tie tie) {
  std::erase_if(literals, [this](Lit lit) { return engine_.is_true(lit); });
  std::sort(literals.begin(), literals.end());
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  Key key;
  for (const Lit lit : literals) {
    if (engine_.is_false(lit) || (!key.empty() && key.back() == (~lit).code)) return kFalse;
    key.push_back(lit.code);
  }
  if (literals.size() < 2) return literals.empty() ? kTrue : literals[0];

  const auto [entry, is_new] = conjunctions_.try_emplace(std::move(key));
  Reification& gate = entry->second;
  if (is_new) gate.lit = engine_.new_bool();
  if (gate.claim(tie, Tie::Implies)) {
    for (const Lit lit : literals) engine_.add_clause({~gate.lit, lit});
  }
  if (gate.claim(tie, Tie::Implied)) {
    literals.push_back(~gate.lit);
    require_any(negated(std::move(literals)));
  }
  return gate.lit;
}

Lit Gates::any_of(std::vector<Lit> literals, Tie tie) {
  return ~all_of(negated(std::move(literals)), opposite(tie));
}

Lit Gates::parity(const std::vector<Lit>& literals) {
  Lit odd = kFalse;
  for (const Lit lit : literals) {
    if (odd.var() == 0) {
      odd = odd == kTrue ? ~lit : lit;
      continue;
    }
    const Lit next = engine_.new_bool();
    engine_.add_clause({~odd, ~lit, ~next});
    engine_.add_clause({odd, lit, ~next});
    engine_.add_clause({~odd, lit, next});
    engine_.add_clause({odd, ~lit, next});
    odd = next;
  }
  return odd;
}

Domain Gates::domain(const IntView& x) const {
  return is_small(x) ? Domain::of_values(engine_.values(x)) : Domain(engine_.lb(x), engine_.ub(x));
}

std::vector<Lit> Gates::value_literals(const IntView& x, const Domain& set) {
  std::vector<Lit> literals;
  for (const Value value : set.values()) literals.push_back(engine_.literal(x == value));
  return literals;
}

Lit Gates::within(const IntView& x, Interval interval) {
  if (interval.min == interval.max) return engine_.literal(x == interval.min);
  return all_of({engine_.literal(x >= interval.min), engine_.literal(x <= interval.max)},
                Tie::Both);
}

Lit Gates::member(const IntView& x, const Domain& set) {
  const Domain possible = domain(x);
  const Domain in = possible.intersect(set);
  const Domain out = possible.intersect(set.complement());
  if (in.empty() || out.empty()) return in.empty() ? kFalse : kTrue;
  if (in.size() == 1) return engine_.literal(x == in.min());
  if (out.size() == 1) return engine_.literal(x != out.min());
  if (in.max() < out.min()) return engine_.literal(x <= in.max());
  if (in.min() > out.max()) return engine_.literal(x >= in.min());

  Key key;
  append(key, x);
  for (const Interval& interval : in.intervals())
    key.insert(key.end(), {interval.min, interval.max});
  if (const auto known = memberships_.find(key); known != memberships_.end()) return known->second;
  Lit lit;
  const Domain ranges = set.intersect(Domain(in.min(), in.max()));
  if (possible.size() <= kValuesPerRange * (std::ssize(ranges.intervals()) + 4) && is_small(x)) {
    lit = engine_.new_bool();
    for (const auto& [side, values] : {std::pair(lit, &in), std::pair(~lit, &out)}) {
      std::vector<Lit> support = value_literals(x, *values);
      for (const Lit value : support) engine_.add_clause({~value, side});
      support.push_back(~side);
      require_any(support);
    }
  } else {
    std::vector<Lit> pieces;
    for (const Interval& interval : ranges.intervals()) pieces.push_back(within(x, interval));
    lit = any_of(std::move(pieces), Tie::Both);
  }
  return memberships_[key] = lit;
}

void Gates::imply_member(Lit condition, const IntView& x, const Domain& set) {
  const Domain possible = domain(x);
  const Domain in = possible.intersect(set);
  if (in.empty()) {
    engine_.require(~condition);
    return;
  }
  if (in.size() == 1) {
    engine_.add_clause({~condition, x == in.min()});
    return;
  }
  engine_.add_clause({~condition, x >= in.min()});
  engine_.add_clause({~condition, x <= in.max()});
  const Domain holes = possible.intersect(Domain(in.min(), in.max())).intersect(in.complement());
  const bool one_by_one = holes.size() <= options_.value_limit;
  for (const Interval& hole : holes.intervals()) {
    if (one_by_one) {
      for (Value value = hole.min; value <= hole.max; ++value) {
        engine_.add_clause({~condition, x != value});
      }
    } else {
      engine_.add_clause({~condition, x<hole.min, x> hole.max});
    }
  }
}

void Gates::restrict(const IntView& x, const Domain& set) {
  imply_member(kTrue, x, set);
  if (engine_.infeasible()) throw Infeasible();
}

}  // namespace lazuli::lower

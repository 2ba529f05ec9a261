#include "lcg/integer/domains.hpp"

#include <algorithm>
#include <utility>

namespace lazuli {
namespace {

/// Turns a value of a twin into a value of its variable, and back.
Value oriented(IntVar var, Value value) { return var.is_twin() ? -value : value; }

Interval oriented(IntVar var, Value min, Value max) {
  return var.is_twin() ? Interval{-max, -min} : Interval{min, max};
}

}  // namespace

IntVar Domains::add_variable(Domain domain) {
  const IntVar var{2 * variables()};
  for (const Value bound : {narrow(domain.min()), -narrow(domain.max())}) {
    lower_.push_back(bound);
    root_lower_.push_back(bound);
    latest_.push_back(kNoChange);
    cursors_.push_back(0);
  }
  const Value size = domain.size();
  variables_.push_back({{}, {}, std::move(domain), size, size});
  return var;
}

Value Domains::next_value(IntVar var, Value value) const {
  const Variable& variable = variables_[var.index()];
  if (variable.values.size() + 2 == variable.initial_size) {
    // Every value but the two ends has a literal, so those alone tell what is left.
    const Interval ends = oriented(var, variable.initial.min(), variable.initial.max());
    if (value == ends.min) return value;
    const std::optional<Value> found = variable.values.scan(
        oriented(var, value), !var.is_twin(), [this](Lit lit) { return !trail_.is_false(lit); });
    return found ? oriented(var, *found) : ends.max;
  }
  for (;; ++value) {
    if (variable.initial.has_holes()) {
      value = var.is_twin() ? -variable.initial.floor(-value) : variable.initial.ceiling(value);
    }
    const std::optional<Lit> lit = variable.values.find(oriented(var, value));
    if (!lit || !trail_.is_false(*lit)) return value;
  }
}

Value Domains::size_estimate(IntVar var) const {
  const Variable& variable = variables_[var.index()];
  const Interval bounds = oriented(var, lb(var), ub(var));
  const Value lost_ends =
      (bounds.min > variable.initial.min() ? 1 : 0) + (bounds.max < variable.initial.max() ? 1 : 0);
  return std::min(bounds.max - bounds.min + 1, variable.values_left - lost_ends);
}

Truth Domains::value_truth(Atom atom) const {
  const bool equal = atom.kind() == Atom::Kind::Equal;
  const Truth if_absent = equal ? Truth::False : Truth::True;
  const IntVar var = atom.var();
  const Value value = atom.value();
  if (value < lb(var) || value > ub(var)) return if_absent;
  if (is_fixed(var)) return equal ? Truth::True : Truth::False;
  const Variable& variable = variables_[var.index()];
  if (const std::optional<Lit> lit = variable.values.find(value)) {
    return trail_.value(equal ? *lit : ~*lit);
  }
  return variable.initial.has_holes() && !variable.initial.contains(value) ? if_absent
                                                                           : Truth::Unknown;
}

Atom Domains::canonical(Atom atom) const {
  if (atom.is_boolean()) return atom;
  const IntVar var = atom.var();
  const Domain& domain = initial(var);
  if (atom.is_bound()) {
    if (!domain.has_holes()) return atom;
    return var.is_twin() ? ~Atom::at_least(-var, domain.ceiling(1 - atom.value()))
                         : Atom::at_least(var, domain.ceiling(atom.value()));
  }
  if (atom.value() != domain.min() && atom.value() != domain.max()) return atom;
  const Atom equal = canonical(atom.value() == domain.min() ? Atom::at_most(var, atom.value())
                                                            : Atom::at_least(var, atom.value()));
  return atom.kind() == Atom::Kind::Equal ? equal : ~equal;
}

std::optional<Lit> Domains::find_literal(Atom atom) const {
  if (atom.is_boolean()) return atom.lit();
  const Variable& variable = variables_[atom.var().index()];
  const bool negative = atom.var().is_twin() || atom.kind() == Atom::Kind::NotEqual;
  const LiteralIndex& index = atom.is_bound() ? variable.bounds : variable.values;
  const std::optional<Lit> lit = index.find(negative ? (~atom).value() : atom.value());
  return lit && negative ? ~*lit : lit;
}

void Domains::link(Atom atom, Lit lit) {
  if (atom.var().is_twin() || atom.kind() == Atom::Kind::NotEqual) {
    atom = ~atom;
    lit = ~lit;
  }
  Variable& variable = variables_[atom.var().index()];
  (atom.is_bound() ? variable.bounds : variable.values).insert(atom.value(), lit);
  while (meanings_.size() <= (lit.code | 1)) {
    meanings_.emplace_back(Lit{static_cast<std::uint32_t>(meanings_.size())});
  }
  meanings_[lit.code] = atom;
  meanings_[(~lit).code] = ~atom;
}

std::vector<BoolVar> Domains::unlink(const std::vector<bool>& unused) {
  std::vector<BoolVar> freed;
  const auto release = [&](const LiteralIndex::Entry& entry) {
    if (!unused[entry.lit.var()]) return false;
    for (const Lit lit : {entry.lit, ~entry.lit}) meanings_[lit.code] = lit;
    freed.push_back(entry.lit.var());
    return true;
  };
  for (std::uint32_t index = 0; index < variables(); ++index) {
    const IntVar var{2 * index};
    variables_[index].bounds.erase_if(release);
    variables_[index].values.erase_if([&](const LiteralIndex::Entry& entry) {
      const bool is_hole =
          trail_.is_false(entry.lit) && lb(var) < entry.value && entry.value < ub(var);
      return !is_hole && release(entry);
    });
  }
  return freed;
}

void Domains::remove_values(Variable& variable, Value min, Value max, Reason reason) {
  variable.values.for_each(min, max, [&](Lit lit) {
    if (!trail_.is_free(lit.var())) return;
    trail_.assign(~lit, reason);
    --variable.values_left;
  });
}

/// Records the change and sets the literals of the bounds that it passes.
void Domains::push(IntVar var, Value value, Reason reason) {
  const Value old_value = lb(var);
  changes_.push_back(
      {value, old_value, var, latest_[var.code], reason, trail_.level(), trail_.size()});
  lower_[var.code] = value;
  if (trail_.level() == 0) {
    root_lower_[var.code] = value;
  } else {
    latest_[var.code] = static_cast<std::int32_t>(changes_.size() - 1);
  }
  const Interval passed = oriented(var, old_value, value);
  variables_[var.index()].bounds.for_each(passed.min + 1, passed.max, [&](Lit lit) {
    if (trail_.is_free(lit.var())) {
      trail_.assign(var.is_twin() ? ~lit : lit, {Reason::Kind::Bound, var.code});
    }
  });
}

/// Moves the lower bound on to a value of the domain, and sets x == v if that is the last one.
void Domains::settle(IntVar var) {
  const Value next = next_value(var, lb(var));
  if (next != lb(var)) push(var, next, {Reason::Kind::Skip});
  if (!is_fixed(var)) return;
  const std::optional<Lit> lit = variables_[var.index()].values.find(oriented(var, next));
  if (lit && trail_.is_free(lit->var())) trail_.assign(*lit, {Reason::Kind::Fixed});
}

void Domains::raise(IntVar var, Value value, Reason reason) {
  const Interval lost = oriented(var, lb(var), value - 1);
  push(var, value, reason);
  Variable& variable = variables_[var.index()];
  if (variable.values.empty() && !variable.initial.has_holes()) return;
  remove_values(variable, lost.min, lost.max, {Reason::Kind::Bound, var.code});
  settle(var);
}

void Domains::fix(IntVar var, Value value, Reason reason) {
  remove_values(variables_[var.index()], lb(var), ub(var), reason);
  if (lb(var) < value) push(var, value, reason);
  if (ub(var) > value) push(-var, -value, reason);
}

void Domains::apply(Lit lit) {
  const Atom atom = meanings_[lit.code];
  const IntVar var = atom.var();
  if (atom.is_bound()) {
    raise(var, atom.value(), Reason::implied_by(lit));
  } else if (atom.kind() == Atom::Kind::Equal) {
    fix(var, atom.value(), Reason::implied_by(lit));
  } else {
    --variables_[var.index()].values_left;
    if (atom.value() == lb(var)) {
      settle(var);
    } else if (atom.value() == ub(var)) {
      settle(-var);
    }
  }
}

void Domains::explain_skip(const BoundChange& change, Value value,
                           std::vector<Atom>& reason) const {
  reason.push_back(Atom::at_least(change.var, change.old_value));
  const Interval skipped = oriented(change.var, change.old_value, value - 1);
  variables_[change.var.index()].values.for_each(skipped.min, skipped.max,
                                                 [&](Lit lit) { reason.emplace_back(~lit); });
}

void Domains::backtrack(std::uint32_t changes) {
  for (; changes_.size() > changes; changes_.pop_back()) {
    const BoundChange& change = changes_.back();
    lower_[change.var.code] = change.old_value;
    latest_[change.var.code] = change.previous;
  }
}

}  // namespace lazuli

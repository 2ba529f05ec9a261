// Sums, and the constraints that are sums of literals.
#include <algorithm>

#include "encodings/lower/context.hpp"
#include "encodings/lower/functions.hpp"

namespace lazuli::lower {
namespace {

/// The values, if all the views are constants.
std::optional<Domain> constants(const Engine& engine, const Views& views) {
  std::vector<Value> values;
  for (const IntView& x : views) {
    if (!engine.is_fixed(x)) return std::nullopt;
    values.push_back(engine.lb(x));
  }
  return Domain::of_values(values);
}

/// For each item, whether it equals one of the values.
std::vector<Lit> hits(Context& context, const Views& list, const Views& values) {
  context.engine.poll();
  const std::optional<Domain> set = constants(context.engine, values);
  std::vector<Lit> literals;
  for (const IntView& x : list) {
    if (set) {
      literals.push_back(set->size() == 1 ? context.engine.literal(x == set->min())
                                          : context.gates.member(x, *set));
      continue;
    }
    std::vector<Lit> equalities;
    for (const IntView& value : values) {
      equalities.push_back(context.relations.literal(equal(x, value), Tie::Both));
    }
    literals.push_back(context.gates.any_of(std::move(equalities), Tie::Both));
  }
  return literals;
}

/// No weights mean ones.
LinearSum total(const std::vector<Lit>& literals, const std::vector<Value>& weights = {}) {
  LinearSum sum;
  for (std::size_t i = 0; i < literals.size(); ++i) {
    sum.add(literals[i], weights.empty() ? 1 : weights[i]);
  }
  return sum;
}

/// Shares of a known whole, each with a condition, must add up to it. That is implied, but no one
/// share's propagator can see it.
void require_shares_add_up(Context& context, const std::vector<LinearSum>& shares,
                           const std::vector<model::Condition>& conditions, Value whole) {
  LinearSum least;
  LinearSum most;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    if (conditions[i].relation == model::Relation::Eq) {
      const LinearSum share = context.terms.linear(conditions[i].operand);
      least.add(share);
      most.add(share);
    } else {
      least.add(narrow(shares[i].min(context.engine)));
      most.add(narrow(shares[i].max(context.engine)));
    }
  }
  context.relations.require(at_most(least, whole));
  context.relations.require(at_most(whole, most));
}

void pack_into_listed_bins(Context& context, const Views& items, const model::BinPacking& packing) {
  const Value end = packing.start + std::ssize(packing.conditions);
  for (const IntView& x : items) context.gates.restrict(x, Domain(packing.start, end - 1));
  std::vector<LinearSum> loads;
  for (Value bin = packing.start; bin < end; ++bin) {
    loads.push_back(total(hits(context, items, {IntView::constant(bin)}), packing.sizes));
    context.require(loads.back(), packing.conditions[bin - packing.start]);
  }
  Value whole = 0;
  for (const Value size : packing.sizes) whole = checked_add(whole, size);
  require_shares_add_up(context, loads, packing.conditions, whole);
}

}  // namespace

void lower(Context& context, const model::Sum& sum) {
  LinearSum whole;
  for (std::size_t i = 0; i < sum.list.size(); ++i) {
    if (sum.coefficients.empty()) {
      whole.add(context.terms.linear(sum.list[i]));
      continue;
    }
    const IntView coefficient = context.terms.integer(sum.coefficients[i]);
    if (context.engine.is_fixed(coefficient)) {
      whole.add(context.terms.linear(sum.list[i]), context.engine.lb(coefficient));
    } else {
      whole.add(product(context, coefficient, context.terms.integer(sum.list[i])));
    }
  }
  context.require(whole, sum.condition);
}

void lower(Context& context, const model::Count& count) {
  const Views list = context.terms.integers(count.list);
  context.require(total(hits(context, list, context.terms.integers(count.values))),
                  count.condition);
}

void lower(Context& context, const model::NValues& constraint) {
  const Views list = context.terms.integers(constraint.list);
  context.require(count_distinct(context, list, Domain::of_values(constraint.except)),
                  constraint.condition);
}

void lower(Context& context, const model::Cardinality& cardinality) {
  const Views list = context.terms.integers(cardinality.list);
  const Views values = context.terms.integers(cardinality.values);
  const std::optional<Domain> set = constants(context.engine, values);
  if (cardinality.closed && set) {
    for (const IntView& x : list) context.gates.restrict(x, *set);
  } else if (cardinality.closed) {
    for (const Lit hit : hits(context, list, values)) context.engine.require(hit);
  }
  std::vector<LinearSum> counts;
  for (std::size_t i = 0; i < values.size(); ++i) {
    counts.push_back(total(hits(context, list, {values[i]})));
    context.require(counts.back(), cardinality.occurs[i]);
  }
  if (set && set->size() == std::ssize(values) &&
      union_of(context, list).intersect(set->complement()).empty()) {
    require_shares_add_up(context, counts, cardinality.occurs, std::ssize(list));
  }
}

void lower(Context& context, const model::BinPacking& packing) {
  const Views items = context.terms.integers(packing.list);
  if (packing.per_bin) return pack_into_listed_bins(context, items, packing);
  // Over wide domains, the bins worth a look are those of the items.
  Views bins = items;
  if (all_small(context, items)) {
    bins.clear();
    for (const Value bin : union_of(context, items).values())
      bins.push_back(IntView::constant(bin));
  }
  const model::Condition& condition = packing.conditions[0];
  const bool allows_empty = context.engine.is_true(context.satisfies(0, condition));
  for (const IntView& bin : bins) {
    const std::vector<Lit> inside = hits(context, items, {bin});
    context.imply(allows_empty ? kTrue : context.gates.any_of(inside, Tie::Implied),
                  total(inside, packing.sizes), condition);
  }
}

}  // namespace lazuli::lower

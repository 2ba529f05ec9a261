// cardinality over integers, flat or in a tree of classes. Every level starts from a sum of value
// literals for each value: those are cheapest, and give the shortest reasons.
#include <algorithm>
#include <utility>

#include "encodings/lower/context.hpp"
#include "encodings/lower/functions.hpp"
#include "encodings/lower/tallies.hpp"
#include "lcg/base/sort.hpp"
#include "propagators/counting/cardinality_bounds.hpp"
#include "propagators/counting/cardinality_domain.hpp"
#include "propagators/counting/cardinality_range.hpp"
#include "propagators/counting/hierarchical_cardinality.hpp"

namespace lazuli::lower {
namespace {

using Occurrences = std::vector<Occurrence>;
using Sense = model::Relation;

/// Wider limits are left to their own sums, because adding many of them up could overflow.
constexpr Value kWidestLimit = Value{1} << 32;
/// Below these sizes, learning refutes any crowded set of values in a few conflicts.
constexpr std::size_t kShortestFlow = 8;
constexpr std::size_t kFewestValuesOfAFlow = 4;

/// The limits that a condition puts on how often a value occurs in a list of `size`.
Occurrence limits_of(Context& context, Value value, const model::Condition& condition, Value size) {
  Engine& engine = context.engine;
  Occurrence limits{value, IntView::constant(0), IntView::constant(size)};
  const Sense sense = condition.relation;
  if (sense == Sense::In || sense == Sense::NotIn) {
    const Domain allowed =
        Domain(0, size).intersect(sense == Sense::In ? condition.set : condition.set.complement());
    if (allowed.empty()) throw Infeasible();
    return {value, IntView::constant(allowed.min()), IntView::constant(allowed.max())};
  }
  const IntView limit = context.terms.integer(condition.operand);
  if (sense == Sense::Eq) {
    context.gates.restrict(limit, Domain(0, size));
    return {value, limit, limit};
  }
  if (std::max(-engine.lb(limit), engine.ub(limit)) > kWidestLimit) return limits;
  if (sense == Sense::Le || sense == Sense::Lt) {
    if (engine.lb(limit) <= size)
      limits.most = engine.affine(limit, 1, sense == Sense::Lt ? -1 : 0);
  } else if (sense != Sense::Ne && engine.ub(limit) >= 0) {
    limits.least = engine.affine(limit, 1, sense == Sense::Gt ? 1 : 0);
  }
  return limits;
}

/// Sorted by value. A value with several conditions gets the tightest limit on each side.
Occurrences merged(const Engine& engine, Occurrences all) {
  sort_stably(all, [](const Occurrence& a, const Occurrence& b) { return a.value < b.value; });
  Occurrences distinct;
  for (const Occurrence& next : all) {
    if (distinct.empty() || distinct.back().value != next.value) distinct.push_back(next);
    Occurrence& kept = distinct.back();
    if (engine.ub(next.least) > engine.ub(kept.least)) kept.least = next.least;
    if (engine.lb(next.most) < engine.lb(kept.most)) kept.most = next.most;
  }
  return distinct;
}

bool covers(const Occurrences& occurrences, const Domain& possible) {
  const auto is_possible = [&](const Occurrence& it) { return possible.contains(it.value); };
  return std::count_if(occurrences.begin(), occurrences.end(), is_possible) == possible.size();
}

/// The counts of distinct values share the list. No one sum can see that.
void require_counts_fit(Context& context, const Occurrences& occurrences, Value size,
                        bool fill_list) {
  LinearSum least;
  LinearSum most;
  for (const Occurrence& it : occurrences) {
    least.add(it.least);
    most.add(it.most);
  }
  context.relations.require(at_most(least, size));
  if (fill_list) context.relations.require(at_most(size, most));
}

/// Whether the size of the list leaves the counts so little play that they soon fix each other.
bool is_tight(const Engine& engine, const Occurrences& occurrences, Value size, bool fill_list) {
  Value least = 0;
  Value most = 0;
  for (const Occurrence& it : occurrences) {
    least += std::clamp<Value>(engine.lb(it.least), 0, size);
    most += std::clamp<Value>(engine.ub(it.most), 0, size);
  }
  const Value play = fill_list ? std::min(size - least, most - size) : size - least;
  return play < std::ssize(occurrences);
}

/// Puts one variable for the count itself in the place of its limits.
void name_count(Context& context, LinearSum& count, Occurrence& limits) {
  if (limits.least == limits.most) return;
  limits.least = limits.most = context.relations.view(count);
  count = limits.least;
}

void post_filter(Engine& engine, Level level, const Views& list, Occurrences occurrences) {
  const auto post = level == Level::ByBounds   ? post_cardinality_bounds
                    : level == Level::ByRange  ? post_cardinality_range
                    : level == Level::ByDomain ? post_cardinality_domain
                                               : post_cardinality_counts;
  if (!occurrences.empty()) post(engine, list, std::move(occurrences), false);
}

bool forces_filter(Level level) { return level != Level::Auto && level != Level::Decomposed; }

/// Whether the open variables lack a quarter of the values. Some of them may then crowd on too few
/// values, which a flow sees at once and learning only after exponentially many conflicts. Where
/// the domains are alike, the sums and their total see nearly as much.
bool has_uneven_domains(const Engine& engine, Views list, Occurrences occurrences) {
  std::erase_if(list, [&](const IntView& x) { return engine.is_fixed(x); });
  Value held = 0;
  std::erase_if(occurrences, [&](const Occurrence& it) {
    engine.poll();
    const auto can_take = [&](const IntView& x) { return engine.contains(x, it.value); };
    const Value takers = std::count_if(list.begin(), list.end(), can_take);
    held += takers;
    return takers == 0;
  });
  return list.size() >= kShortestFlow && occurrences.size() >= kFewestValuesOfAFlow &&
         4 * held <= 3 * std::ssize(list) * std::ssize(occurrences);
}

void require_closed(Context& context, const Views& list, const Views& values) {
  if (const std::optional<Domain> set = constants(context.engine, values)) {
    for (const IntView& x : list) context.gates.restrict(x, *set);
  } else {
    for (const Lit hit : hits(context, list, values)) context.engine.require(hit);
  }
}

/// A class of a hierarchy together with those below it.
struct Subtree {
  Value size = 0;
  bool has_other_values = false;
  std::vector<LinearSum> counts;  // By value.
  Views list;                     // Gathered only for a cardinality of its own.
};

}  // namespace

void lower(Context& context, const model::Cardinality& cardinality) {
  Engine& engine = context.engine;
  const Level level = context.options.cardinality;
  const Views list = context.terms.integers(cardinality.list);
  const Views values = context.terms.integers(cardinality.values);
  const Value size = std::ssize(list);
  if (cardinality.closed) require_closed(context, list, values);

  // A value that is a variable has only its sum.
  std::vector<const model::Condition*> conditions;
  Occurrences stated;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const model::Condition& condition = cardinality.occurs[i];
    if (engine.is_fixed(values[i])) {
      conditions.push_back(&condition);
      stated.push_back(limits_of(context, engine.lb(values[i]), condition, size));
    } else if (!context.implied) {
      context.require(total(hits(context, list, {values[i]})), condition);
    }
  }
  const Occurrences distinct = merged(engine, stated);
  const bool fill_list = covers(distinct, union_of(context, list));
  const bool names_counts = level == Level::ByCounts || is_tight(engine, distinct, size, fill_list);
  for (std::size_t i = 0; i < stated.size() && (names_counts || !context.implied); ++i) {
    LinearSum count = total(hits(context, list, {IntView::constant(stated[i].value)}));
    if (names_counts) name_count(context, count, stated[i]);
    context.require(count, *conditions[i]);
  }
  const Occurrences named = merged(engine, std::move(stated));
  require_counts_fit(context, named, size, fill_list);
  if (forces_filter(level)) {
    post_filter(engine, level, list, level == Level::ByCounts ? named : distinct);
  } else if (level == Level::Auto && has_uneven_domains(engine, list, distinct)) {
    post_cardinality_domain(engine, list, distinct, true);
  }
}

/// Each count is a variable, and a term of its parent's, so the size is linear in a deep tree too.
void lower(Context& context, const model::HierarchicalCardinality& cardinality) {
  Engine& engine = context.engine;
  const Level level = context.options.hierarchical_cardinality;
  const bool filters_each =
      level == Level::Decomposed && forces_filter(context.options.cardinality);
  const std::vector<Value>& values = cardinality.values;
  std::vector<CardinalityClass> classes(cardinality.classes.size());
  std::vector<Subtree> subtrees(classes.size(),
                                {0, false, std::vector<LinearSum>(values.size()), {}});
  for (std::size_t k = classes.size(); k-- > 0;) {
    const auto& [own, parent, occurs] = cardinality.classes[k];
    const Views list = context.terms.integers(own);
    Subtree tree = std::move(subtrees[k]);
    tree.size += std::ssize(list);
    Occurrences stated;
    Occurrences named;
    for (std::size_t i = 0; i < values.size(); ++i) {
      LinearSum& count =
          tree.counts[i].add(total(hits(context, list, {IntView::constant(values[i])})));
      stated.push_back(limits_of(context, values[i], occurs[i], tree.size));
      named.push_back(stated.back());
      name_count(context, count, named.back());
      context.require(count, occurs[i]);
      if (parent) subtrees[*parent].counts[i].add(named.back().least);
    }
    tree.has_other_values |= !covers(named, union_of(context, list));
    require_counts_fit(context, named, tree.size, !tree.has_other_values);
    classes[k] = {parent, list, merged(engine, std::move(stated))};
    if (filters_each) {
      tree.list.insert(tree.list.end(), list.begin(), list.end());
      post_filter(engine, context.options.cardinality, tree.list, classes[k].occurrences);
    }
    if (!parent) continue;
    Subtree& above = subtrees[*parent];
    above.size += tree.size;
    above.has_other_values |= tree.has_other_values;
    above.list.insert(above.list.end(), tree.list.begin(), tree.list.end());
  }
  if (level != Level::Decomposed)
    post_hierarchical_cardinality(engine, classes, level == Level::Auto);
}

}  // namespace lazuli::lower

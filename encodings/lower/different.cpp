// allDifferent over integers, allEqual and circuit.
#include <algorithm>
#include <map>
#include <utility>

#include "encodings/lower/context.hpp"
#include "encodings/lower/flat.hpp"
#include "encodings/lower/functions.hpp"
#include "propagators/counting/all_different_bounds.hpp"
#include "propagators/counting/all_different_domain.hpp"
#include "propagators/counting/all_different_range.hpp"
#include "propagators/counting/all_different_value.hpp"
#include "propagators/counting/cardinality_bounds.hpp"
#include "propagators/counting/cardinality_range.hpp"
#include "propagators/graph/circuit.hpp"

namespace lazuli::lower {
namespace {

/// Among fewer variables, learning refutes any Hall set in a few conflicts.
constexpr std::size_t kShortestMatching = 8;

/// Each value is taken at most once, and in a permutation exactly once.
void limit_each_value(Context& context, const Views& list, const Domain& except) {
  Engine& engine = context.engine;
  std::map<Value, std::vector<Lit>> takers;
  std::size_t bound_to_count = 0;  // The variables that cannot take an excepted value.
  for (const IntView& x : list) {
    engine.poll();
    const Domain domain = Domain::of_values(engine.values(x));
    if (domain.intersect(except).empty()) ++bound_to_count;
    for (const Value value : domain.intersect(except.complement()).values()) {
      takers[value].push_back(engine.literal(x == value));
    }
  }
  if (takers.size() < bound_to_count) throw Infeasible();
  for (const auto& [value, literals] : takers) {
    if (takers.size() == bound_to_count) context.gates.require_any(literals);
    if (!context.implied) {
      context.require_at_most_one(literals);
    } else if (context.is_sketching()) {
      context.sketch->cliques.push_back(literals);
    }
  }
}

/// The variables that cannot take an excepted value.
Views ordinary(const Context& context, Views list, const Domain& except) {
  std::erase_if(list, [&](const IntView& x) {
    return !except.empty() && !context.gates.domain(x).intersect(except).empty();
  });
  return list;
}

/// With exceptions this is a cardinality that leaves them free. Wide domains have too many values
/// to list, so there the variables that may take an exception are left out.
void filter_intervals(Context& context, const Views& list, const Domain& except, Level level) {
  const bool on_ranges = level == Level::ByRange;
  Views bound_to_count = ordinary(context, list, except);
  if (bound_to_count.size() == list.size() || !all_small(context, list)) {
    const auto post = on_ranges ? post_all_different_range : post_all_different_bounds;
    post(context.engine, std::move(bound_to_count), false);
    return;
  }
  std::vector<Occurrence> once;
  for (const Value value : union_of(context, list).intersect(except.complement()).values()) {
    once.push_back({value, IntView::constant(0), IntView::constant(1)});
  }
  const auto post = on_ranges ? post_cardinality_range : post_cardinality_bounds;
  post(context.engine, list, std::move(once), false);
}

/// Whether a quarter of the values that lie between the bounds of the open variables are holes.
bool is_scattered(const Context& context, Views list) {
  const Engine& engine = context.engine;
  std::erase_if(list, [&](const IntView& x) { return engine.is_fixed(x); });
  if (list.size() < kShortestMatching || !all_small(context, list)) return false;
  const std::vector<Value> values = union_of(context, list).values();
  Value held = 0;
  Value spanned = 0;
  for (const IntView& x : list) {
    held += std::ssize(engine.values(x));
    spanned += std::upper_bound(values.begin(), values.end(), engine.ub(x)) -
               std::lower_bound(values.begin(), values.end(), engine.lb(x));
  }
  return 4 * held <= 3 * spanned;
}

/// Learning finds most of what a matching would prune, but is slow to refute a large Hall set.
/// Intervals see those at less cost, unless the domains are scattered.
void filter_by_choice(Context& context, const Views& list, const Domain& except) {
  Views bound_to_count = ordinary(context, list, except);
  if (bound_to_count.size() < 3) return;
  if (is_scattered(context, bound_to_count)) {
    post_all_different_domain(context.engine, std::move(bound_to_count), {}, true);
  } else {
    post_all_different_bounds(context.engine, std::move(bound_to_count), true);
  }
}

}  // namespace

void require_all_different(Context& context, const Views& list, const std::vector<Value>& except) {
  if (list.size() < 2) return;
  const Domain excepted = Domain::of_values(except);
  const bool is_small = all_small(context, list);
  // Every level starts from the values, which are cheapest and give the shortest reasons.
  if (is_small) {
    limit_each_value(context, list, excepted);
  } else if (context.is_flat()) {
    flat::all_different(context, list, excepted);
  } else if (!context.implied) {
    post_all_different_value(context.engine, list, except);
  }
  if (context.is_sketching() && except.empty()) context.sketch->different.push_back(list);
  const Level asked = context.options.all_different;
  const Level level = asked == Level::Auto && context.wants_domain ? Level::ByDomain : asked;
  if (level == Level::ByBounds || level == Level::ByRange) {
    filter_intervals(context, list, excepted, level);
  } else if (level == Level::ByDomain) {
    post_all_different_domain(context.engine, list, except, false);
    // The matching leaves out the widest variables.
    if (!is_small) filter_intervals(context, list, excepted, Level::ByRange);
  } else if (level == Level::Auto && context.options.all_different_bounds != 0) {
    filter_by_choice(context, list, excepted);
  }
}

void lower(Context& context, const model::AllDifferent& constraint) {
  require_all_different(context, context.terms.integers(constraint.list), constraint.except);
}

void lower(Context& context, const model::AllEqual& constraint) {
  const Views list = context.terms.integers(constraint.list);
  if (list.size() < 2) return;
  const Domain except = Domain::of_values(constraint.except);
  const IntView common = except.empty() ? list[0] : context.engine.new_int(union_of(context, list));
  for (const IntView& x : list) {
    context.relations.imply(~context.gates.member(x, except), equal(x, common));
  }
}

void lower(Context& context, const model::Circuit& circuit) {
  Engine& engine = context.engine;
  if (circuit.list.size() < 2) throw Infeasible();
  Views successors;
  LinearSum size;
  for (const IntView& x : context.terms.integers(circuit.list)) {
    const Value node = std::ssize(successors);
    successors.push_back(engine.affine(x, 1, -circuit.start));
    context.gates.restrict(successors.back(), Domain(0, std::ssize(circuit.list) - 1));
    if (circuit.size) size.add(engine.literal(successors.back() != node));
  }
  if (circuit.size) context.relations.require(equal(size, context.terms.linear(*circuit.size)));
  limit_each_value(context, successors, {});
  if (context.is_flat()) return flat::circuit(context, successors);
  if (context.is_sketching()) context.sketch->circuits.push_back(successors);
  post_circuit(engine, successors, context.options.circuit_dominators != 0);
}

}  // namespace lazuli::lower

// switch and bufferedResource.
#include "propagators/sequence/switch.hpp"

#include <algorithm>
#include <set>

#include "encodings/lower/context.hpp"
#include "encodings/lower/functions.hpp"
#include "encodings/lower/tallies.hpp"
#include "propagators/sequence/task_needs.hpp"

namespace lazuli::lower {
namespace {

using Sets = std::vector<std::vector<Lit>>;

/// The numbers of memberships at which the propagator does best alone. With fewer, counters find
/// better solutions; with more, a call for each decision makes even the first solution slow.
constexpr Interval kCellsForFiltering{500, 10'000};

/// A counter for each step keeps conflicts local, which one sum of all the switches does not. If
/// the result need not be exact, it may be more than the number of switches.
LinearSum count_switches(Context& context, const Sets& sets, const std::vector<Interval>& sizes,
                         bool exact) {
  LinearSum switches;
  for (std::size_t t = 1; t < sets.size(); ++t) {
    context.engine.poll();
    LinearSum entering;
    for (std::size_t item = 0; item < sets[t].size(); ++item) {
      entering.add(context.gates.all_of({sets[t][item], ~sets[t - 1][item]},
                                        exact ? Tie::Both : Tie::Implied));
    }
    const IntView count =
        context.engine.new_int(0, std::clamp<Value>(sizes[t].max, 0, std::ssize(sets[t])));
    context.relations.require(exact ? equal(entering, count) : at_most(entering, count));
    switches.add(count);
  }
  return switches;
}

Sets lower_sets(Context& context, const model::Switch& constraint) {
  Sets sets;
  for (const model::List& set : constraint.sets) {
    context.engine.poll();
    sets.push_back(bits(context, set));
  }
  return sets;
}

/// Auto stands for the counters with a rationed propagator.
Level choose_level(const Context& context, const Sets& sets) {
  const Value cells = sets.empty() ? 0 : std::ssize(sets) * std::ssize(sets.front());
  const bool fits = cells >= kCellsForFiltering.min && cells <= kCellsForFiltering.max;
  const Level asked = context.options.switches;
  return asked == Level::Auto && fits ? Level::ByBounds : asked;
}

/// Returns a view that is at least the number of switches.
IntView require_switches(Context& context, const Sets& sets, const model::Switch& constraint) {
  const model::Condition& condition = constraint.condition;
  const bool is_strict = condition.relation == model::Relation::Lt;
  const Level level = choose_level(context, sets);
  IntView most;
  if (is_strict || condition.relation == model::Relation::Le) {
    most = context.engine.affine(context.terms.integer(condition.operand), 1, is_strict ? -1 : 0);
    // Beside full filtering, counters slow the search more than they guide it.
    if (level != Level::ByBounds) {
      context.relations.require(
          at_most(count_switches(context, sets, constraint.sizes, false), most));
    }
  } else {
    const LinearSum switches = count_switches(context, sets, constraint.sizes, true);
    most = context.result(Domain(0, narrow(switches.max(context.engine))), condition);
    context.relations.require(equal(switches, most));
  }
  if (level == Level::Decomposed) {
    for (std::size_t t = 0; t < sets.size(); ++t) {
      require_within(context, total(sets[t]), constraint.sizes[t]);
    }
  } else {
    post_switch(context.engine, sets, constraint.sizes, most,
                level == Level::ByCost ? SwitchStrength::Cost : SwitchStrength::Bounds,
                level == Level::Auto);
  }
  return most;
}

/// Whatever the order, each needed item is in the first set or enters a later one.
Value unavoidable_switches(const model::BufferedResource& constraint) {
  std::set<std::size_t> needed;
  for (const auto& items : constraint.needs) needed.insert(items.begin(), items.end());
  const std::vector<Interval>& sizes = constraint.buffer.sizes;
  return sizes.empty() ? 0 : std::ssize(needed) - std::max<Value>(sizes.front().max, 0);
}

/// The positions count from 0.
void require_needs(Context& context, const Views& positions,
                   const std::vector<std::vector<std::size_t>>& needs, const Sets& sets) {
  Engine& engine = context.engine;
  Value clauses = 0;
  for (std::size_t task = 0; task < positions.size(); ++task) {
    clauses += engine.size_estimate(positions[task]) * std::ssize(needs[task]);
  }
  if (!context.is_flat() && (!all_small(context, positions) || !context.gates.afford(clauses))) {
    return post_task_needs(engine, positions, needs, sets);
  }
  for (std::size_t task = 0; task < positions.size(); ++task) {
    engine.poll();
    for (const Value t : engine.values(positions[task])) {
      for (const std::size_t item : needs[task]) {
        engine.add_clause({positions[task] != t, sets[t][item]});
      }
    }
  }
}

}  // namespace

void lower(Context& context, const model::Switch& constraint) {
  require_switches(context, lower_sets(context, constraint), constraint);
}

void lower(Context& context, const model::BufferedResource& constraint) {
  const Sets sets = lower_sets(context, constraint.buffer);
  const IntView most = require_switches(context, sets, constraint.buffer);
  context.engine.require(most >= unavoidable_switches(constraint));
  Views positions;
  for (const IntView& x : context.terms.integers(constraint.positions)) {
    context.gates.restrict(x, Domain(constraint.start, constraint.start + std::ssize(sets) - 1));
    positions.push_back(context.engine.affine(x, 1, -constraint.start));
  }
  require_all_different(context, positions, {});
  require_needs(context, positions, constraint.needs, sets);
}

}  // namespace lazuli::lower

// resourceCost.
#include "propagators/counting/resource_cost.hpp"

#include <utility>

#include "encodings/lower/limits.hpp"
#include "encodings/lower/tables.hpp"

namespace lazuli::lower {
namespace {

/// One element for each job, which prunes more than one for each item.
LinearSum sum_of_elements(Context& context, const std::vector<Consumer>& items,
                          const std::vector<Value>& prices) {
  LinearSum sum;
  for (const Job& job : make_jobs(context.engine, items, prices)) {
    std::vector<Value> values;
    std::vector<Value> costs;
    for (const Job::Placement& placement : job.placements) {
      values.push_back(placement.value);
      costs.push_back(placement.cost);
    }
    sum.add(function_of(context, job.x, values, costs));
  }
  return sum;
}

/// The propagator keeps a clause and a table entry for each item and slot.
bool wants_propagator(Context& context, const Views& slots) {
  const Level level = context.options.resource_cost;
  if (level != Level::Auto) return level == Level::ByCost;
  Value pairs = 0;
  for (const IntView& slot : slots) pairs += context.engine.size_estimate(slot);
  return slots.size() > 2 && context.gates.afford(pairs);
}

void bound_cost(Context& context, std::vector<Consumer> items,
                const model::ResourceCost& constraint) {
  const model::Condition& condition = constraint.condition;
  std::optional<IntView> limit = upper_limit(context, condition);
  if (condition.relation == model::Relation::Ge || condition.relation == model::Relation::Gt) {
    const Value gap = condition.relation == model::Relation::Gt ? 1 : 0;
    limit = -context.terms.integer(condition.operand) - gap;
    for (Consumer& item : items) item.consumption = -narrow(item.consumption);
  }
  if (!limit) return;
  post_resource_cost(context.engine, std::move(items), constraint.prices, *limit,
                     context.options.resource_cost == Level::Auto);
}

}  // namespace

void lower(Context& context, const model::ResourceCost& constraint) {
  Views slots;
  std::vector<Consumer> items;
  for (const IntView& x : context.terms.integers(constraint.list)) {
    const Value end = checked_add(constraint.start, std::ssize(constraint.prices));
    context.gates.restrict(x, Domain(constraint.start, end - 1));
    slots.push_back(context.engine.affine(x, 1, -constraint.start));
    items.push_back({slots.back(), constraint.consumptions[items.size()]});
  }
  context.agenda.has_prices = true;
  if (!context.implied) {
    context.require(sum_of_elements(context, items, constraint.prices), constraint.condition);
    require_all_different(context, slots, {});
  }
  if (wants_propagator(context, slots)) bound_cost(context, std::move(items), constraint);
}

}  // namespace lazuli::lower

// allDistant.
#include <utility>

#include "encodings/lower/context.hpp"
#include "encodings/lower/functions.hpp"
#include "propagators/scheduling/cumulative.hpp"
#include "propagators/scheduling/inter_distance.hpp"

namespace lazuli::lower {
namespace {

/// Beyond so many values, a Boolean for each pair costs more than it helps.
constexpr std::size_t kMostForPairs = 500;
/// Search soon settles a shorter list, and a call on a longer one takes too long.
constexpr Interval kWorthFiltering{5, 1000};

/// A variable distance gets a variable for each end, so that every pair is a plain difference.
void order_each_pair(Context& context, const Views& list, const IntView& distance) {
  std::vector<LinearSum> ends;
  for (const IntView& x : list) {
    const LinearSum end = LinearSum(x) + distance;
    ends.push_back(context.engine.is_fixed(distance) ? end : context.relations.view(end));
  }
  for (std::size_t i = 0; i < list.size(); ++i) {
    context.engine.poll();
    for (std::size_t j = 0; j < i; ++j) {
      context.relations.require_any({at_most(ends[j], list[i]), at_most(ends[i], list[j])});
    }
  }
}

void share_one_machine(Context& context, const Views& list, const IntView& distance) {
  const IntView length = maximum(context, {distance, IntView()});
  const IntView one = IntView::constant(1);
  std::vector<Task> tasks;
  for (const IntView& x : list) {
    tasks.push_back({x, length, one, context.relations.view(LinearSum(x) + length)});
  }
  post_cumulative(context.engine, std::move(tasks), one);
}

void keep_apart(Context& context, const Views& list, const IntView& distance) {
  Engine& engine = context.engine;
  if (engine.ub(distance) <= 0) return;
  const Level level = context.options.inter_distance;
  const Value size = std::ssize(list);
  if (level == Level::Auto) {
    if (context.implied && size < kWorthFiltering.min) return;
    if (engine.lb(distance) == 1 && engine.ub(distance) == 1) {
      return require_all_different(context, list, {});
    }
  }
  // Every level starts from the decomposition, which is cheaper and gives Booleans to learn about.
  if (!context.implied) {
    (list.size() <= kMostForPairs || context.is_flat() ? order_each_pair : share_one_machine)(
        context, list, distance);
  }
  const bool is_worthwhile = size >= kWorthFiltering.min && size <= kWorthFiltering.max;
  if (level == Level::ByBounds || (level == Level::Auto && is_worthwhile)) {
    post_inter_distance(engine, list, distance, level == Level::Auto);
  }
}

}  // namespace

void lower(Context& context, const model::AllDistant& constraint) {
  const Views list = context.terms.integers(constraint.list);
  if (list.size() < 2) return;
  const model::Condition& condition = constraint.condition;
  if (condition.relation == model::Relation::Ge || condition.relation == model::Relation::Gt) {
    const IntView operand = context.terms.integer(condition.operand);
    const Value shift = condition.relation == model::Relation::Gt ? 1 : 0;
    return keep_apart(context, list, context.engine.affine(operand, 1, shift));
  }
  if (condition.relation == model::Relation::Le || condition.relation == model::Relation::Lt) {
    const LinearSum spread = LinearSum(maximum(context, list)) + maximum(context, negated(list));
    return context.require(spread, condition);
  }
  for (std::size_t i = 0; i < list.size(); ++i) {
    context.engine.poll();
    for (std::size_t j = 0; j < i; ++j) {
      context.require(absolute(context, context.relations.view(LinearSum(list[i]) - list[j])),
                      condition);
    }
  }
}

}  // namespace lazuli::lower

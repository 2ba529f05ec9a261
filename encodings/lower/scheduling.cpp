// noOverlap and cumulative.
#include <algorithm>

#include "encodings/lower/context.hpp"
#include "encodings/lower/functions.hpp"
#include "encodings/lower/machines.hpp"
#include "propagators/scheduling/energy.hpp"

namespace lazuli::lower {
namespace {

/// Beyond so many tasks, a Boolean for each pair costs more than it helps.
constexpr std::size_t kMostTasksForPairs = 125;

/// The extent of a box in one dimension.
struct Extent {
  IntView start;
  IntView length;
  IntView end;
};
using Box = std::vector<Extent>;

Extent extent(Context& context, const IntView& start, const IntView& length) {
  return {start, length, context.relations.view(LinearSum(start) + length)};
}

bool never_negative(const Engine& engine, const Views& list) {
  return std::all_of(list.begin(), list.end(), [&](const IntView& x) { return engine.lb(x) >= 0; });
}

/// In some dimension one box ends before the other starts, unless one of `excuses` is true.
void separate(Context& context, const Box& a, const Box& b, std::vector<Lit> excuses) {
  std::vector<Relation> ways;
  for (std::size_t axis = 0; axis < a.size(); ++axis) {
    ways.push_back(at_most(a[axis].end, b[axis].start));
    ways.push_back(at_most(b[axis].end, a[axis].start));
  }
  context.relations.require_any(ways, std::move(excuses));
}

void require_capacity(Context& context, const std::vector<Task>& tasks, const IntView& capacity) {
  post_cumulative(context.engine, tasks, capacity);
  if (context.options.time_table_edge_finding != 0)
    post_energy(context.engine, tasks, capacity, EnergyRule::TimeTableEdgeFinding);
  if (context.options.energetic_reasoning != 0)
    post_energy(context.engine, tasks, capacity, EnergyRule::Energetic);
}

/// The rectangles that cross any line along one axis fit into the span of the other.
void require_room(Context& context, const std::vector<Box>& boxes, std::size_t axis) {
  Engine& engine = context.engine;
  std::vector<Task> tasks;
  Value low = kMaxValue;
  Value high = -kMaxValue;
  for (const Box& box : boxes) {
    const Extent& across = box[1 - axis];
    tasks.push_back({box[axis].start, box[axis].length, across.length, box[axis].end});
    low = std::min(low, engine.lb(across.start));
    high = std::max(high, engine.ub(across.end));
  }
  if (high - low > kMaxValue / std::ssize(boxes)) return;
  require_capacity(context, tasks, IntView::constant(high - low));
}

/// For any heights and condition: the load only changes where a task starts or ends.
void check_load_at_each_event(Context& context, const std::vector<Task>& tasks,
                              const model::Condition& condition) {
  for (const Task& source : tasks) {
    for (const IntView& time : {source.start, source.end}) {
      context.engine.poll();
      LinearSum load;
      std::vector<Lit> running;
      for (const Task& task : tasks) {
        running.push_back(
            context.gates.all_of({context.relations.literal(at_most(task.start, time), Tie::Both),
                                  context.relations.literal(less(time, task.end), Tie::Both)},
                                 Tie::Both));
        load.add(product(context, IntView(running.back()), task.demand));
      }
      context.imply(context.gates.any_of(running, Tie::Implied), load, condition);
    }
  }
}

/// With heights that are not negative, the load is greatest where some task starts.
void check_load_at_each_start(Context& context, const std::vector<Task>& tasks,
                              const IntView& capacity) {
  for (const Task& source : tasks) {
    context.engine.poll();
    LinearSum load = source.demand;
    for (const Task& task : tasks) {
      if (&task == &source) continue;
      const Lit is_running = context.gates.all_of(
          {context.relations.literal(at_most(task.start, source.start), Tie::Implied),
           context.relations.literal(less(source.start, task.end), Tie::Implied)},
          Tie::Implied);
      load.add(product(context, IntView(is_running), task.demand));
    }
    context.relations.imply(context.engine.literal(source.duration > 0), at_most(load, capacity));
  }
}

/// Two tasks that cannot run together get a Boolean for their order, to branch on and learn about.
void order_clashing_tasks(Context& context, const std::vector<Task>& tasks, Value capacity) {
  const Engine& engine = context.engine;
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    for (const Task& other : std::span(tasks).first(i)) {
      const Task& task = tasks[i];
      if (engine.lb(task.duration) > 0 && engine.lb(other.duration) > 0 &&
          engine.lb(task.demand) + engine.lb(other.demand) > capacity) {
        context.relations.require_any(
            {at_most(task.end, other.start), at_most(other.end, task.start)});
      }
    }
  }
}

}  // namespace

void lower(Context& context, const model::NoOverlap& constraint) {
  Engine& engine = context.engine;
  std::vector<Box> boxes;
  std::vector<Lit> ignored;
  bool is_ordinary = true;  // No length is negative.
  for (std::size_t i = 0; i < constraint.origins.size(); ++i) {
    const Views origins = context.terms.integers(constraint.origins[i]);
    const Views lengths = context.terms.integers(constraint.lengths[i]);
    is_ordinary = is_ordinary && never_negative(engine, lengths);
    Box& box = boxes.emplace_back();
    std::vector<Lit> is_flat;
    for (std::size_t axis = 0; axis < origins.size(); ++axis) {
      box.push_back(extent(context, origins[axis], lengths[axis]));
      if (constraint.zero_ignored) is_flat.push_back(engine.literal(lengths[axis] == 0));
    }
    ignored.push_back(context.gates.any_of(std::move(is_flat), Tie::Implies));
  }
  if (boxes.size() < 2) return;

  if (boxes[0].size() == 1 && is_ordinary) {
    Machine machine;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      const auto& [start, length, end] = boxes[i][0];
      if (!engine.is_true(ignored[i]))
        machine.tasks.push_back(
            {start, length, end, engine.is_false(ignored[i]) ? kTrue : ~ignored[i]});
    }
    return require_machine(context, std::move(machine));
  }
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    engine.poll();
    for (std::size_t j = 0; j < i; ++j)
      separate(context, boxes[j], boxes[i], {ignored[j], ignored[i]});
  }
  if (boxes[0].size() == 2 && boxes.size() > 2 && is_ordinary && !context.is_flat()) {
    require_room(context, boxes, 0);
    require_room(context, boxes, 1);
  }
}

void lower(Context& context, const model::Cumulative& cumulative) {
  Engine& engine = context.engine;
  const Views origins = context.terms.integers(cumulative.origins);
  const Views lengths = context.terms.integers(cumulative.lengths);
  const Views heights = context.terms.integers(cumulative.heights);
  std::vector<Task> tasks;
  for (std::size_t i = 0; i < origins.size(); ++i) {
    const Extent span = extent(context, origins[i], maximum(context, {lengths[i], IntView()}));
    tasks.push_back({span.start, span.length, heights[i], span.end});
  }
  const model::Relation relation = cumulative.condition.relation;
  if ((relation == model::Relation::Le || relation == model::Relation::Lt) &&
      never_negative(engine, heights)) {
    const IntView capacity = engine.affine(context.terms.integer(cumulative.condition.operand), 1,
                                           relation == model::Relation::Lt ? -1 : 0);
    // While no task runs, nothing is asked of the capacity.
    for (const Task& task : tasks) engine.add_clause({task.duration <= 0, capacity >= 0});
    if (tasks.size() <= kMostTasksForPairs) {
      order_clashing_tasks(context, tasks, engine.ub(capacity));
    }
    if (context.is_flat()) return check_load_at_each_start(context, tasks, capacity);
    context.agenda.resources.shared.push_back({tasks, maximum(context, {capacity, IntView()})});
    require_capacity(context, tasks, context.agenda.resources.shared.back().capacity);
    return;
  }
  check_load_at_each_event(context, tasks, cumulative.condition);
}

}  // namespace lazuli::lower

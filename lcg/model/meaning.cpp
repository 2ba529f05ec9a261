#include "lcg/model/meaning.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "lcg/model/arguments.hpp"
#include "lcg/model/graphs.hpp"
#include "lcg/model/scheduling.hpp"

namespace lazuli::model {
namespace {

using Values = std::vector<Value>;

template <class Number>
bool compare(const Number& a, Relation relation, const Number& b) {
  switch (relation) {
    case Relation::Lt:
      return a < b;
    case Relation::Le:
      return a <= b;
    case Relation::Ge:
      return a >= b;
    case Relation::Gt:
      return a > b;
    case Relation::Eq:
      return a == b;
    case Relation::Ne:
      return a != b;
    default:
      throw InternalError("the checker met a membership where a comparison must stand");
  }
}

template <class Item>
std::vector<Item> sorted(std::vector<Item> items) {
  std::sort(items.begin(), items.end());
  return items;
}

/// The items that are not among `except`, sorted.
template <class Item>
std::vector<Item> without(std::vector<Item> items, const std::vector<Item>& except) {
  const std::vector<Item> ignored = sorted(except);
  std::erase_if(items, [&](const Item& item) {
    return std::binary_search(ignored.begin(), ignored.end(), item);
  });
  return sorted(std::move(items));
}

template <class Item>
bool has_repeat(const std::vector<Item>& in_order) {
  return std::adjacent_find(in_order.begin(), in_order.end()) != in_order.end();
}

/// Two lists stand for the same thing exactly if their normal forms are equal.
std::vector<Values> normal_forms(std::vector<Values> lists, Reading reading) {
  for (Values& list : lists) {
    if (reading != Reading::Tuple) std::sort(list.begin(), list.end());
    if (reading == Reading::Set) list.erase(std::unique(list.begin(), list.end()), list.end());
  }
  return lists;
}

bool within(Value number, Interval range) { return range.min <= number && number <= range.max; }

/// Nothing unless all the others are zeros.
std::optional<Value> count_ones(std::span<const Value> bits) {
  const Value ones = std::count(bits.begin(), bits.end(), 1);
  if (ones + std::count(bits.begin(), bits.end(), 0) != std::ssize(bits)) return std::nullopt;
  return ones;
}

void accumulate(Wide& total, Wide term) {
  if (__builtin_add_overflow(total, term, &total)) throw UnsupportedError("a sum exceeds 127 bits");
}

/// Where `index`, counted from `start`, points in a list of this size, if it points into it.
std::optional<std::size_t> position(Value index, Value start, std::size_t size) {
  if (index < start || index - start >= static_cast<Value>(size)) return std::nullopt;
  return static_cast<std::size_t>(index - start);
}

/// Of the positions that qualify, in increasing order, those that `rank` accepts.
Values ranked(Values positions, Rank rank) {
  if (rank == Rank::Any || positions.empty()) return positions;
  return {rank == Rank::First ? positions.front() : positions.back()};
}

Value extreme(const Values& values, bool maximum) {
  const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
  return maximum ? *greatest : *least;
}

bool accepts(const Automaton& automaton, const Values& word) {
  // The transitions that leave a state form a chain, from first[state] through next[].
  const std::size_t end = automaton.transitions.size();
  std::vector<std::size_t> first(automaton.states, end);
  std::vector<std::size_t> next(end);
  for (std::size_t i = 0; i < end; ++i) {
    next[i] = std::exchange(first[automaton.transitions[i].from], i);
  }
  std::set<std::uint32_t> states{automaton.start};
  for (const Value label : word) {
    for (const std::uint32_t state : std::exchange(states, {})) {
      for (std::size_t i = first[state]; i != end; i = next[i]) {
        if (automaton.transitions[i].label == label) states.insert(automaton.transitions[i].to);
      }
    }
  }
  return std::any_of(automaton.accepting.begin(), automaton.accepting.end(),
                     [&](std::uint32_t state) { return states.contains(state); });
}

/// A box as its [begin, end) in each dimension.
using Box = std::vector<std::pair<Value, Value>>;

bool overlap(const Box& a, const Box& b) {
  for (std::size_t d = 0; d < a.size(); ++d) {
    if (a[d].second <= b[d].first || b[d].second <= a[d].first) return false;
  }
  return true;
}

/// One overload for each constraint. Every argument is known to have a value.
class Meaning {
 public:
  explicit Meaning(Evaluator& evaluator) : evaluator_(evaluator) {}

  bool operator()(const Intension& c) const { return value(c.predicate) != 0; }

  bool operator()(const Table& c) const {
    const Values tuple = values(c.list);
    const auto matches = [](Value taken, Value cell) { return cell == kStar || cell == taken; };
    for (auto row = c.cells->begin(); row != c.cells->end(); row += std::ssize(tuple)) {
      if (std::equal(tuple.begin(), tuple.end(), row, matches)) return c.supports;
    }
    return !c.supports;
  }

  bool operator()(const Regular& c) const { return accepts(*c.automaton, values(c.list)); }

  bool operator()(const AllDifferent& c) const {
    return !has_repeat(without(values(c.list), c.except));
  }

  bool operator()(const AllDifferentLists& c) const {
    return !has_repeat(
        without(normal_forms(values(c.lists), c.reading), normal_forms(c.except, c.reading)));
  }

  bool operator()(const AllDistant& c) const {
    const Values taken = values(c.list);
    for (std::size_t i = 0; i < taken.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (!meets(std::abs(taken[i] - taken[j]), c.condition)) return false;
      }
    }
    return true;
  }

  bool operator()(const AllEqual& c) const {
    return count_distinct(without(values(c.list), c.except)) <= 1;
  }

  bool operator()(const Ordered& c) const {
    for (std::size_t i = 0; i + 1 < c.list.size(); ++i) {
      const Value length = c.lengths.empty() ? 0 : value(c.lengths[i]);
      if (!compare(value(c.list[i]) + length, c.relation, value(c.list[i + 1]))) return false;
    }
    return true;
  }

  bool operator()(const Lex& c) const {
    for (std::size_t i = 0; i + 1 < c.lists.size(); ++i) {
      if (!compare(values(c.lists[i]), c.relation, values(c.lists[i + 1]))) return false;
    }
    return true;
  }

  bool operator()(const Precedence& c) const {
    std::set<Value> waiting(c.values.begin(), c.values.end());
    auto due = c.values.begin();
    for (const Value taken : values(c.list)) {
      const bool is_first_occurrence = waiting.erase(taken) != 0;
      if (is_first_occurrence && taken != *due++) return false;
    }
    return !c.covered || waiting.empty();
  }

  bool operator()(const Sum& c) const {
    Wide total = 0;
    for (std::size_t i = 0; i < c.list.size(); ++i) {
      const Wide coefficient = c.coefficients.empty() ? 1 : value(c.coefficients[i]);
      accumulate(total, coefficient * value(c.list[i]));
    }
    return meets(total, c.condition);
  }

  bool operator()(const Count& c) const {
    return meets(c.list.size() - without(values(c.list), values(c.values)).size(), c.condition);
  }

  bool operator()(const NValues& c) const {
    return meets(count_distinct(without(values(c.list), c.except)), c.condition);
  }

  bool operator()(const Cardinality& c) const {
    const Values taken = sorted(values(c.list));
    const Values cover = values(c.values);
    for (std::size_t i = 0; i < cover.size(); ++i) {
      const auto [first, last] = std::equal_range(taken.begin(), taken.end(), cover[i]);
      if (!meets(last - first, c.occurs[i])) return false;
    }
    return !c.closed || without(taken, cover).empty();
  }

  bool operator()(const CardinalityLists& c) const {
    const std::vector<Values> taken = normal_forms(values(c.lists), c.reading);
    const std::vector<Values> cover = normal_forms(c.values, c.reading);
    for (std::size_t i = 0; i < cover.size(); ++i) {
      if (!within(std::count(taken.begin(), taken.end(), cover[i]), c.occurs[i])) return false;
    }
    return !c.closed || without(taken, cover).empty();
  }

  bool operator()(const HierarchicalCardinality& c) const {
    std::vector<std::map<Value, Value>> counts(c.classes.size());
    for (std::size_t k = c.classes.size(); k-- > 0;) {
      const auto& [list, parent, occurs] = c.classes[k];
      for (const Value taken : values(list)) ++counts[k][taken];
      for (std::size_t i = 0; i < c.values.size(); ++i) {
        const Value count = counts[k][c.values[i]];
        if (!meets(count, occurs[i])) return false;
        if (parent) counts[*parent][c.values[i]] += count;
      }
    }
    return true;
  }

  bool operator()(const AtMostSeqCard& c) const {
    const Values bits = values(c.list);
    const std::optional<Value> ones = count_ones(bits);
    if (!ones || !within(*ones, c.total)) return false;
    Values before(bits.size() + 1);
    std::partial_sum(bits.begin(), bits.end(), before.begin() + 1);
    for (const auto& [limit, size] : c.windows) {
      for (Value end = size; end <= std::ssize(bits); ++end) {
        if (before[end] - before[end - size] > limit) return false;
      }
    }
    return true;
  }

  bool operator()(const Switch& c) const {
    const std::vector<Values> sets = values(c.sets);
    Value switches = 0;
    for (std::size_t t = 0; t < sets.size(); ++t) {
      const std::optional<Value> size = count_ones(sets[t]);
      if (!size || !within(*size, c.sizes[t])) return false;
      for (std::size_t item = 0; t > 0 && item < sets[t].size(); ++item) {
        if (sets[t][item] > sets[t - 1][item]) ++switches;
      }
    }
    return meets(switches, c.condition);
  }

  bool operator()(const BufferedResource& c) const {
    for (std::size_t task = 0; task < c.positions.size(); ++task) {
      const auto time = position(value(c.positions[task]), c.start, c.buffer.sets.size());
      if (!time) return false;
      for (const std::size_t item : c.needs[task]) {
        if (value(c.buffer.sets[*time][item]) != 1) return false;
      }
    }
    return !has_repeat(sorted(values(c.positions))) && (*this)(c.buffer);
  }

  bool operator()(const ResourceCost& c) const {
    Wide cost = 0;
    for (std::size_t i = 0; i < c.list.size(); ++i) {
      const auto slot = position(value(c.list[i]), c.start, c.prices.size());
      if (!slot) return false;
      accumulate(cost, Wide{c.consumptions[i]} * c.prices[*slot]);
    }
    return !has_repeat(sorted(values(c.list))) && meets(cost, c.condition);
  }

  bool operator()(const Deviation& c) const {
    Wide total = 0;
    Wide gaps = 0;
    for (const Value taken : values(c.list)) {
      const Wide gap = Wide{taken} * std::ssize(c.list) - value(c.total);
      total += taken;
      gaps += gap < 0 ? -gap : gap;
    }
    return total == value(c.total) && meets(gaps, c.condition);
  }

  bool operator()(const Extremum& c) const {
    return !c.list.empty() && meets(extreme(values(c.list), c.maximum), c.condition);
  }

  bool operator()(const ArgExtremum& c) const {
    if (c.list.empty()) return false;
    const Condition is_best{Relation::In, {}, singleton(extreme(values(c.list), c.maximum))};
    const Values best = ranked(positions_meeting(c.list, c.start, is_best), c.rank);
    return std::any_of(best.begin(), best.end(), [&](Value i) { return meets(i, c.condition); });
  }

  bool operator()(const Element& c) const {
    const Values allowed = ranked(positions_meeting(c.list, c.start, c.condition), c.rank);
    return std::binary_search(allowed.begin(), allowed.end(), value(c.index));
  }

  bool operator()(const MatrixElement& c) const {
    const auto row = position(value(c.row), c.row_start, c.rows.size());
    if (!row) return false;
    const auto column = position(value(c.column), c.column_start, c.rows[*row].size());
    return column && meets(value(c.rows[*row][*column]), c.condition);
  }

  bool operator()(const Channel& c) const {
    for (std::size_t i = 0; i < c.first.size(); ++i) {
      const auto j = position(value(c.first[i]), c.second_start, c.second.size());
      if (!j || position(value(c.second[*j]), c.first_start, c.first.size()) != i) return false;
    }
    return true;
  }

  bool operator()(const ChannelValue& c) const {
    const Condition is_one{Relation::In, {}, singleton(1)};
    return positions_meeting(c.list, c.start, is_one) == Values{value(c.value)};
  }

  bool operator()(const Stretch& c) const {
    std::map<Value, Interval> widths;
    for (std::size_t i = 0; i < c.values.size(); ++i) widths[c.values[i]] = c.widths[i];
    std::set<std::pair<Value, Value>> patterns;
    if (c.patterns) {
      for (const auto& [before, after] : *c.patterns) patterns.emplace(before, after);
    }
    const Values taken = values(c.list);
    for (auto run = taken.begin(); run != taken.end();) {
      const auto end = std::find_if(run, taken.end(), [&](Value other) { return other != *run; });
      if (const auto width = widths.find(*run); width != widths.end()) {
        if (end - run < width->second.min || end - run > width->second.max) return false;
      }
      if (c.patterns && end != taken.end() && !patterns.contains({*run, *end})) return false;
      run = end;
    }
    return true;
  }

  bool operator()(const NoOverlap& c) const {
    const std::vector<Box> boxes = sorted(boxes_of(c));
    for (auto a = boxes.begin(); a != boxes.end(); ++a) {
      for (auto b = a + 1; b != boxes.end(); ++b) {
        // In sorted order, once a box begins after `a` has ended, so do all the later ones.
        if (!a->empty() && b->front().first >= a->front().second) break;
        if (overlap(*a, *b)) return false;
      }
    }
    return true;
  }

  bool operator()(const Cumulative& c) const {
    struct Usage {
      Value tasks = 0;
      Wide height = 0;
    };
    std::map<Value, Usage> changes;
    const auto change = [&](Value time, Value tasks, Value height) {
      changes[time].tasks += tasks;
      changes[time].height += height;
    };
    for (std::size_t i = 0; i < c.origins.size(); ++i) {
      if (value(c.lengths[i]) <= 0) continue;
      change(value(c.origins[i]), 1, value(c.heights[i]));
      change(value(c.origins[i]) + value(c.lengths[i]), -1, -value(c.heights[i]));
    }
    Usage running;
    for (const auto& [time, step] : changes) {
      running = {running.tasks + step.tasks, running.height + step.height};
      if (running.tasks > 0 && !meets(running.height, c.condition)) return false;
    }
    return true;
  }

  bool operator()(const BinPacking& c) const {
    std::map<Value, Wide> loads;
    if (c.per_bin) {
      for (Value bin = 0; bin < std::ssize(c.conditions); ++bin) loads[c.start + bin] = 0;
    }
    for (std::size_t i = 0; i < c.list.size(); ++i) loads[value(c.list[i])] += c.sizes[i];
    return std::all_of(loads.begin(), loads.end(), [&](const auto& bin) {
      if (!c.per_bin) return meets(bin.second, c.conditions.front());
      const auto which = position(bin.first, c.start, c.conditions.size());
      return which && meets(bin.second, c.conditions[*which]);
    });
  }

  bool operator()(const UnaryResource& c) const {
    std::vector<PlacedTask> present;
    for (std::size_t i = 0; i < c.tasks.origins.size(); ++i) {
      if (value(c.tasks.lengths[i]) < 0) return false;
      if (!is_present(c.tasks, i)) continue;
      present.push_back({value(c.tasks.origins[i]), value(c.tasks.lengths[i]),
                         c.families.empty() ? 0 : c.families[i]});
    }
    return are_apart(std::move(present), c.transitions);
  }

  bool operator()(const WeightedCompletion& c) const {
    Wide total = 0;
    for (std::size_t i = 0; i < c.weights.size(); ++i) {
      const Value end = value(c.tasks.origins[i]) + value(c.tasks.lengths[i]);
      if (is_present(c.tasks, i)) accumulate(total, Wide{c.weights[i]} * end);
    }
    return (*this)(UnaryResource{c.tasks}) && meets(total, c.condition);
  }

  bool operator()(const EarlinessTardiness& c) const {
    Wide total = 0;
    for (std::size_t i = 0; i < c.ends.size(); ++i) {
      const Wide lateness = value(c.ends[i]) - c.due_dates[i];
      accumulate(total, lateness * (lateness > 0 ? c.late_costs[i] : -c.early_costs[i]));
    }
    return meets(total, c.condition);
  }

  bool operator()(const PiecewiseCumulative& c) const {
    const Value sign = c.at_most ? 1 : -1;
    std::vector<std::vector<PlacedPiece>> by_resource(c.limits.size());
    for (const PiecewiseCumulative::Task& task : c.tasks) {
      const auto resource = position(value(task.resource), 0, c.limits.size());
      Value time = value(task.origin);
      for (const auto& [first, length, last] : task.pieces) {
        if (value(length) < 0) return false;
        if (resource && value(length) > 0)
          by_resource[*resource].push_back(
              {time, value(length), sign * value(first), sign * value(last)});
        time = checked_add(time, value(length));
      }
    }
    for (std::size_t i = 0; i < c.limits.size(); ++i) {
      const Value limit = sign * value(c.limits[i]);
      if ((c.at_most && limit < 0) || !stays_within(by_resource[i], limit)) return false;
    }
    return true;
  }

  bool operator()(const Custom& c) const { return c.holds(values(c.list)); }

  bool operator()(const Circuit& c) const {
    std::vector<std::size_t> successor;
    std::vector<std::size_t> members;
    for (std::size_t node = 0; node < c.list.size(); ++node) {
      const auto next = position(value(c.list[node]), c.start, c.list.size());
      if (!next) return false;
      successor.push_back(*next);
      if (*next != node) members.push_back(node);
    }
    if (members.empty() || has_repeat(sorted(successor))) return false;
    // The successors are a permutation, so this walk comes back.
    Value length = 1;
    for (auto node = successor[members[0]]; node != members[0]; node = successor[node]) ++length;
    return length == std::ssize(members) && (!c.size || value(*c.size) == length);
  }

  bool operator()(const Subgraph& c) const {
    Chosen chosen{values(c.has_node), values(c.has_edge)};
    if (c.root && !(chosen.root = position(value(*c.root), c.start, c.has_node.size())))
      return false;
    if (c.end && !(chosen.end = position(value(*c.end), c.start, c.has_node.size()))) return false;
    return has_shape(c, std::move(chosen));
  }

  bool operator()(const SpanningTree& c) const {
    Wide total = 0;
    for (std::size_t i = 0; i < c.edges.size(); ++i)
      total += value(c.has_edge[i]) != 0 ? value(c.weights[i]) : 0;
    return meets(total, c.condition) &&
           has_shape({Shape::Tree, false, c.edges, {}}, {Values(c.nodes, 1), values(c.has_edge)});
  }

  bool operator()(const PathPartition& c) const {
    std::vector<std::size_t> successors;
    for (const Value next : values(c.list)) {
      if (!position(next, c.start, c.list.size())) return false;
      successors.push_back(next - c.start);
    }
    const std::optional<Value> paths = count_paths(successors);
    return paths && meets(*paths, c.condition);
  }

  bool operator()(const StableMatching& c) const { return is_stable(c, values(c.list)); }

 private:
  [[nodiscard]] bool is_present(const Tasks& tasks, std::size_t i) const {
    return tasks.presences.empty() || value(tasks.presences[i]) != 0;
  }

  static Domain singleton(Value member) { return {member, member}; }

  [[nodiscard]] Value value(Expr expr) const { return evaluator_.value(expr).value_or(0); }

  [[nodiscard]] Values values(const List& list) const {
    Values result;
    result.reserve(list.size());
    for (const Expr expr : list) result.push_back(value(expr));
    return result;
  }

  [[nodiscard]] std::vector<Values> values(const std::vector<List>& lists) const {
    std::vector<Values> result;
    result.reserve(lists.size());
    for (const List& list : lists) result.push_back(values(list));
    return result;
  }

  [[nodiscard]] bool meets(Wide number, const Condition& condition) const {
    if (condition.relation == Relation::In) return condition.set.contains(saturate(number));
    if (condition.relation == Relation::NotIn) return !condition.set.contains(saturate(number));
    return compare(number, condition.relation, Wide{value(condition.operand)});
  }

  [[nodiscard]] Values positions_meeting(const List& list, Value start,
                                         const Condition& condition) const {
    Values positions;
    for (std::size_t i = 0; i < list.size(); ++i) {
      if (meets(value(list[i]), condition)) positions.push_back(start + static_cast<Value>(i));
    }
    return positions;
  }

  [[nodiscard]] std::vector<Box> boxes_of(const NoOverlap& c) const {
    std::vector<Box> boxes;
    for (std::size_t i = 0; i < c.origins.size(); ++i) {
      Box box;
      bool flat = false;
      for (std::size_t d = 0; d < c.origins[i].size(); ++d) {
        const Value origin = value(c.origins[i][d]);
        box.emplace_back(origin, origin + value(c.lengths[i][d]));
        flat = flat || value(c.lengths[i][d]) == 0;
      }
      if (!(flat && c.zero_ignored)) boxes.push_back(std::move(box));
    }
    return boxes;
  }

  Evaluator& evaluator_;
};

}  // namespace

bool holds(const ConstraintData& constraint, Evaluator& evaluator) {
  for (const Expr argument : arguments(evaluator.pool(), constraint)) {
    if (!evaluator.value(argument)) return false;
  }
  return std::visit(Meaning(evaluator), constraint);
}

}  // namespace lazuli::model

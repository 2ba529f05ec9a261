#include "lcg/strategy/trees/explorer.hpp"

#include <algorithm>

#include "lcg/base/sort.hpp"
#include "lcg/strategy/workers/member.hpp"

namespace lazuli {
namespace {

constexpr std::uint32_t kUngrouped = 0xffffffff;
/// A count shows no solution, and checking each would take most of its time.
constexpr std::int64_t kSolutionsForCheck = 64;

Request request_to_explore(const Seat& seat) {
  Request request = request_of(seat);
  request.options.inprocess = 0;
  return request;
}

}  // namespace

Explorer::Explorer(const Seat& seat, FactorGraph graph)
    : board_(seat.board),
      name_(seat.name),
      counts_(board_.request.enumerate),
      graph_(std::move(graph)),
      solver_(board_.problem, request_to_explore(seat), board_.stop,
              counts_ ? Purpose::Search : Purpose::Parts),
      build_ticks_(ticks_to_build(solver_.engine)),
      leaders_(graph_.domains.size()),
      marks_(graph_.domains.size()) {}

void Explorer::descend(const Choice& choice) {
  const IntView& x = solver_.instance.variables[choice.variable];
  const auto [min, max] = choice.range;
  path_.push_back(choice);
  atoms_.push_back(min == max ? x == min : min == -kMaxValue - 1 ? x <= max : x >= min);
}

void Explorer::ascend() {
  path_.pop_back();
  atoms_.pop_back();
}

std::vector<Value> Explorer::restored(std::vector<Value> values) const {
  if (solver_.instance.restore) solver_.instance.restore(values);
  return values;
}

void Explorer::note_solution() {
  ++solutions_;
  solution_.clear();
  term_costs_.clear();
  Wide cost = graph_.constant;
  for (const IntView& x : solver_.instance.variables) {
    solution_.push_back(solver_.engine.lb(x));
    cost += Wide{solution_.back()} * graph_.weights[solution_.size() - 1];
  }
  for (const IntView& x : solver_.instance.cost_views)
    cost += term_costs_.emplace_back(Wide{solver_.engine.lb(x)} *
                                     graph_.factors[term_costs_.size()].numbers[0]);
  spend(4 * std::ssize(solution_));
  if (counts_) {
    if (solutions_ % kSolutionsForCheck == 1) board_.problem.certify(restored(solution_));
  } else if (const auto best = board_.best();
             !best || best->costs.empty() || cost < best->costs[0]) {
    board_.offer(restored(solution_), name_);
  }
}

Search::Result Explorer::settle() {
  const auto agrees = [this](const Choice& choice) {
    return choice.range.min <= solution_[choice.variable] &&
           solution_[choice.variable] <= choice.range.max;
  };
  spend(1 + std::ssize(path_) / 4);
  if (solutions_ > 0 && std::ranges::all_of(path_, agrees)) return Search::Result::Solved;
  const Search::Result result = solver_.search.solve(atoms_);
  if (result == Search::Result::Solved) note_solution();
  return result;
}

/// The highest in the pseudo-tree; in its core, the one with most factors for its values.
std::uint32_t Explorer::choose_variable() {
  for (const std::uint32_t variable : context_.variables) marks_[variable] = 0;
  for (const std::uint32_t factor : context_.factors) {
    for (const std::uint32_t variable : graph_.factors[factor].scope) ++marks_[variable];
  }
  return std::ranges::max(context_.variables, {}, [this](std::uint32_t variable) {
    return std::tuple(!counts_ || graph_.is_shown[variable], tree_.heights[variable],
                      marks_[variable] / static_cast<double>(context_.size(variable)));
  });
}

Statistics Explorer::statistics() const {
  Statistics statistics = solver_.search.statistics();
  statistics.counters.insert(statistics.counters.end(),
                             {{"parts", parts_}, {"cached_parts", cached_parts_}});
  return statistics;
}

std::vector<Explorer::Choice> Explorer::choices(const PartKey& key) {
  ++parts_;
  context_.load(key);
  spend(std::ssize(key));
  const std::uint32_t variable = choose_variable();
  const Interval hull{context_.min(variable), context_.max(variable)};
  const auto extra = [&](Interval range) {
    return Wide{graph_.weights[variable]} *
           (cheapest_value(variable, range) - cheapest_value(variable, hull));
  };
  std::vector<Choice> all;
  if (context_.size(variable) > FactorGraph::kMostListed) {
    const Value middle = hull.min + (hull.max - hull.min) / 2;
    all = {{variable, {-kMaxValue - 1, middle}, 1, extra({hull.min, middle})},
           {variable, {middle + 1, kMaxValue + 1}, 1, extra({middle + 1, hull.max})}};
  } else {
    for (const std::vector<Value>& values : context_.classes_of(variable)) {
      const Value value = cheapest_value(variable, {values.front(), values.back()});
      all.push_back({variable, {value, value}, std::ssize(values), extra({value, value})});
    }
  }
  // The solution's own choice needs no search.
  sort_stably(all, {}, [&](const Choice& choice) {
    const Value known = solution_[variable];
    return std::pair(choice.extra, known < choice.range.min || known > choice.range.max);
  });
  return all;
}

/// The holes of a domain that is not listed are left out, so the factors still ask for them.
void Explorer::narrow_to_engine(std::uint32_t variable) {
  const Engine& engine = solver_.engine;
  const IntView& x = solver_.instance.variables[variable];
  PartContext::Values& values = context_.domains[variable];
  for (Interval& interval : values)
    interval = {std::max(interval.min, engine.lb(x)), std::min(interval.max, engine.ub(x))};
  std::erase_if(values, [](Interval interval) { return interval.min > interval.max; });
  if (values.empty()) throw InternalError("a part with a solution has an empty domain");
  if (x.is_boolean() || engine.is_fixed(x) || context_.size(variable) > FactorGraph::kMostListed)
    return;
  PartContext::Values kept;
  context_.all_values(variable, [&](Value value) {
    if (!engine.contains(x, value)) return true;
    if (kept.empty() || kept.back().max + 1 < value) kept.push_back({value, value});
    kept.back().max = value;
    return true;
  });
  values = std::move(kept);
}

std::uint32_t Explorer::leader_of(std::uint32_t variable) {
  while (leaders_[variable] != variable)
    variable = leaders_[variable] = leaders_[leaders_[variable]];
  return variable;
}

/// Leaves the number of each group in marks_, at its leader.
std::vector<Explorer::Group> Explorer::group_factors(Split& split) {
  struct Active {
    std::uint32_t factor;
    std::uint32_t variable;
    std::size_t demand_ends;
  };
  std::vector<Active> active;
  std::string demands;
  for (const std::uint32_t index : context_.factors) {
    const Factor& factor = graph_.factors[index];
    spend(2 * std::ssize(factor.scope));
    if (!context_.add_demand(factor, demands)) {
      if (factor.kind == Factor::Kind::Cost) split.cost += term_costs_[index];
      continue;
    }
    std::uint32_t leader = kUngrouped;
    for (const std::uint32_t variable : factor.scope) {
      if (!context_.is_open(variable)) continue;
      if (leader == kUngrouped) leader = leader_of(variable);
      leaders_[leader_of(variable)] = leader;
    }
    if (leader == kUngrouped) throw InternalError("a constraint that holds was taken for broken");
    active.push_back({index, leader, demands.size()});
  }
  std::vector<Group> groups;
  std::size_t demand_starts = 0;
  for (const auto [index, variable, demand_ends] : active) {
    std::uint32_t& number = marks_[leader_of(variable)];
    if (number == kUngrouped) number = static_cast<std::uint32_t>(groups.size());
    Group& group = number < groups.size() ? groups[number] : groups.emplace_back();
    group.factors.push_back(index);
    group.demands.append(demands, demand_starts, demand_ends - demand_starts);
    demand_starts = demand_ends;
    if (graph_.factors[index].kind != Factor::Kind::Cost) continue;
    const IntView& x = solver_.instance.cost_views[index];
    const Value weight = graph_.factors[index].numbers[0];
    group.least_cost += Wide{weight} * (weight < 0 ? solver_.engine.ub(x) : solver_.engine.lb(x));
    group.matters = true;
  }
  return groups;
}

void Explorer::add_variable(std::uint32_t variable, Group* group, Split& split) {
  const Value value = cheapest_value(variable, {context_.min(variable), context_.max(variable)});
  const Wide cost = Wide{graph_.weights[variable]} * value;
  if (group != nullptr) {
    group->variables.push_back(variable);
    group->least_cost += cost;
    group->matters |= counts_ ? graph_.is_shown[variable] : graph_.weights[variable] != 0;
  } else if (!counts_) {
    split.settled.emplace_back(variable, value);
    split.cost += cost;
  } else if (graph_.is_shown[variable] && context_.is_open(variable)) {
    split.free_sizes.push_back(context_.size(variable));
  }
}

Explorer::Split Explorer::split(const PartKey& key) {
  if (!solver_.search.assume(atoms_)) throw InternalError("propagation excluded a solution");
  context_.load(key);
  spend(50 + 2 * std::ssize(key));
  for (const std::uint32_t variable : context_.variables) {
    narrow_to_engine(variable);
    leaders_[variable] = variable;
    marks_[variable] = kUngrouped;
  }
  Split split;
  std::vector<Group> groups = group_factors(split);
  for (const std::uint32_t variable : context_.variables) {
    const std::uint32_t number = marks_[leader_of(variable)];
    add_variable(variable, number == kUngrouped ? nullptr : &groups[number], split);
  }
  for (const Group& group : groups) {
    if (group.matters) {
      split.parts.push_back(
          {context_.key_of(group.variables, group.factors, group.demands), group.least_cost});
    } else if (!counts_) {
      for (const std::uint32_t variable : group.variables)
        split.settled.emplace_back(variable, solution_[variable]);
    }
  }
  return split;
}

}  // namespace lazuli

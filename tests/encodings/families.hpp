// Seeded models with the structure that presolve and the workers look for.
#pragma once

#include <algorithm>

#include "lcg/base/random.hpp"
#include "lcg/base/statistics.hpp"
#include "lcg/model/model.hpp"

namespace lazuli::families {

struct Draft : model::Model {
  explicit Draft(std::uint64_t seed = 0) : random(seed) {}

  model::Expr number(Value value) { return expressions.constant(value); }
  model::Expr op(model::Op kind, const model::List& operands) {
    return expressions.apply(kind, operands);
  }
  model::List array(const std::string& name, std::size_t size, const Domain& domain) {
    model::List list;
    while (list.size() < size)
      list.push_back(add_variable(name + '[' + std::to_string(list.size()) + ']', domain));
    return list;
  }
  void require(model::Op kind, const model::List& operands) {
    add(model::Intension{op(kind, operands)});
  }
  model::Expr weighted(model::List list, Value min, Value max) {
    for (model::Expr& x : list) x = op(model::Op::Mul, {number(random.between(min, max)), x});
    return op(model::Op::Add, list);
  }
  model::List some(model::List list, std::size_t count) {
    random.shuffle(list);
    list.resize(count);
    return list;
  }

  Random random;
};

/// Knapsack rows, covering rows, exclusions and fixed charges.
inline Draft program(std::uint64_t seed, std::size_t size) {
  using enum model::Op;
  Draft draft(seed);
  const model::List flags = draft.array("b", size - size / 4, {0, 1});
  model::List all = draft.array("x", size / 4, {0, 3});
  for (std::size_t i = 0; i < all.size(); ++i)
    draft.require(Le, {all[i], draft.op(Mul, {draft.number(3), flags[i]})});
  all.insert(all.end(), flags.begin(), flags.end());
  for (std::size_t row = 0; row < 1 + size / 5; ++row) {
    draft.require(
        Le, {draft.weighted(draft.some(all, size / 2), 1, 12), draft.number(2 * std::ssize(all))});
    draft.require(Or, draft.some(flags, 3));
    draft.require(Le, {draft.op(Add, draft.some(flags, 2)), draft.number(1)});
  }
  draft.objective = {seed % 2 == 0,
                     {draft.weighted(all, seed % 3 == 0 ? 1 : -9, seed % 5 == 0 ? 1 : 20)}};
  return draft;
}

/// With loops allowed, a node that is left out costs what the diagonal says.
inline Draft tour(std::uint64_t seed, std::size_t size, bool with_loops) {
  Draft draft(seed);
  const model::List next = draft.array("next", size, {0, static_cast<Value>(size) - 1});
  const model::List legs = draft.array("leg", size, {0, 400});
  std::vector<std::pair<Value, Value>> places(size);
  for (auto& place : places) place = {draft.random.between(0, 99), draft.random.between(0, 99)};
  for (std::size_t i = 0; i < size; ++i) {
    model::List row;
    for (const auto& [x, y] : places)
      row.push_back(draft.number(std::abs(x - places[i].first) + std::abs(y - places[i].second)));
    row[i] = draft.number(draft.random.between(20, 70));
    draft.add(model::Element{row, 0, next[i], model::Rank::Any, {model::Relation::Eq, legs[i]}});
    if (!with_loops) draft.require(model::Op::Ne, {next[i], draft.number(static_cast<Value>(i))});
  }
  draft.add(model::Circuit{next});
  draft.objective = {false, {draft.op(model::Op::Add, legs)}};
  return draft;
}

/// Few kinds of constraints with few constants, so that variables and values are often symmetric.
inline Draft symmetric(std::uint64_t seed) {
  using enum model::Op;
  Draft draft(seed);
  Random& random = draft.random;
  const model::List x = draft.array("x", 6, {0, random.between(1, 3)});
  if (random.one_in(4)) draft.variables[random.below(6)].domain = {1, 2};
  const bool is_numeric = random.one_in(2);
  for (std::size_t count = 1 + random.below(5); count > 0; --count) {
    const model::List pair = draft.some(x, 2);
    const model::Condition few{model::Relation::Le, draft.number(random.between(1, 3))};
    switch (random.below(is_numeric ? 9 : 5)) {
      case 0:
        draft.add(model::AllDifferent{draft.some(x, 3)});
        break;
      case 1:
        draft.require(Ne, pair);
        break;
      case 2:
        draft.require(Or, {draft.op(Eq, pair), draft.op(Eq, draft.some(x, 2))});
        break;
      case 3:
        draft.require(random.one_in(2) ? Eq : Ne, {pair[0], draft.number(1)});
        break;
      case 4:
        draft.add(model::NValues{draft.some(x, 4), {}, few});
        break;
      case 5:
        draft.require(Lt, pair);
        break;
      case 6:
        draft.add(
            model::Sum{draft.some(x, 3), {draft.number(1), draft.number(1), draft.number(2)}, few});
        break;
      case 7:
        draft.add(model::Count{draft.some(x, 4), {pair[0]}, few});
        break;
      default:
        draft.require(Eq, {pair[0], draft.op(Sub, {draft.number(2), pair[1]})});
    }
  }
  if (!random.one_in(4))
    draft.objective = {random.one_in(2),
                       {is_numeric ? draft.weighted(x, 1, 2) : draft.op(NValues, x)}};
  return draft;
}

inline Value counter_of(const Statistics& statistics, std::string_view name) {
  const auto counter = std::ranges::find(statistics.counters, name, &Counter::name);
  return counter == statistics.counters.end() ? 0 : counter->value;
}

}  // namespace lazuli::families

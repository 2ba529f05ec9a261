#include "encodings/lower/functions.hpp"

#include <algorithm>
#include <utility>

#include "encodings/lower/flat.hpp"
#include "encodings/lower/tables.hpp"
#include "propagators/arithmetic/absolute.hpp"
#include "propagators/arithmetic/division.hpp"
#include "propagators/arithmetic/maximum.hpp"
#include "propagators/arithmetic/modulo.hpp"
#include "propagators/arithmetic/power.hpp"
#include "propagators/arithmetic/product.hpp"
#include "propagators/extensional/element.hpp"

namespace lazuli::lower {
namespace {

/// An element over variables also gets clauses for each item and value, up to so many pairs.
constexpr Value kElementPairs = 5000;

Value magnitude(const Engine& engine, const IntView& x) {
  return std::max(engine.ub(x), -engine.lb(x));
}

void select_item(Builder& builder, const Views& list, const IntView& index, const IntView& value) {
  if (builder.is_flat()) return flat::element(builder, list, index, value);
  if (builder.is_sketching()) builder.sketch->elements.push_back({list, index, value});
  post_element(builder.engine, list, index, value);
  for (Value i = 0; i < std::ssize(list); ++i) {
    const Lit selected = builder.engine.literal(index == i);
    builder.relations.reveal_cycles(selected, LinearSum(list[i]) - value);
    builder.relations.reveal_cycles(selected, LinearSum(value) - list[i]);
  }
}

void sketch_below(Builder& builder, const Views& list, const IntView& top) {
  if (!builder.is_sketching()) return;
  for (const IntView& x : list) builder.sketch->rows.push_back({kTrue, LinearSum(x) - top});
}

/// x where `defined` holds, and else the harmless 1.
IntView guarded(Builder& builder, Lit defined, const IntView& x) {
  return choose(builder, defined, x, IntView::constant(1));
}

}  // namespace

Domain union_of(const Builder& builder, const Views& list) {
  std::vector<Interval> intervals;
  for (const IntView& x : list) {
    const Domain domain = builder.gates.domain(x);
    intervals.insert(intervals.end(), domain.intervals().begin(), domain.intervals().end());
  }
  return Domain::of_intervals(std::move(intervals));
}

bool all_small(const Builder& builder, const Views& list) {
  return std::all_of(list.begin(), list.end(),
                     [&](const IntView& x) { return builder.gates.is_small(x); });
}

Views negated(Views list) {
  for (IntView& x : list) x = -x;
  return list;
}

void require_element(Builder& builder, const Views& list, const IntView& index,
                     const IntView& value) {
  Engine& engine = builder.engine;
  builder.gates.restrict(index, Domain(0, std::ssize(list) - 1));
  if (!index.is_boolean() && index.scale() > 1 && !engine.infeasible()) {
    // As in a column of a flattened matrix, most positions are out of reach.
    Views reached;
    for (Value i = engine.lb(index); i <= engine.ub(index); i += index.scale())
      reached.push_back(list[i]);
    return require_element(builder, reached, index.base() - engine.lb(index.base()), value);
  }
  const std::vector<Value> positions = engine.values(index);
  if (std::all_of(positions.begin(), positions.end(),
                  [&](Value i) { return engine.is_fixed(list[i]); })) {
    std::vector<Value> cells;
    for (const Value i : positions) cells.insert(cells.end(), {i, engine.lb(list[i])});
    require_supports(builder, {index, value}, cells);
    return;
  }
  if (positions.size() == 1 || engine.is_fixed(value)) {
    for (const Value i : positions) {
      builder.relations.imply(engine.literal(index == i), equal(list[i], value));
    }
    return;
  }
  select_item(builder, list, index, value);
  if (!builder.gates.is_small(value)) return;
  const Value pairs = engine.size_estimate(value) * std::ssize(positions);
  if (pairs > kElementPairs || !builder.gates.afford(2 * pairs)) return;
  for (const Value i : positions) {
    for (const Value v : engine.values(value)) {
      engine.add_clause({index != i, value != v, list[i] == v});
      engine.add_clause({index != i, list[i] != v, value == v});
    }
  }
}

IntView choose(Builder& builder, Lit condition, const IntView& then, const IntView& otherwise) {
  Engine& engine = builder.engine;
  if (engine.is_true(condition) || then == otherwise) return then;
  if (engine.is_false(condition)) return otherwise;
  if (engine.is_fixed(then) && engine.is_fixed(otherwise)) {
    return engine.affine(IntView(condition), narrow(Wide{engine.lb(then)} - engine.lb(otherwise)),
                         engine.lb(otherwise));
  }
  const IntView result = engine.new_int(union_of(builder, {then, otherwise}));
  select_item(builder, {otherwise, then}, IntView(condition), result);
  return result;
}

LinearSum product(Builder& builder, const IntView& x, const IntView& y) {
  Engine& engine = builder.engine;
  if (engine.is_fixed(x)) return LinearSum().add(y, engine.lb(x));
  if (engine.is_fixed(y) || (y.is_boolean() && !x.is_boolean())) return product(builder, y, x);
  if (x.is_boolean() && y.is_boolean()) {
    LinearSum sum = LinearSum().add(y, x.offset());
    sum.add(x.lit(), checked_mul(x.scale(), y.offset()));
    return sum.add(builder.gates.all_of({x.lit(), y.lit()}, Tie::Both),
                   checked_mul(x.scale(), y.scale()));
  }
  if (x.is_boolean()) {
    return LinearSum().add(y, x.offset()).add(choose(builder, x.lit(), y, {}), x.scale());
  }
  const auto [min, max] = std::minmax(
      {checked_mul(engine.lb(x), engine.lb(y)), checked_mul(engine.lb(x), engine.ub(y)),
       checked_mul(engine.ub(x), engine.lb(y)), checked_mul(engine.ub(x), engine.ub(y))});
  const IntView result = engine.new_int(x == y ? std::max<Value>(min, 0) : min, max);
  if (builder.is_sketching()) builder.sketch->products.push_back({x, y, result});
  builder.is_flat() ? flat::product(builder, x, y, result) : post_product(engine, x, y, result);
  return result;
}

IntView quotient(Builder& builder, const IntView& x, const IntView& y) {
  Engine& engine = builder.engine;
  const IntView divisor = guarded(builder, engine.literal(y != 0), y);
  const bool is_positive = engine.lb(divisor) > 0;
  const Value limit = magnitude(engine, x) / (is_positive ? engine.lb(divisor) : 1);
  const IntView result = engine.new_int(is_positive && engine.lb(x) >= 0 ? 0 : -limit, limit);
  builder.is_flat() ? flat::division(builder, x, divisor, result)
                    : post_division(engine, x, divisor, result);
  return result;
}

IntView remainder(Builder& builder, const IntView& x, const IntView& y) {
  Engine& engine = builder.engine;
  const IntView divisor = guarded(builder, engine.literal(y != 0), y);
  const Value limit = magnitude(engine, divisor) - 1;
  const IntView result = engine.new_int(std::clamp<Value>(engine.lb(x), -limit, 0),
                                        std::clamp<Value>(engine.ub(x), 0, limit));
  builder.is_flat() ? flat::modulo(builder, x, divisor, result)
                    : post_modulo(engine, x, divisor, result);
  return result;
}

Lit power_exists(Builder& builder, const IntView& base, const IntView& exponent) {
  Engine& engine = builder.engine;
  if (engine.lb(exponent) >= 0) return kTrue;
  return builder.gates.any_of({engine.literal(base != 0), engine.literal(exponent >= 0)},
                              Tie::Both);
}

IntView power(Builder& builder, const IntView& base, const IntView& exponent) {
  Engine& engine = builder.engine;
  if (engine.is_fixed(exponent) && engine.lb(exponent) == 2) {
    return builder.relations.view(product(builder, base, base));
  }
  const Value largest = magnitude(engine, base);
  Value limit = 1;
  for (Value step = 0; largest > 1 && step < engine.ub(exponent); ++step) {
    limit = checked_mul(limit, largest);
  }
  const IntView result = engine.new_int(engine.lb(base) >= 0 ? 0 : -limit, limit);
  const IntView safe = guarded(builder, power_exists(builder, base, exponent), base);
  builder.is_flat() ? flat::power(builder, safe, exponent, result)
                    : post_power(engine, safe, exponent, result);
  return result;
}

IntView absolute(Builder& builder, const IntView& x) {
  Engine& engine = builder.engine;
  if (engine.lb(x) >= 0) return x;
  if (engine.ub(x) <= 0) return -x;
  const IntView result = engine.new_int(0, magnitude(engine, x));
  sketch_below(builder, {x, -x}, result);
  builder.is_flat() ? flat::maximum(builder, {x, -x}, result) : post_absolute(engine, x, result);
  return result;
}

void require_maximum(Builder& builder, const Views& list, const IntView& result) {
  if (builder.is_flat()) return flat::maximum(builder, list, result);
  sketch_below(builder, list, result);
  post_maximum(builder.engine, list, result);
  for (const IntView& x : list) builder.relations.reveal_cycles(kTrue, LinearSum(x) - result);
}

IntView maximum(Builder& builder, Views list) {
  Engine& engine = builder.engine;
  const IntView highest = *std::max_element(
      list.begin(), list.end(),
      [&](const IntView& a, const IntView& b) { return engine.lb(a) < engine.lb(b); });
  const Value min = engine.lb(highest);
  std::erase_if(list, [&](const IntView& x) { return x == highest || engine.ub(x) <= min; });
  if (list.empty()) return highest;
  list.push_back(highest);
  Value max = min;
  for (const IntView& x : list) max = std::max(max, engine.ub(x));
  if (max == min + 1) {
    std::vector<Lit> at_top;
    for (const IntView& x : list) at_top.push_back(engine.literal(x >= max));
    return IntView(builder.gates.any_of(std::move(at_top), Tie::Both)) + min;
  }
  const IntView result = engine.new_int(min, max);
  require_maximum(builder, list, result);
  return result;
}

}  // namespace lazuli::lower

#include "encodings/lower/flat.hpp"

#include <algorithm>

#include "encodings/lower/functions.hpp"

namespace lazuli::lower {

bool is_linear(const Engine& engine) {
  return std::ranges::all_of(engine.scheduler().enforcing_kinds(), [](std::string_view name) {
    return name == "linear" || name == "boolean_sum" || name == "at_most_one" ||
           name == "difference";
  });
}

namespace flat {
namespace {

/// A factor with more values is written in binary digits.
constexpr Value kMostFactorValues = 32;

/// x = quotient * y + remainder, where the remainder is nearer to 0 than y and has the sign of x.
void divide(Builder& builder, const IntView& x, const IntView& y, const IntView& quotient,
            const IntView& remainder) {
  Engine& engine = builder.engine;
  builder.relations.require(equal(lower::product(builder, quotient, y) + remainder, x));
  const IntView size = absolute(builder, y);
  builder.relations.require(less(remainder, size));
  builder.relations.require(less(-remainder, size));
  engine.add_clause({x < 0, remainder >= 0});
  engine.add_clause({x > 0, remainder <= 0});
}

Value largest(const Engine& engine, const IntView& x) {
  return std::max(engine.ub(x), -engine.lb(x));
}

}  // namespace

Options options_for(Options options) {
  for (const LevelInfo& kind : level_table()) options.*kind.field = Level::Decomposed;
  options.linear = Level::ByBounds;
  options.all_different = Level::ByValue;
  options.at_most_seq_card = Level::ByCounters;
  options.table_clause_limit = options.mdd_clause_limit = options.precedence_pair_limit = 1 << 30;
  options.cost_diagram_limit = options.position_filtering = options.disjunctive_cliques = 0;
  options.schedule_heuristics = 0;
  return options;
}

void element(Builder& builder, const Views& list, const IntView& index, const IntView& value) {
  for (const Value i : builder.engine.values(index))
    builder.relations.imply(builder.engine.literal(index == i), equal(list[i], value));
}

void maximum(Builder& builder, const Views& list, const IntView& result) {
  std::vector<Relation> reaches;
  for (const IntView& x : list) {
    builder.relations.require(at_most(x, result));
    reaches.push_back(at_most(result, x));
  }
  builder.relations.require_any(reaches);
}

void product(Builder& builder, const IntView& x, const IntView& y, const IntView& result) {
  Engine& engine = builder.engine;
  if (engine.size_estimate(y) < engine.size_estimate(x)) return product(builder, y, x, result);
  if (engine.size_estimate(x) <= kMostFactorValues) {
    for (const Value value : engine.values(x))
      builder.relations.imply(engine.literal(x == value), equal(LinearSum().add(y, value), result));
    return;
  }
  LinearSum digits = engine.lb(x);
  LinearSum total = LinearSum().add(y, engine.lb(x));
  for (Value place = 1; place <= engine.ub(x) - engine.lb(x); place *= 2) {
    const Lit digit = engine.new_bool();
    digits.add(digit, place);
    total.add(choose(builder, digit, y, {}), place);
  }
  builder.relations.require(equal(digits, x));
  builder.relations.require(equal(total, result));
}

void division(Builder& builder, const IntView& x, const IntView& y, const IntView& result) {
  const Value limit = std::min(largest(builder.engine, y), largest(builder.engine, x));
  divide(builder, x, y, result, builder.engine.new_int(-limit, limit));
}

void modulo(Builder& builder, const IntView& x, const IntView& y, const IntView& result) {
  const bool is_plain = builder.engine.lb(x) >= 0 && builder.engine.lb(y) > 0;
  const Value limit = largest(builder.engine, x) / (is_plain ? builder.engine.lb(y) : 1);
  divide(builder, x, y, builder.engine.new_int(is_plain ? 0 : -limit, limit), result);
}

void power(Builder& builder, const IntView& base, const IntView& exponent, const IntView& result) {
  Engine& engine = builder.engine;
  const IntView odd = remainder(builder, exponent, IntView::constant(2));
  engine.add_clause({base != 1, result == 1});
  engine.add_clause({base != -1, odd != 0, result == 1});
  engine.add_clause({base != -1, odd == 0, result == -1});
  engine.add_clause({base != 0, exponent <= 0, result == 0});
  engine.add_clause({exponent != 0, result == 1});
  engine.add_clause({exponent >= 0, base < 2, result == 0});
  engine.add_clause({exponent >= 0, base > -2, result == 0});
  IntView so_far = IntView::constant(1);
  for (Value step = 1; largest(engine, base) > 1 && step <= engine.ub(exponent); ++step) {
    so_far = builder.relations.view(lower::product(builder, so_far, base));
    builder.relations.imply(engine.literal(exponent == step), equal(so_far, result));
  }
}

void all_different(Builder& builder, const Views& list, const Domain& except) {
  for (std::size_t i = 0; i < list.size(); ++i) {
    const Lit counts = ~builder.gates.member(list[i], except);
    for (std::size_t j = 0; j < i; ++j) builder.relations.imply(counts, ~equal(list[i], list[j]));
  }
}

void lex(Builder& builder, const Views& a, const Views& b, bool strict) {
  Lit is_tied = kTrue;  // Implied while the lists agree.
  for (std::size_t i = 0; i < a.size(); ++i) {
    builder.relations.imply(is_tied, at_most(a[i], b[i]));
    const Lit before = std::exchange(is_tied, builder.engine.new_bool());
    builder.relations.require_any({less(a[i], b[i])}, {~before, is_tied});
  }
  if (strict) builder.engine.require(~is_tied);
}

/// The first node of the cycle is its root, and any other comes later than its predecessor.
void circuit(Builder& builder, const Views& successors) {
  Engine& engine = builder.engine;
  const Value nodes = std::ssize(successors);
  std::vector<Lit> is_root;
  Views places;
  Lit are_all_loops = kTrue;
  for (Value node = 0; node < nodes; ++node) {
    const Lit is_loop = engine.literal(successors[node] == node);
    is_root.push_back(builder.gates.all_of({are_all_loops, ~is_loop}, Tie::Both));
    are_all_loops = builder.gates.all_of({are_all_loops, is_loop}, Tie::Both);
    places.push_back(engine.new_int(1, nodes));
  }
  engine.require(~are_all_loops);
  for (Value node = 0; node < nodes; ++node) {
    engine.poll();
    for (const Value next : engine.values(successors[node])) {
      if (next == node) continue;
      const Lit is_taken = engine.literal(successors[node] == next);
      builder.relations.imply(builder.gates.all_of({is_taken, ~is_root[next]}, Tie::Implied),
                              less(places[node], places[next]));
    }
  }
}

}  // namespace flat
}  // namespace lazuli::lower

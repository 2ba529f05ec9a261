// Constraints on the order of a list.
#include <algorithm>

#include "encodings/lower/context.hpp"
#include "encodings/lower/flat.hpp"
#include "propagators/sequence/lex.hpp"

namespace lazuli::lower {
namespace {

std::vector<Lit> occurrences(Engine& engine, const Views& list, Value value) {
  engine.poll();
  std::vector<Lit> literals;
  for (const IntView& x : list) literals.push_back(engine.literal(x == value));
  return literals;
}

/// Every maximal run of true literals has a length within `width`.
void limit_runs(Context& context, const std::vector<Lit>& in_run, Interval width) {
  const Value size = std::ssize(in_run);
  for (Value first = 0; first < size; ++first) {
    context.engine.poll();
    const Lit continues = first > 0 ? in_run[first - 1] : kFalse;
    if (width.min > size - first) {
      context.engine.add_clause({~in_run[first], continues});
    } else {
      for (Value next = first + 1; next < first + width.min; ++next) {
        context.engine.add_clause({~in_run[first], continues, in_run[next]});
      }
    }
    const Value too_long = std::max<Value>(width.max, 0) + 1;
    if (too_long <= size - first) {
      context.gates.require_any(
          negated(std::vector(in_run.begin() + first, in_run.begin() + first + too_long)));
    }
  }
}

}  // namespace

void lower(Context& context, const model::Ordered& ordered) {
  for (std::size_t i = 0; i + 1 < ordered.list.size(); ++i) {
    LinearSum left = context.terms.linear(ordered.list[i]);
    if (!ordered.lengths.empty()) left.add(context.terms.linear(ordered.lengths[i]));
    context.relations.require(
        compare(left, ordered.relation, context.terms.linear(ordered.list[i + 1])));
  }
}

void lower(Context& context, const model::Lex& lex) {
  using model::Relation;
  const bool strict = lex.relation == Relation::Lt || lex.relation == Relation::Gt;
  const bool rising = lex.relation == Relation::Lt || lex.relation == Relation::Le;
  for (std::size_t i = 0; i + 1 < lex.lists.size(); ++i) {
    const Views a = context.terms.integers(lex.lists[i]);
    const Views b = context.terms.integers(lex.lists[i + 1]);
    if (context.is_flat()) {
      flat::lex(context, rising ? a : b, rising ? b : a, strict);
    } else {
      post_lex(context.engine, rising ? a : b, rising ? b : a, strict);
    }
  }
}

void lower(Context& context, const model::Precedence& precedence) {
  const Views list = context.terms.integers(precedence.list);
  std::vector<Lit> earlier;  // The occurrences of the value before.
  for (const Value value : precedence.values) {
    const std::vector<Lit> here = occurrences(context.engine, list, value);
    Lit seen = kFalse;
    for (std::size_t i = 0; i < earlier.size(); ++i) {
      context.engine.add_clause({~here[i], seen});
      seen = context.gates.any_of({seen, earlier[i]}, Tie::Both);
    }
    if (precedence.covered) context.gates.require_any(here);
    earlier = here;
  }
}

void lower(Context& context, const model::Stretch& stretch) {
  Engine& engine = context.engine;
  const Views list = context.terms.integers(stretch.list);
  for (std::size_t i = 0; i < stretch.values.size(); ++i) {
    limit_runs(context, occurrences(engine, list, stretch.values[i]), stretch.widths[i]);
  }
  if (!stretch.patterns) return;
  for (std::size_t i = 0; i + 1 < list.size(); ++i) {
    std::vector<Lit> changes;
    for (const auto& [before, after] : *stretch.patterns) {
      changes.push_back(context.gates.all_of(
          {engine.literal(list[i] == before), engine.literal(list[i + 1] == after)}, Tie::Both));
    }
    context.relations.require_any({equal(list[i], list[i + 1])}, changes);
  }
}

}  // namespace lazuli::lower

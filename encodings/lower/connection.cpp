// Constraints that tie positions to values: extrema, elements and channels.
#include <algorithm>

#include "encodings/lower/context.hpp"
#include "encodings/lower/functions.hpp"
#include "encodings/lower/tables.hpp"
#include "propagators/counting/inverse.hpp"

namespace lazuli::lower {
namespace {

using model::Rank;

/// x as a position among `size`, counted from 0.
IntView position(Context& context, const IntView& x, Value start, std::size_t size) {
  context.gates.restrict(x, Domain(start, start + static_cast<Value>(size) - 1));
  return context.engine.affine(x, 1, -start);
}

Views positions(Context& context, const model::List& list, Value start, std::size_t size) {
  Views views = context.terms.integers(list);
  for (IntView& x : views) x = position(context, x, start, size);
  return views;
}

/// The index is a position that qualifies, and the first or last such if the rank says so.
void require_ranked(Context& context, const std::vector<Lit>& qualifies, const IntView& index,
                    Rank rank) {
  for (Value i = 0; i < std::ssize(qualifies); ++i) {
    context.engine.add_clause({index != i, qualifies[i]});
    if (rank == Rank::Any) continue;
    context.engine.add_clause({~qualifies[i], rank == Rank::First ? index <= i : index >= i});
  }
}

/// Negated for a minimum, so that the extremum is always the maximum.
Views oriented(Context& context, const model::List& list, bool maximum) {
  if (list.empty()) throw Infeasible();
  const Views views = context.terms.integers(list);
  return maximum ? views : negated(views);
}

void select(Context& context, const Views& list, const IntView& index,
            const model::Condition& condition) {
  if (condition.relation == model::Relation::Eq) {
    require_element(context, list, index, context.terms.integer(condition.operand));
    return;
  }
  for (const Value i : context.engine.values(index)) {
    context.imply(context.engine.literal(index == i), list[i], condition);
  }
}

}  // namespace

void lower(Context& context, const model::Extremum& extremum) {
  using model::Relation;
  const Views list = oriented(context, extremum.list, extremum.maximum);
  const auto original = [&](const IntView& x) { return extremum.maximum ? x : -x; };
  const Relation relation = extremum.condition.relation;
  const bool bounds_all = extremum.maximum ? relation == Relation::Le || relation == Relation::Lt
                                           : relation == Relation::Ge || relation == Relation::Gt;
  const bool all_boolean =
      std::all_of(list.begin(), list.end(), [](const IntView& x) { return x.is_boolean(); });
  if (bounds_all) {
    for (const IntView& x : list) context.require(original(x), extremum.condition);
  } else if (relation == Relation::Eq && !all_boolean) {
    require_maximum(context, list, original(context.terms.integer(extremum.condition.operand)));
  } else {
    context.require(original(maximum(context, list)), extremum.condition);
  }
}

void lower(Context& context, const model::ArgExtremum& extremum) {
  const Views list = oriented(context, extremum.list, extremum.maximum);
  const IntView greatest = maximum(context, list);
  std::vector<Lit> is_greatest;
  for (const IntView& x : list) {
    is_greatest.push_back(context.relations.literal(at_most(greatest, x), Tie::Both));
  }
  const IntView index = context.result(
      Domain(extremum.start, extremum.start + std::ssize(list) - 1), extremum.condition);
  require_ranked(context, is_greatest, position(context, index, extremum.start, list.size()),
                 extremum.rank);
}

void lower(Context& context, const model::Element& element) {
  const Views list = context.terms.integers(element.list);
  const IntView index =
      position(context, context.terms.integer(element.index), element.start, list.size());
  if (element.rank == Rank::Any) return select(context, list, index, element.condition);
  std::vector<Lit> qualifies;
  for (const IntView& x : list) qualifies.push_back(context.satisfies(x, element.condition));
  require_ranked(context, qualifies, index, element.rank);
}

void lower(Context& context, const model::MatrixElement& element) {
  Engine& engine = context.engine;
  if (element.rows.empty()) throw Infeasible();
  const IntView row =
      position(context, context.terms.integer(element.row), element.row_start, element.rows.size());
  const IntView column = position(context, context.terms.integer(element.column),
                                  element.column_start, element.rows[0].size());
  Views items;
  std::vector<Value> cells;  // Row, column and the number of the item.
  for (const Value i : engine.values(row)) {
    for (const Value j : engine.values(column)) {
      cells.insert(cells.end(), {i, j, std::ssize(items)});
      items.push_back(context.terms.integer(element.rows[i][j]));
    }
  }
  const auto is_constant = [&](const IntView& x) { return engine.is_fixed(x); };
  if (std::all_of(items.begin(), items.end(), is_constant)) {
    for (std::size_t i = 0; i < items.size(); ++i) cells[3 * i + 2] = engine.lb(items[i]);
    const IntView value = context.result(union_of(context, items), element.condition);
    require_supports(context, {row, column, value}, cells);
    return;
  }
  const IntView index = engine.new_int(0, std::ssize(items) - 1);
  std::vector<Value> rows;
  std::vector<Value> columns;
  for (std::size_t i = 0; i < cells.size(); i += 3) {
    rows.insert(rows.end(), {cells[i + 2], cells[i]});
    columns.insert(columns.end(), {cells[i + 2], cells[i + 1]});
  }
  require_supports(context, {index, row}, rows);
  require_supports(context, {index, column}, columns);
  select(context, items, index, element.condition);
}

void lower(Context& context, const model::Channel& channel) {
  const Views first =
      positions(context, channel.first, channel.second_start, channel.second.size());
  Views second = context.terms.integers(channel.second);
  for (IntView& x : second) x = context.engine.affine(x, 1, -channel.first_start);
  post_inverse(context.engine, first, second);
}

void lower(Context& context, const model::ChannelValue& channel) {
  const Views list = context.terms.integers(channel.list);
  const IntView index =
      position(context, context.terms.integer(channel.value), channel.start, list.size());
  for (Value i = 0; i < std::ssize(list); ++i) {
    context.engine.add_clause({index != i, list[i] == 1});
    context.engine.add_clause({index == i, list[i] != 1});
  }
}

}  // namespace lazuli::lower

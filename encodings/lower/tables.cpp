#include "encodings/lower/tables.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace lazuli::lower {
namespace {

constexpr std::int64_t kMostSketchedCells = 30'000;

/// The rows that the domains still allow, over the columns that are not fixed.
struct LiveTable {
  Views list;
  std::vector<Value> cells;
  std::size_t rows = 0;

  [[nodiscard]] Value at(std::size_t row, std::size_t column) const {
    return cells[row * list.size() + column];
  }
  [[nodiscard]] std::vector<Value> column(std::size_t index) const {
    std::vector<Value> values;
    for (std::size_t row = 0; row < rows; ++row) values.push_back(at(row, index));
    return values;
  }
};

LiveTable live_part(const Engine& engine, const Views& list, const std::vector<Value>& cells) {
  LiveTable table;
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < list.size(); ++column) {
    if (engine.is_fixed(list[column])) continue;
    columns.push_back(column);
    table.list.push_back(list[column]);
  }
  for (const std::size_t first : possible_rows(engine, list, cells)) {
    ++table.rows;
    for (const std::size_t column : columns) table.cells.push_back(cells[first + column]);
  }
  return table;
}

/// Each value of one column needs one of its partners in the other. For a value that has nearly
/// all as partners, forbidding the few others is shorter.
void require_partners(Builder& builder, const LiveTable& table, std::size_t from) {
  const IntView& x = table.list[from];
  const IntView& y = table.list[1 - from];
  const Domain targets = Domain::of_values(table.column(1 - from));
  std::map<Value, std::vector<Value>> partners;
  for (std::size_t row = 0; row < table.rows; ++row) {
    partners[table.at(row, from)].push_back(table.at(row, 1 - from));
  }
  for (const auto& [value, values] : partners) {
    const Domain allowed = Domain::of_values(values);
    const Domain forbidden = targets.intersect(allowed.complement());
    const Lit absent = builder.engine.literal(x != value);
    if (allowed.size() > 4 * forbidden.size()) {
      for (const Value other : forbidden.values()) builder.engine.add_clause({absent, y != other});
    } else {
      std::vector<Lit> clause = builder.gates.value_literals(y, allowed);
      clause.push_back(absent);
      builder.gates.require_any(clause);
    }
  }
}

/// A column in which no value repeats. Its values can stand for the rows.
std::optional<std::size_t> key_column(const LiveTable& table) {
  for (std::size_t column = 0; column < table.list.size(); ++column) {
    if (Domain::of_values(table.column(column)).size() == static_cast<Value>(table.rows))
      return column;
  }
  return std::nullopt;
}

void require_functions_of_key(Builder& builder, const LiveTable& table, std::size_t key) {
  for (std::size_t column = 0; column < table.list.size(); ++column) {
    if (column == key) continue;
    std::vector<Value> pairs;
    for (std::size_t row = 0; row < table.rows; ++row)
      pairs.insert(pairs.end(), {table.at(row, key), table.at(row, column)});
    require_supports(builder, {table.list[key], table.list[column]}, pairs);
  }
}

/// A Boolean for each row implies its cells, and each value needs a row.
void require_some_row(Builder& builder, const LiveTable& table) {
  Engine& engine = builder.engine;
  std::vector<Lit> rows;
  for (std::size_t row = 0; row < table.rows; ++row) {
    std::vector<Lit> cells;
    for (std::size_t column = 0; column < table.list.size(); ++column) {
      const Value cell = table.at(row, column);
      if (cell != kAnyValue) cells.push_back(engine.literal(table.list[column] == cell));
    }
    rows.push_back(builder.gates.all_of(std::move(cells), Tie::Both));
  }
  builder.gates.require_any(rows);
  for (std::size_t column = 0; column < table.list.size(); ++column) {
    const IntView& x = table.list[column];
    std::map<Value, std::vector<Lit>> rows_with;
    for (std::size_t row = 0; row < table.rows; ++row) {
      rows_with[table.at(row, column)].push_back(rows[row]);
    }
    const Lit starred = builder.gates.any_of(rows_with[kAnyValue], Tie::Implies);
    rows_with.erase(kAnyValue);
    std::vector<Value> listed;
    for (auto& [value, clause] : rows_with) {
      listed.push_back(value);
      clause.insert(clause.end(), {starred, engine.literal(x != value)});
      builder.gates.require_any(clause);
    }
    builder.gates.imply_member(~starred, x, Domain::of_values(listed));
  }
}

}  // namespace

void require_supports(Builder& builder, const Views& list, const std::vector<Value>& cells) {
  const LiveTable table = live_part(builder.engine, list, cells);
  if (table.rows == 0) throw Infeasible();
  const bool has_stars = std::count(table.cells.begin(), table.cells.end(), kAnyValue) > 0;
  const std::size_t arity = table.list.size();
  // Two columns need no Boolean for a row, so their clauses stay cheap for much longer.
  const std::int64_t pair_limit = 100 * builder.options.table_clause_limit;
  const std::int64_t limit = arity <= 2 ? pair_limit : builder.options.table_clause_limit;
  const bool may_split = arity > 2 && !has_stars && std::ssize(table.cells) <= pair_limit;
  if (const std::optional<std::size_t> key = may_split ? key_column(table) : std::nullopt) {
    return require_functions_of_key(builder, table, *key);
  }
  if (builder.is_sketching() && arity > 1 && !has_stars &&
      std::ssize(table.cells) <= kMostSketchedCells)
    builder.sketch->tables.push_back({table.list, table.cells});
  if (arity > 1 && std::ssize(table.cells) > limit) {
    post_table(builder.engine, table.list, table.cells);
  } else if (arity > 2 || has_stars) {
    require_some_row(builder, table);
  } else {
    for (std::size_t column = 0; column < arity; ++column) {
      builder.gates.restrict(table.list[column], Domain::of_values(table.column(column)));
      if (arity == 2) require_partners(builder, table, column);
    }
  }
}

void require_conflicts(Builder& builder, const Views& list, const std::vector<Value>& cells) {
  const LiveTable table = live_part(builder.engine, list, cells);
  std::vector<Atom> clause;
  for (std::size_t row = 0; row < table.rows; ++row) {
    clause.clear();
    for (std::size_t column = 0; column < table.list.size(); ++column) {
      const Value cell = table.at(row, column);
      if (cell != kAnyValue) clause.push_back(table.list[column] != cell);
    }
    builder.engine.add_clause(clause);
  }
}

IntView function_of(Builder& builder, const IntView& x, const std::vector<Value>& arguments,
                    const std::vector<Value>& images) {
  const Domain range = Domain::of_values(images);
  if (range.size() <= 2) {
    std::vector<Value> high;
    for (std::size_t i = 0; i < images.size(); ++i) {
      if (images[i] != range.min()) high.push_back(arguments[i]);
    }
    const IntView flag(builder.gates.member(x, Domain::of_values(high)));
    return builder.engine.affine(flag, narrow(Wide{range.max()} - range.min()), range.min());
  }
  const IntView y = builder.engine.new_int(range);
  std::vector<Value> cells;
  for (std::size_t i = 0; i < images.size(); ++i)
    cells.insert(cells.end(), {arguments[i], images[i]});
  require_supports(builder, {x, y}, cells);
  return y;
}

}  // namespace lazuli::lower

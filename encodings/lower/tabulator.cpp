#include "encodings/lower/tabulator.hpp"

#include <algorithm>

#include "encodings/lower/tables.hpp"

namespace lazuli::lower {
namespace {

using model::Op;

constexpr std::size_t kMaxArity = 4;

/// Moves to the next combination, or returns false after the last.
bool advance(std::vector<std::size_t>& places, const std::vector<std::vector<Value>>& domains) {
  for (std::size_t column = places.size(); column-- > 0;) {
    if (++places[column] < domains[column].size()) return true;
    places[column] = 0;
  }
  return false;
}

/// Such as |x - y| > 3, which is a few linear relations and needs no table.
bool is_ordering_of_extrema(const model::ExpressionPool& pool, model::Expr predicate) {
  const auto is_linear = [&](model::Expr expr) {
    const std::optional<Evaluator> evaluator = Evaluator::compile(pool, expr, kMaxArity);
    return evaluator && !evaluator->is_nonlinear();
  };
  const auto is_extremum = [&](model::Expr expr) {
    const Op op = pool.op(expr);
    const std::span<const model::Expr> operands = pool.operands(expr);
    return (op == Op::Abs || op == Op::Dist || op == Op::Min || op == Op::Max) &&
           std::all_of(operands.begin(), operands.end(), is_linear);
  };
  if (pool.op(predicate) < Op::Lt || pool.op(predicate) > Op::Gt) return false;
  const std::span<const model::Expr> sides = pool.operands(predicate);
  return (is_extremum(sides[0]) && is_linear(sides[1])) ||
         (is_linear(sides[0]) && is_extremum(sides[1]));
}

}  // namespace

std::vector<Value> Tabulator::Table::where(bool truth) const {
  std::vector<Value> cells;
  auto row = assignments.begin();
  for (const std::optional<Value>& result : results) {
    if ((result.value_or(0) != 0) == truth) cells.insert(cells.end(), row, row + std::ssize(list));
    row += std::ssize(list);
  }
  return cells;
}

std::optional<Tabulator::Table> Tabulator::tabulate(Evaluator& evaluator, Value limit) {
  Table table;
  Value rows = 1;
  for (const std::size_t index : evaluator.variables()) {
    table.list.push_back(variables_[index]);
    rows = saturate(Wide{rows} * builder_.engine.size_estimate(table.list.back()));
    if (rows > limit || !builder_.gates.is_small(table.list.back())) return std::nullopt;
  }
  const Value cost = rows * static_cast<Value>(evaluator.size());
  if (table.list.empty() || cost > budget_) return std::nullopt;
  budget_ -= cost;

  std::vector<std::vector<Value>> domains;
  for (const IntView& x : table.list) domains.push_back(builder_.engine.values(x));
  std::vector<std::size_t> places(domains.size());
  do {
    for (std::size_t column = 0; column < places.size(); ++column) {
      table.assignments.push_back(domains[column][places[column]]);
    }
    table.results.push_back(evaluator.evaluate(std::span(table.assignments).last(places.size())));
  } while (advance(places, domains));
  return table;
}

bool Tabulator::require(model::Expr predicate) {
  if (is_ordering_of_extrema(pool_, predicate)) return false;
  std::optional<Evaluator> evaluator = Evaluator::compile(pool_, predicate, kMaxArity);
  if (!evaluator || !evaluator->is_nonlinear()) return false;
  // A table on two variables needs no Boolean for each row, so it may be larger.
  const bool is_binary = evaluator->variables().size() <= 2;
  const std::optional<Table> table =
      tabulate(*evaluator, builder_.options.tabulate_limit * (is_binary ? 4 : 1));
  if (!table) return false;
  const std::vector<Value> supports = table->where(true);
  if (is_binary || 2 * supports.size() <= table->assignments.size()) {
    require_supports(builder_, table->list, supports);
  } else {
    require_conflicts(builder_, table->list, table->where(false));
  }
  return true;
}

std::optional<Lit> Tabulator::literal(model::Expr predicate) {
  std::optional<Evaluator> evaluator = Evaluator::compile(pool_, predicate, 1);
  if (!evaluator || !evaluator->is_nonlinear()) return std::nullopt;
  const std::optional<Table> table = tabulate(*evaluator, builder_.options.tabulate_limit);
  if (!table) return std::nullopt;
  return builder_.gates.member(table->list[0], Domain::of_values(table->where(true)));
}

std::optional<IntView> Tabulator::integer(model::Expr expr) {
  // Bounds say much about the other operators, and a table would only blur them.
  const Op op = pool_.op(expr);
  const bool scatters = op == Op::Div || op == Op::Mod || op == Op::Dist || op == Op::Pow;
  std::optional<Evaluator> evaluator = Evaluator::compile(pool_, expr, scatters ? 2 : 1);
  if (!evaluator) return std::nullopt;
  const std::optional<Table> table =
      tabulate(*evaluator, builder_.options.tabulate_limit / (scatters ? 16 : 128));
  if (!table || std::count(table->results.begin(), table->results.end(), std::nullopt) > 0) {
    return std::nullopt;
  }
  std::vector<Value> images;
  for (const std::optional<Value>& result : table->results) images.push_back(result.value_or(0));
  if (table->list.size() == 1) {
    return function_of(builder_, table->list[0], table->assignments, images);
  }
  const IntView result = builder_.engine.new_int(Domain::of_values(images));
  std::vector<Value> cells;
  for (std::size_t row = 0; row < images.size(); ++row) {
    cells.insert(cells.end(),
                 {table->assignments[2 * row], table->assignments[2 * row + 1], images[row]});
  }
  require_supports(builder_, {table->list[0], table->list[1], result}, cells);
  return result;
}

}  // namespace lazuli::lower

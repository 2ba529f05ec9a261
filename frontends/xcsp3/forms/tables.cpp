// extension: ordinary, starred, unary and hybrid tables.
#include <array>
#include <memory>
#include <optional>
#include <utility>

#include "frontends/xcsp3/forms/forms.hpp"
#include "frontends/xcsp3/forms/restriction.hpp"
#include "lcg/model/predicates.hpp"

namespace lazuli::xcsp3 {
namespace {

using model::Expr;
using model::List;
using model::Op;
using model::Relation;
using Cells = std::vector<Value>;
using HybridRow = std::vector<Restriction>;

/// A hybrid table is written out if that gives at most this many rows for each of its own.
constexpr Value kMaxRowGrowth = 32;

/// Calls `read_cell(scanner, column)` at each cell of `(a,b)(c,d)`.
template <class ReadCell>
void scan_tuples(const Element& tuples, std::size_t arity, Context& context, ReadCell read_cell) {
  for (Scanner scanner(tuples); !scanner.at_end();) {
    context.poll();
    scanner.expect("(");
    for (std::size_t column = 0; column < arity; ++column) {
      read_cell(scanner, column);
      if (scanner.accept(column + 1 < arity ? "," : ")")) continue;
      scanner.fail("it in a tuple of exactly " + std::to_string(arity) + " values");
    }
  }
}

std::vector<ColumnType> column_types(const List& list, const model::Model& model) {
  std::vector<ColumnType> types(list.size(), ColumnType::Any);
  for (std::size_t column = 0; column < list.size() && !model.symbols.empty(); ++column) {
    if (!model.expressions.is_variable(list[column])) continue;
    const bool symbolic = model.variables[model.expressions.variable_index(list[column])].symbolic;
    types[column] = symbolic ? ColumnType::Symbol : ColumnType::Integer;
  }
  return types;
}

Cells read_cells(const Element& tuples, const std::vector<ColumnType>& types, Context& context) {
  Cells cells;
  scan_tuples(tuples, types.size(), context, [&](Scanner& scanner, std::size_t column) {
    const std::string_view word = scanner.word("a value");
    if (types[column] != ColumnType::Any && word != "*") {
      const bool symbolic = types[column] == ColumnType::Symbol;
      if (symbolic != is_identifier(word)) scanner.fail(symbolic ? "a symbol" : "an integer");
    }
    cells.push_back(word == "*" ? model::kStar : context.label(word, scanner));
  });
  cells.shrink_to_fit();
  return cells;
}

Domain read_unary(const Element& tuples, Context& context) {
  std::vector<Interval> intervals;
  for (Scanner scanner(tuples); !scanner.at_end();) {
    const Domain values = read_restriction(scanner, 0, context).values;
    intervals.insert(intervals.end(), values.intervals().begin(), values.intervals().end());
  }
  return Domain::of_intervals(std::move(intervals));
}

std::vector<HybridRow> read_hybrid_rows(const Element& tuples, std::size_t arity,
                                        Context& context) {
  std::vector<HybridRow> rows;
  scan_tuples(tuples, arity, context, [&](Scanner& scanner, std::size_t column) {
    if (column == 0) rows.emplace_back();
    rows.back().push_back(read_restriction(scanner, arity, context));
  });
  return rows;
}

/// The values that each cell allows, or a star if it allows all; nothing if the row compares
/// columns or stands for more than `limit` tuples.
std::optional<std::vector<Cells>> choices_of(const HybridRow& row,
                                             const std::vector<Domain>& domains, Value limit) {
  std::vector<Cells> choices;
  Wide tuples = 1;
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (!row[column].summands.empty()) return std::nullopt;
    const Domain allowed = row[column].values.intersect(domains[column]);
    const bool all = allowed == domains[column];
    if (!all) tuples *= allowed.size();
    if (!all && (tuples > limit || allowed.size() > limit)) return std::nullopt;
    choices.push_back(all ? Cells{model::kStar} : allowed.values());
  }
  return choices;
}

void append_product(const std::vector<Cells>& choices, Cells& cells) {
  std::size_t tuples = 1;
  for (const Cells& choice : choices) tuples *= choice.size();
  for (std::size_t tuple = 0; tuple < tuples; ++tuple) {
    std::size_t rest = tuple;
    for (const Cells& choice : choices) {
      cells.push_back(choice[rest % choice.size()]);
      rest /= choice.size();
    }
  }
}

/// The starred table that the rows stand for, if it is small.
std::optional<Cells> write_out(const std::vector<HybridRow>& rows, const List& list,
                               Context& context) {
  std::vector<Domain> domains;
  for (const Expr item : list) domains.push_back(possible_values(context.model(), item));
  Cells cells;
  for (const HybridRow& row : rows) {
    context.poll();
    const Value room = kMaxRowGrowth * std::ssize(rows) - std::ssize(cells) / std::ssize(list);
    const auto choices = choices_of(row, domains, room);
    if (!choices) return std::nullopt;
    append_product(*choices, cells);
  }
  return cells;
}

Expr some_row_matches(const std::vector<HybridRow>& rows, const List& list, Context& context) {
  const Domain star = model::any_value();
  List cases;
  for (const HybridRow& row : rows) {
    context.poll();
    List tests;
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column].values == star) continue;
      tests.push_back(restriction_holds(context.pool(), row[column], list, column));
    }
    cases.push_back(combine(context.pool(), Op::And, tests));
  }
  return combine(context.pool(), Op::Or, cases);
}

void post_hybrid(const Element& tuples, const List& list, bool supports, Context& context) {
  const std::vector<HybridRow> rows = read_hybrid_rows(tuples, list.size(), context);
  if (std::optional<Cells> cells = write_out(rows, list, context)) {
    context.post(model::Table{list, std::make_shared<const Cells>(std::move(*cells)), supports});
    return;
  }
  const Expr matches = some_row_matches(rows, list, context);
  context.require(supports ? matches : context.pool().apply(Op::Not, {matches}));
}

bool is_hybrid(const Element& element, const Element& tuples) {
  const std::optional<std::string_view> type = element.attribute("type");
  if (type && type != "hybrid" && type != "hybrid-1" && type != "hybrid-2") {
    element.refuse_attribute("type");
  }
  // Compressed tuples such as ({1,2},3) come without the attribute.
  return type || tuples.text.find('{') != std::string::npos;
}

void read_extension(const Element& element, Context& context) {
  const Element* conflicts = element.find("conflicts");
  const bool supports = conflicts == nullptr;
  if (supports == (element.find("supports") == nullptr)) {
    element.fail(supports ? "no tuples" : "two sets of tuples", "<supports> or <conflicts>");
  }
  const Element& tuples = supports ? element.child("supports") : *conflicts;
  List list = context.list(element.child("list"));
  if (list.empty()) element.child("list").fail("nothing", "at least one variable");

  Shared& shared = context.shared();
  std::vector<ColumnType> columns = column_types(list, context.model());
  if (!shared.cells || shared.columns != columns) {
    const bool hybrid = is_hybrid(element, tuples);
    if (list.size() == 1 && Scanner(tuples).peek() != '(') {
      const Relation relation = supports ? Relation::In : Relation::NotIn;
      context.post(model::Sum{list, {}, {relation, {}, read_unary(tuples, context)}});
      return;
    }
    if (hybrid) {
      post_hybrid(tuples, list, supports, context);
      return;
    }
    shared.cells = std::make_shared<const Cells>(read_cells(tuples, columns, context));
    shared.columns = std::move(columns);
  }
  context.post(model::Table{std::move(list), shared.cells, supports});
}

}  // namespace

std::span<const Form> table_forms() {
  static constexpr auto kForms =
      std::to_array<Form>({{"extension", read_extension, "list supports conflicts @type"}});
  return kForms;
}

}  // namespace lazuli::xcsp3

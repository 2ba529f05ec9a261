#include "frontends/xcsp3/answer.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "frontends/xcsp3/scanner.hpp"
#include "frontends/xcsp3/solver_output.hpp"
#include "frontends/xcsp3/xml.hpp"
#include "lcg/model/arguments.hpp"

namespace lazuli::xcsp3 {
namespace {

using model::PartialAssignment;

std::string value_text(const model::Model& model, Cell cell, const Solution& solution) {
  if (cell == kHole) return "*";
  const Value value = solution.values[cell];
  return model.variables[cell].symbolic ? model.symbols[static_cast<std::size_t>(value)]
                                        : std::to_string(value);
}

Element parse_tree(std::string xml) {
  struct WholeDocument final : XmlHandler {
    Element root;
    bool enter(const Element& /*tag*/) override { return false; }
    void leave() override {}
    void take(Element element) override { root = std::move(element); }
  } document;
  io::Input input = io::Input::from_text(std::move(xml));
  parse_xml(input, document, StopToken());
  return std::move(document.root);
}

std::vector<Cell> read_cells(const Names& names, const Element& list) {
  std::vector<Cell> cells;
  for (Scanner scanner(list); !scanner.at_end();) {
    const Selection selection = names.resolve(scanner.word("a variable"), scanner);
    for (const std::size_t position : selection.positions) {
      cells.push_back(selection.array->cells[position]);
    }
  }
  return cells;
}

std::size_t count_values(const Element& values) {
  std::size_t count = 0;
  for (Scanner scanner(values); !scanner.at_end();) {
    count += scanner.as_repeat(scanner.word("a value")).times;
  }
  return count;
}

Value read_value(const Instance& instance, Cell cell, std::string_view word,
                 const Scanner& scanner) {
  if (cell == kHole) scanner.fail("* for a cell that has no domain");
  if (!instance.model.variables[cell].symbolic) return scanner.as_integer(word);
  const std::optional<Value> symbol = instance.names.find_symbol(word);
  if (!symbol) scanner.fail("a symbol of the instance");
  return *symbol;
}

PartialAssignment read_values(const Instance& instance, const Element& instantiation) {
  std::vector<Cell> cells = read_cells(instance.names, instantiation.child("list"));
  const Element& values = instantiation.child("values");
  const std::size_t count = count_values(values);
  // Some solvers write * for a hole, and others nothing.
  if (count < cells.size()) std::erase(cells, kHole);
  if (count != cells.size()) {
    values.fail(fmt::format("{} values", count), fmt::format("{}, as in <list>", cells.size()));
  }
  PartialAssignment assignment(instance.model.variables.size());
  auto cell = cells.begin();
  for (Scanner scanner(values); !scanner.at_end();) {
    const auto [word, times] = scanner.as_repeat(scanner.word("a value"));
    for (std::size_t i = 0; i < times; ++i, ++cell) {
      if (word == "*") continue;
      const Value value = read_value(instance, *cell, word, scanner);
      if (assignment[*cell].value_or(value) != value) {
        scanner.fail("the value given earlier to " + instance.model.variables[*cell].name);
      }
      assignment[*cell] = value;
    }
  }
  return assignment;
}

std::vector<std::size_t> used_variables(const model::Model& model) {
  model::List roots = model.objective ? model.objective->levels : model::List{};
  for (const model::Constraint& constraint : model.constraints) {
    const model::List arguments = model::arguments(model.expressions, constraint.data);
    roots.insert(roots.end(), arguments.begin(), arguments.end());
  }
  return model::variables_in(model.expressions, roots);
}

model::Assignment complete(const model::Model& model, const PartialAssignment& given,
                           const Element& instantiation) {
  for (const std::size_t used : used_variables(model)) {
    if (given[used] || model.variables[used].domain.size() == 1) continue;
    instantiation.fail("no value for " + model.variables[used].name, "one, since it is used");
  }
  model::Assignment assignment;
  for (std::size_t i = 0; i < given.size(); ++i) {
    assignment.push_back(given[i].value_or(model.variables[i].domain.min()));
  }
  return assignment;
}

std::vector<Value> read_cost(const Element& instantiation, std::string_view cost_line,
                             std::size_t levels) {
  const std::optional<std::string_view> attribute = instantiation.attribute("cost");
  Scanner scanner(instantiation, attribute.value_or(cost_line), instantiation.line);
  if (scanner.at_end()) return {};
  std::vector<Value> cost;
  while (cost.size() < levels) cost.push_back(scanner.as_integer(scanner.word("a cost")));
  // An `o` line may go on, with a time for instance.
  if (attribute) scanner.expect_end();
  return cost;
}

}  // namespace

std::string format_solution(const Instance& instance, const Solution& solution, bool optimal) {
  std::string cost;
  for (const Value level : solution.objective) {
    cost += (cost.empty() ? "" : " ") + std::to_string(level);
  }
  // Ids and symbols hold no character that XML would need escaped.
  std::string list;
  std::string values;
  for (const Array& array : instance.names.arrays()) {
    list.append(" ").append(array.id);
    for (std::size_t i = 0; i < array.sizes.size(); ++i) list += "[]";
    for (const Cell cell : array.cells) {
      values.append(" ").append(value_text(instance.model, cell, solution));
    }
  }
  return fmt::format(
      "v <instantiation type=\"{}\"{}>\n"
      "v   <list>{} </list>\n"
      "v   <values>{} </values>\n"
      "v </instantiation>\n",
      optimal ? "optimum" : "solution", cost.empty() ? "" : fmt::format(" cost=\"{}\"", cost), list,
      values);
}

PartialAssignment read_partial_solution(const Instance& instance, io::Input& input) {
  return read_values(instance, parse_tree(read_solver_output(input).instantiation));
}

ClaimedSolution read_solution(const Instance& instance, io::Input& input) {
  SolverOutput output = read_solver_output(input);
  const Element instantiation = parse_tree(std::move(output.instantiation));
  const model::Model& model = instance.model;
  ClaimedSolution claim{complete(model, read_values(instance, instantiation), instantiation), {}};
  if (model.objective) {
    claim.cost = read_cost(instantiation, output.cost, model.objective->levels.size());
  }
  return claim;
}

}  // namespace lazuli::xcsp3

#include "frontends/flatzinc/answer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontends/io/words.hpp"

namespace lazuli::flatzinc {
namespace {

/// The lines of the last solution, after blank ones that keep their numbers.
std::string last_solution(std::string_view text) {
  std::string solution;
  std::string first_name;
  bool has_ended = true;
  for (std::size_t number = 0; !text.empty(); ++number) {
    std::string_view line = io::trimmed(io::take_line(text));
    std::string_view rest = line;
    const std::string_view first = io::take_word(rest);
    const bool is_marked = first.size() == 1 && !io::trimmed(rest).starts_with('=') &&
                           std::string_view("csodv").find(first) != std::string_view::npos;
    if (is_marked) line = first == "v" ? io::trimmed(rest) : "";
    if (line.starts_with("----------") || line.starts_with("=====")) {
      has_ended = true;
    } else if (!line.empty() && !line.starts_with('%')) {
      const std::string_view name = line.substr(0, line.find_first_of(" ="));
      if (has_ended || name == first_name) {
        solution.assign(number, '\n');
        first_name = name;
        has_ended = false;
      }
      solution += line;
    }
    solution += '\n';
  }
  return solution;
}

}  // namespace

std::string format_solution(const Instance& instance, const model::Assignment& values,
                            std::string_view prefix) {
  const model::ExpressionPool& pool = instance.model.expressions;
  const auto value_of = [&](model::Expr expr) {
    return pool.is_constant(expr) ? pool.constant_value(expr) : values[pool.variable_index(expr)];
  };
  std::string text;
  for (const Output& output : instance.outputs) {
    std::vector<std::string> cells;
    for (const model::Expr number : output.numbers) {
      cells.push_back(output.type == Type::Bool ? fmt::to_string(value_of(number) != 0)
                                                : fmt::to_string(value_of(number)));
    }
    for (const Members& set : output.sets) {
      std::vector<Value> members;
      for (const auto& [value, is_in] : set) {
        if (value_of(is_in) != 0) members.push_back(value);
      }
      cells.push_back(fmt::format("{{{}}}", fmt::join(members, ",")));
    }
    text += fmt::format("{}{} = ", prefix, output.name);
    if (output.dimensions.empty()) {
      text += cells[0] + ";\n";
      continue;
    }
    text += fmt::format("array{}d(", output.dimensions.size());
    for (const auto& [min, max] : output.dimensions) text += fmt::format("{}..{}, ", min, max);
    text += fmt::format("[{}]);\n", fmt::join(cells, ", "));
  }
  return text;
}

std::vector<std::pair<model::Expr, Value>> read_solution(const Instance& instance,
                                                         std::string_view text,
                                                         bool may_be_partial) {
  const std::string solution = last_solution(text);
  Program program{solution};
  const std::vector<Binding> bindings = parse_bindings(program);
  std::unordered_map<std::string_view, const Binding*> by_name;
  for (const Binding& binding : bindings) by_name[binding.name] = &binding;
  std::vector<std::pair<model::Expr, Value>> claims;
  for (const Output& output : instance.outputs) {
    if (!by_name.contains(output.name)) {
      if (may_be_partial) continue;
      throw InputError(fmt::format("found no value for {}, expected one for each output variable",
                                   io::quote(output.name)));
    }
    const Binding& binding = *by_name[output.name];
    const auto check = [&](bool is_right, std::string_view expected) {
      if (!is_right)
        throw InputError(fmt::format("found another value for {}, expected {}",
                                     io::quote(output.name), expected),
                         binding.line);
    };
    const std::span<const Term> cells = binding.value.kind == Term::Kind::Array
                                            ? program.parts(binding.value)
                                            : std::span(&binding.value, 1);
    check(cells.size() == output.numbers.size() + output.sets.size(), "one of its shape");
    for (std::size_t i = 0; i < cells.size(); ++i) {
      check(cells[i].kind == (output.type == Type::Set ? Term::Kind::Set : Term::Kind::Integer),
            "one of its type");
      if (output.type != Type::Set) {
        claims.emplace_back(output.numbers[i], cells[i].value);
        continue;
      }
      const Domain& set = program.sets[cells[i].value];
      Value members = 0;
      for (const auto& [value, is_in] : output.sets[i])
        members += claims.emplace_back(is_in, set.contains(value) ? 1 : 0).second;
      check(members == set.size(), "only members that it may have");
    }
  }
  return claims;
}

}  // namespace lazuli::flatzinc

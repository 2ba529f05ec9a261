#include "lcg/model/describe.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lcg/model/arguments.hpp"

namespace lazuli::model {
namespace {

/// Longer enumerations are cut short, to keep a message readable.
constexpr std::size_t kMaxShown = 20;

std::string value_text(const Model& model, const Variable& variable, Value value) {
  const bool is_symbol = variable.symbolic && value >= 0 && value < std::ssize(model.symbols);
  return is_symbol ? model.symbols[static_cast<std::size_t>(value)] : std::to_string(value);
}

std::string domain_text(const Model& model, const Variable& variable) {
  const Domain& domain = variable.domain;
  std::vector<Interval> parts = domain.intervals();
  if (variable.symbolic) {
    parts.clear();
    for (const Value value : domain.values()) parts.push_back({value, value});
  }
  std::string text;
  for (std::size_t i = 0; i < std::min(parts.size(), kMaxShown); ++i) {
    text += fmt::format(" {}", value_text(model, variable, parts[i].min));
    if (parts[i].max > parts[i].min) text += fmt::format("..{}", parts[i].max);
  }
  return parts.size() > kMaxShown ? text + " ..." : text;
}

}  // namespace

std::string describe_outside_domain(const Model& model, std::size_t variable, Value value) {
  const Variable& declared = model.variables[variable];
  return fmt::format("{} = {} is outside its domain{}", declared.name,
                     value_text(model, declared, value), domain_text(model, declared));
}

std::string describe_source(const Model& model, std::uint32_t source) {
  const Source& place = model.sources[source];
  std::string text = place.element;
  if (!place.id.empty()) text += fmt::format(" '{}'", place.id);
  if (!place.note.empty()) text += fmt::format(" ({})", place.note);
  return text;
}

std::string describe_values(const Model& model, const List& expressions,
                            const Assignment& assignment) {
  const std::vector<std::size_t> variables = variables_in(model.expressions, expressions);
  std::string text;
  for (std::size_t i = 0; i < std::min(variables.size(), kMaxShown); ++i) {
    const Variable& variable = model.variables[variables[i]];
    text += fmt::format("{} {} = {}", i == 0 ? " with" : ",", variable.name,
                        value_text(model, variable, assignment[variables[i]]));
  }
  if (variables.size() > kMaxShown) {
    text += fmt::format(" and {} more", variables.size() - kMaxShown);
  }
  return text;
}

}  // namespace lazuli::model

#include "frontends/xcsp3/objectives.hpp"

#include <array>
#include <utility>

namespace lazuli::xcsp3 {
namespace {

using model::List;
using model::Op;

constexpr auto kAggregates = std::to_array<std::pair<std::string_view, Op>>({
    {"sum", Op::Add},
    {"product", Op::Mul},
    {"minimum", Op::Min},
    {"maximum", Op::Max},
    {"nValues", Op::NValues},
});

List read_weighted_terms(const Element& element, Context& context) {
  List terms = context.list(element.child_or_self("list"));
  const Element* part = element.find("coeffs");
  if (part == nullptr) return terms;
  const List coefficients = context.list(*part, terms.size());
  const model::Expr one = context.pool().constant(1);
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (coefficients[i] != one)
      terms[i] = context.pool().apply(Op::Mul, {coefficients[i], terms[i]});
  }
  return terms;
}

List read_levels(const Element& element, Context& context) {
  const std::string_view type = element.attribute("type").value_or("expression");
  List terms = read_weighted_terms(element, context);
  if (terms.empty() && type != "sum") element.fail("nothing", "at least one term");
  for (const auto& [name, op] : kAggregates) {
    if (equals_ignoring_case(type, name)) return {context.pool().apply(op, terms)};
  }
  if (equals_ignoring_case(type, "expression")) {
    check_count(element, terms.size(), 1);
  } else if (!equals_ignoring_case(type, "lex")) {
    element.refuse_attribute("type");
  }
  return terms;
}

}  // namespace

void read_objective(const Element& element, const Element& objectives, model::Source source,
                    Context& context) {
  const bool maximize = element.name == "maximize";
  if (!maximize && element.name != "minimize") element.refuse("in <objectives>");
  // The bounds lb and ub are hints from the author, and constrain nothing.
  element.allow_only("list coeffs @type @lb @ub");
  const List levels = read_levels(element, context);

  std::optional<model::Objective>& objective = context.model().objective;
  if (!objective) {
    objective = {maximize, levels, context.begin(std::move(source))};
    return;
  }
  if (objectives.attribute("combination") != "lexico") {
    objectives.refuse("with several objectives and no combination='lexico'");
  }
  if (objective->maximize != maximize) objectives.refuse("with both <minimize> and <maximize>");
  objective->levels.insert(objective->levels.end(), levels.begin(), levels.end());
}

}  // namespace lazuli::xcsp3

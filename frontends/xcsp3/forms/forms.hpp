// The kinds of constraint that the reader knows. Each file of this folder gives one family.
#pragma once

#include <span>
#include <string_view>

#include "frontends/xcsp3/context.hpp"

namespace lazuli::xcsp3 {

struct Form {
  std::string_view name;
  /// Posts what the element means. For a template, it is called once for each set of arguments.
  void (*read)(const Element& element, Context& context);
  /// The children and attributes that `read` handles, as Element::allow_only takes them.
  std::string_view parts;
};

/// The form of a constraint. Throws UnsupportedError if it, or any part of it, is unknown.
const Form& form_of(const Element& element);

std::span<const Form> logic_forms();
std::span<const Form> table_forms();
std::span<const Form> automaton_forms();
std::span<const Form> comparison_forms();
std::span<const Form> counting_forms();
std::span<const Form> cardinality_forms();
std::span<const Form> sequence_forms();
std::span<const Form> connection_forms();
std::span<const Form> packing_forms();
std::span<const Form> scheduling_forms();
std::span<const Form> graph_forms();

}  // namespace lazuli::xcsp3

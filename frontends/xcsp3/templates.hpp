// Constraints with parameters, as <group> and <slide> hold them.
#pragma once

#include <cstddef>

#include "frontends/xcsp3/context.hpp"
#include "frontends/xcsp3/forms/forms.hpp"

namespace lazuli::xcsp3 {

class Template {
 public:
  /// Throws UnsupportedError if the element is not a known constraint.
  explicit Template(Element element);

  [[nodiscard]] const Element& element() const { return element_; }
  /// One more than the highest i of any `%i`.
  [[nodiscard]] std::size_t named_parameters() const { return named_parameters_; }
  [[nodiscard]] bool is_variadic() const { return variadic_; }

  void post(Arguments arguments, Context& context) const;

 private:
  void find_parameters(std::string_view text);

  Element element_;
  const Form* form_;
  std::size_t named_parameters_ = 0;
  bool variadic_ = false;
};

/// Posts the template of a <slide> for each window of its lists. `source` describes the slide.
void read_slide(Element slide, model::Source source, Context& context);

}  // namespace lazuli::xcsp3

#include "frontends/xcsp3/forms/forms.hpp"

namespace lazuli::xcsp3 {

const Form& form_of(const Element& element) {
  for (const std::span<const Form> family :
       {logic_forms(), table_forms(), automaton_forms(), comparison_forms(), counting_forms(),
        cardinality_forms(), sequence_forms(), connection_forms(), packing_forms(),
        scheduling_forms(), graph_forms()}) {
    for (const Form& form : family) {
      if (form.name != element.name) continue;
      element.allow_only(form.parts);
      return form;
    }
  }
  element.refuse();
}

}  // namespace lazuli::xcsp3

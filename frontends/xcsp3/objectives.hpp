// The children of <objectives>.
#pragma once

#include "frontends/xcsp3/context.hpp"

namespace lazuli::xcsp3 {

/// Adds the levels of a <minimize> or <maximize>, a child of `objectives`, to the model.
void read_objective(const Element& element, const Element& objectives, model::Source source,
                    Context& context);

}  // namespace lazuli::xcsp3

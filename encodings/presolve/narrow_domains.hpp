// Takes out of the declared domains what single constraints plainly forbid.
#pragma once

#include <vector>

#include "lcg/base/stop.hpp"
#include "lcg/model/model.hpp"

namespace lazuli {

/// A domain for each variable that keeps every solution. It is worth having before the variables
/// are made, since the encodings of all their constraints are chosen by its size.
std::vector<Domain> narrow_domains(const model::Model& model, const StopToken& stop);

}  // namespace lazuli

// Reads XCSP3-core. docs/xcsp3.md lists the forms, their meanings and the limits.
#pragma once

#include "frontends/io/input.hpp"
#include "frontends/xcsp3/names.hpp"
#include "lcg/base/stop.hpp"
#include "lcg/model/model.hpp"

namespace lazuli::xcsp3 {

struct Instance {
  model::Model model;
  Names names;
};

/// Throws InputError for a malformed file, UnsupportedError for a valid form that Lazuli does not
/// handle, and Interrupted once `stop` is requested.
Instance read(io::Input& input, const StopToken& stop);

}  // namespace lazuli::xcsp3

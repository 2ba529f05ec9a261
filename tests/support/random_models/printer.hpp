// Models and settings as text, for the messages of failed tests.
#pragma once

#include <string>
#include <vector>

#include "lcg/base/options.hpp"
#include "lcg/model/model.hpp"

namespace lazuli::random_models {

/// A line for each variable and constraint, with the fields in the order of constraints.hpp.
std::string print(const model::Model& model);
/// The command-line arguments that give these options.
std::string print(const Options& options);
std::string print(const std::vector<Value>& values);

}  // namespace lazuli::random_models

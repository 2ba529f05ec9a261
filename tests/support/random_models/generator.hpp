// Seeded random models and settings, for testing the whole solver.
#pragma once

#include <cstdint>

#include "lcg/base/options.hpp"
#include "lcg/base/random.hpp"
#include "lcg/model/model.hpp"

namespace lazuli::random_models {

/// Few enough assignments for brute force, and constraints of every kind and form.
model::Model small_model(std::uint64_t seed);

struct PlantedModel {
  model::Model model;
  model::Assignment solution;  ///< Seldom the best one.
};

/// An optimisation problem that is far too large for brute force and needs real search.
PlantedModel planted_model(std::uint64_t seed);

/// Each switch at its default, at an end of its range, or anywhere between.
Options random_options(Random& random);

}  // namespace lazuli::random_models

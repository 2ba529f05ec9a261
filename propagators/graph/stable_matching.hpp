// Residents are matched to hospitals, and no two would rather have each other.
#pragma once

#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

struct Hospital {
  /// The resident is here if `choice` equals `rank`, and better off if it is lower.
  struct Applicant {
    IntView choice;
    Value rank;
  };
  std::vector<Applicant> applicants;  ///< The most wanted first.
  Value capacity;                     ///< Not negative.
};

/// No hospital has more residents than its capacity. One that an applicant would rather be at is
/// full of residents whom it wants more.
void post_stable_matching(Engine& engine, std::vector<Hospital> hospitals);

}  // namespace lazuli

// Solutions as XCSP3 writes them: an <instantiation> on lines that start with `v`.
#pragma once

#include <string>
#include <vector>

#include "frontends/io/input.hpp"
#include "frontends/xcsp3/reader.hpp"
#include "lcg/strategy/run.hpp"

namespace lazuli::xcsp3 {

/// The complete `v` lines, with a final newline.
std::string format_solution(const Instance& instance, const Solution& solution, bool optimal);

/// What a solver says is a solution. Nothing here has been checked against the constraints.
struct ClaimedSolution {
  /// For every variable. One that nothing uses may be left out, and then has its least value.
  model::Assignment values;
  /// By level of the objective, from the `cost` attribute or else the last `o` line; or empty.
  std::vector<Value> cost;
};

/// Reads the last <instantiation> of a solver's output, or a bare one. Throws InputError, with a
/// line of `input`, if there is none, it is malformed, or it omits a variable that is used.
ClaimedSolution read_solution(const Instance& instance, io::Input& input);
/// The same, where any variable may be left out or have the value `*`.
model::PartialAssignment read_partial_solution(const Instance& instance, io::Input& input);

}  // namespace lazuli::xcsp3

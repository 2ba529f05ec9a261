// Solutions of 0-1 and integer programs in their customary forms. docs/programs.md shows them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "frontends/io/input.hpp"
#include "lcg/base/decimal.hpp"
#include "lcg/model/model.hpp"

namespace lazuli::program {

enum class Style : std::uint8_t {
  Literals,  ///< OPB: `x1 -x2`
  Bits,      ///< WCNF: `10`; signed numbers are read too.
  Pairs,     ///< MPS and LP: `=obj= 7`, then a name and a value on each line.
};

/// The complete `v` lines, with a final newline.
std::string format_solution(const model::Model& model, Style style,
                            const model::Assignment& values);

/// What a solver says is a solution. Nothing here has been checked against the constraints.
struct ClaimedSolution {
  model::Assignment values;
  std::optional<Decimal> cost;
};

/// Reads the last solution of a solver's output, or a bare one. Throws InputError.
ClaimedSolution read_solution(const model::Model& model, Style style, io::Input& input);
/// The same, where a variable that is left out has no value.
model::PartialAssignment read_partial_solution(const model::Model& model, Style style,
                                               io::Input& input);

}  // namespace lazuli::program

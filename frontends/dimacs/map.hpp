// The file that leads from the clauses of `lazuli encode` back to a model.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "frontends/io/input.hpp"
#include "frontends/io/packed_output.hpp"
#include "lcg/base/integer.hpp"

namespace lazuli::dimacs {

/// docs/strategies.md gives its form.
struct Map {
  /// The offset plus the weights of the true literals.
  struct Number {
    Value offset = 0;
    std::vector<std::pair<std::int32_t, Value>> weights{};
  };
  std::int32_t booleans = 0;
  std::vector<Number> variables;
  std::string format;  ///< Of the model, as for --input-format.
  std::string model;   ///< Its whole text.

  /// `solution[i]` is 1 if Boolean i + 1 is true. Throws UnsupportedError on overflow.
  [[nodiscard]] std::vector<Value> decode(const std::vector<Value>& solution) const;
};

void write_map(const Map& map, io::PackedOutput& output);
/// Throws InputError.
Map read_map(io::Input& input);

}  // namespace lazuli::dimacs

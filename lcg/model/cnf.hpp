// A formula in conjunctive normal form, as one flat array.
#pragma once

#include <cstdint>
#include <vector>

namespace lazuli::model {

struct Cnf {
  /// Variables are numbered from 1 to this.
  std::int32_t variables = 0;
  std::int64_t clauses = 0;
  /// Signed variable numbers; a 0 ends each clause.
  std::vector<std::int32_t> literals;
};

}  // namespace lazuli::model

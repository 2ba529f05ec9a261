// A binary search tree, to be walked again under other propagators.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lcg/base/integer.hpp"

namespace lazuli::replay {

struct Recording {
  struct Node {
    enum class Kind : std::uint8_t {
      Branch,  ///< Its first child has the variable at most the value, and its second above it.
      Failure,
      Solution,    ///< With an objective, the nodes after it must cost less than the value.
      Unexplored,  ///< A limit ended the recording before it.
    };
    Kind kind;
    std::uint32_t variable = 0;
    Value value = 0;
  };

  std::vector<std::string> names;  ///< Of the variables.
  std::vector<Node> nodes;         ///< In preorder.
};

}  // namespace lazuli::replay

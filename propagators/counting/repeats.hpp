// Finds the views that stand more than once in a list.
#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

#include "lcg/integer/view.hpp"

namespace lazuli {

/// Every occurrence of a view but the first.
inline std::vector<IntView> repeated_views(std::vector<IntView> list) {
  const auto key = [](const IntView& x) {
    return std::tuple(x.is_boolean(), x.var().code, x.scale(), x.offset());
  };
  std::sort(list.begin(), list.end(),
            [&](const IntView& a, const IntView& b) { return key(a) < key(b); });
  std::vector<IntView> repeated;
  for (std::size_t i = 1; i < list.size(); ++i) {
    if (list[i] == list[i - 1]) repeated.push_back(list[i]);
  }
  return repeated;
}

}  // namespace lazuli

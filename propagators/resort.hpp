// Sorted orders that a propagator keeps from one call to the next.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "lcg/base/integer.hpp"

namespace lazuli {

struct Keyed {
  Value key;
  std::uint32_t item;
};

/// Sorts by key: in linear time if the order has changed little, and in O(n log n) at worst.
inline void resort(std::vector<Keyed>& order) {
  constexpr std::size_t kMovesPerItem = 8;
  std::size_t moves = 0;
  for (std::size_t next = 1; next < order.size(); ++next) {
    const Keyed entry = order[next];
    std::size_t place = next;
    for (; place > 0 && order[place - 1].key > entry.key; --place) order[place] = order[place - 1];
    order[place] = entry;
    moves += next - place;
    if (moves > kMovesPerItem * order.size()) {
      std::sort(order.begin(), order.end(), [](const Keyed& a, const Keyed& b) {
        return a.key != b.key ? a.key < b.key : a.item < b.item;
      });
      return;
    }
  }
}

}  // namespace lazuli

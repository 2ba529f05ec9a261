#include "lcg/base/sort.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace lazuli {

void Sortable::sort(std::size_t size) {
  constexpr std::size_t kMostForInsertion = 12;
  if (size <= kMostForInsertion) {
    for (std::size_t next = 1; next < size; ++next)
      for (std::size_t i = next; i > 0 && before(i, i - 1); --i) exchange(i, i - 1);
    return;
  }
  std::vector<std::size_t> source(size);
  std::iota(source.begin(), source.end(), 0);
  std::ranges::stable_sort(source, [this](std::size_t a, std::size_t b) { return before(a, b); });
  // Goes round each cycle of the permutation. A position that has its item is its own source.
  for (std::size_t start = 0; start < size; ++start) {
    std::size_t at = start;
    while (source[at] != start) {
      exchange(at, source[at]);
      at = std::exchange(source[at], at);
    }
    source[at] = at;
  }
}

}  // namespace lazuli

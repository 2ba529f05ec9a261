// The automorphisms of a graph, from nauty.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace lazuli::cnf {

struct ColouredGraph {
  std::vector<int> colours;  ///< By vertex.
  std::vector<std::vector<int>> neighbours;

  void join(int a, int b) {
    neighbours[a].push_back(b);
    neighbours[b].push_back(a);
  }
};

/// Shows generators of the maps that keep edges and colours, as the image of each vertex. It tells
/// `goes_on` the ticks of each step, and ends when that says no. Neither function may throw.
void find_automorphisms(ColouredGraph graph, const std::function<void(std::span<const int>)>& found,
                        const std::function<bool(std::int64_t)>& goes_on);

}  // namespace lazuli::cnf

#include "encodings/presolve/shifted_cliques.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "lcg/base/sort.hpp"

namespace lazuli::presolve {
namespace {

constexpr std::size_t kStepsPerShiftedEdge = 16;
constexpr std::size_t kFreeShiftedSteps = 100'000;

class Grower {
 public:
  explicit Grower(std::span<const GapEdge> edges) {
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      const auto [from, to, gap] = edges[edge];
      arcs_.resize(std::max({arcs_.size(), from + 1, to + 1}));
      arcs_[from].push_back({to, gap, edge});
      arcs_[to].push_back({from, -gap, edge});
    }
    for (std::vector<Arc>& arcs : arcs_) std::sort(arcs.begin(), arcs.end());
  }

  /// Each arc of the seed's first end proposes a member, with the offset that its gap asks for.
  ShiftedClique grow(const GapEdge& seed, std::size_t index) {
    ShiftedClique clique{{{seed.from, 0}, {seed.to, seed.gap}}, {index}};
    for (const Arc& arc : arcs_[seed.from]) try_to_join(clique, {arc.head, arc.gap});
    return clique;
  }

  [[nodiscard]] std::size_t steps() const { return steps_; }

 private:
  struct Arc {
    std::size_t head;
    Value gap;
    std::size_t edge;
    bool operator<(const Arc& other) const {
      return std::tie(head, gap) < std::tie(other.head, other.gap);
    }
  };

  void try_to_join(ShiftedClique& clique, ShiftedVertex candidate) {
    const std::size_t before = clique.edges.size();
    for (const ShiftedVertex& member : clique.members) {
      ++steps_;
      const std::vector<Arc>& arcs = arcs_[member.vertex];
      const Arc wanted{candidate.vertex, candidate.offset - member.offset, 0};
      const auto arc = std::lower_bound(arcs.begin(), arcs.end(), wanted);
      if (arc == arcs.end() || wanted < *arc) {
        clique.edges.resize(before);
        return;
      }
      clique.edges.push_back(arc->edge);
    }
    clique.members.push_back(candidate);
  }

  std::vector<std::vector<Arc>> arcs_;
  std::size_t steps_ = 0;
};

}  // namespace

std::vector<ShiftedClique> find_shifted_cliques(std::span<const GapEdge> edges,
                                                std::size_t min_size,
                                                const std::function<void()>& poll) {
  std::vector<std::size_t> seeds;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    if (edges[edge].gap != 0) seeds.push_back(edge);
  }
  if (seeds.empty()) return {};
  // A narrow gap fits into many small cliques. The widest has its ends at the ends of a large one.
  sort_stably(seeds, [&](std::size_t a, std::size_t b) {
    return std::abs(edges[a].gap) > std::abs(edges[b].gap);
  });
  Grower grower(edges);
  std::vector<bool> covered(edges.size());
  const auto is_news = [&](std::size_t edge) { return edges[edge].gap != 0 && !covered[edge]; };
  std::vector<ShiftedClique> cliques;
  for (const std::size_t seed : seeds) {
    if (grower.steps() > kFreeShiftedSteps + kStepsPerShiftedEdge * edges.size()) break;
    if (covered[seed]) continue;
    poll();
    ShiftedClique clique = grower.grow(edges[seed], seed);
    const auto news = std::count_if(clique.edges.begin(), clique.edges.end(), is_news);
    if (clique.members.size() < min_size || 2 * news <= std::ssize(clique.edges)) continue;
    for (const std::size_t edge : clique.edges) covered[edge] = true;
    std::sort(clique.members.begin(), clique.members.end(),
              [](const ShiftedVertex& a, const ShiftedVertex& b) { return a.vertex < b.vertex; });
    cliques.push_back(std::move(clique));
  }
  return cliques;
}

}  // namespace lazuli::presolve

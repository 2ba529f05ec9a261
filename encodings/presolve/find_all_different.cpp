// Cliques of disequalities become allDifferent, over the expressions themselves or over the
// expressions plus offsets. A constraint goes once cliques hold all that it says.
#include <algorithm>
#include <optional>
#include <utility>

#include "encodings/presolve/cliques.hpp"
#include "encodings/presolve/disequalities.hpp"
#include "encodings/presolve/finders.hpp"
#include "encodings/presolve/shifted_cliques.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::presolve {
namespace {

constexpr std::size_t kSmallestClique = 3;
/// Three gaps often add up by chance.
constexpr std::size_t kSmallestShiftedClique = 4;
/// A shared edge is propagated by each of its cliques, so one edge in so many must be new.
constexpr std::ptrdiff_t kEdgesPerNewEdge = 3;

GapEdge edge_of(const Disequality& it) {
  return it.left < it.right ? GapEdge{it.left.id, it.right.id, it.gap}
                            : GapEdge{it.right.id, it.left.id, -it.gap};
}

/// The cliques among the edges without a gap, largest first.
std::vector<ShiftedClique> plain_cliques(const std::vector<GapEdge>& edges,
                                         const std::function<void()>& poll) {
  std::vector<Edge> plain;
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < edges.size(); ++place) {
    if (edges[place].gap != 0) continue;
    plain.push_back({edges[place].from, edges[place].to});
    places.push_back(place);
  }
  std::vector<ShiftedClique> cliques;
  for (const Clique& found : cover_by_cliques(plain, kSmallestClique, poll)) {
    ShiftedClique& clique = cliques.emplace_back();
    for (const std::size_t vertex : found.vertices) clique.members.push_back({vertex, 0});
    for (const std::size_t edge : found.edges) clique.edges.push_back(places[edge]);
  }
  sort_stably(cliques,
              [](const auto& a, const auto& b) { return a.members.size() > b.members.size(); });
  return cliques;
}

model::AllDifferent all_different_of(model::ExpressionPool& pool, const ShiftedClique& clique) {
  model::AllDifferent constraint;
  for (const auto [vertex, offset] : clique.members) {
    const model::Expr base{static_cast<std::uint32_t>(vertex)};
    constraint.list.push_back(
        offset == 0 ? base : pool.apply(model::Op::Add, {base, pool.constant(offset)}));
  }
  return constraint;
}

class Cover {
 public:
  explicit Cover(std::vector<GapEdge> edges) : edges_(std::move(edges)) {
    std::sort(edges_.begin(), edges_.end());
    edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());
    owners_.resize(edges_.size());
  }

  [[nodiscard]] const std::vector<GapEdge>& edges() const { return edges_; }
  [[nodiscard]] const std::vector<ShiftedClique>& cliques() const { return cliques_; }

  /// Keeps those that have enough edges of their own.
  void offer(std::vector<ShiftedClique> cliques) {
    const auto is_new = [this](std::size_t edge) { return !owners_[edge]; };
    for (ShiftedClique& clique : cliques) {
      const auto news = std::count_if(clique.edges.begin(), clique.edges.end(), is_new);
      if (news * kEdgesPerNewEdge < std::ssize(clique.edges)) continue;
      for (const std::size_t edge : clique.edges) {
        if (is_new(edge)) owners_[edge] = cliques_.size();
      }
      cliques_.push_back(std::move(clique));
    }
  }

  /// The first clique that holds it.
  [[nodiscard]] std::optional<std::size_t> owner(const Disequality& it) const {
    return owners_[std::lower_bound(edges_.begin(), edges_.end(), edge_of(it)) - edges_.begin()];
  }

 private:
  std::vector<GapEdge> edges_;
  std::vector<std::optional<std::size_t>> owners_;
  std::vector<ShiftedClique> cliques_;
};

}  // namespace

void find_all_different(Rewrite& rewrite) {
  const std::vector<Disequality> all = read_disequalities(rewrite);
  std::vector<GapEdge> edges(all.size());
  std::transform(all.begin(), all.end(), edges.begin(), edge_of);
  Cover cover(std::move(edges));
  const auto poll = [&] { rewrite.poll(); };
  cover.offer(find_shifted_cliques(cover.edges(), kSmallestShiftedClique, poll));
  cover.offer(plain_cliques(cover.edges(), poll));

  std::vector<bool> stays(rewrite.model().constraints.size());
  for (const Disequality& it : all) {
    if (it.has_more || !cover.owner(it)) stays[it.constraint] = true;
  }
  std::vector<std::vector<std::size_t>> parts(cover.cliques().size());
  std::vector<std::size_t> origins(parts.size());
  for (const Disequality& it : all) {
    const std::optional<std::size_t> owner = cover.owner(it);
    if (!owner) continue;
    origins[*owner] = it.constraint;
    if (!stays[it.constraint]) parts[*owner].push_back(it.constraint);
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    model::AllDifferent constraint = all_different_of(rewrite.pool(), cover.cliques()[i]);
    if (parts[i].empty()) {
      rewrite.add_implied(std::move(constraint), origins[i]);
    } else {
      rewrite.replace(parts[i], std::move(constraint));
    }
  }
}

}  // namespace lazuli::presolve

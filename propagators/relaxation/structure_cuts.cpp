// Cuts from cliques, circuits and allDifferent.
#include <algorithm>
#include <bitset>
#include <numeric>

#include "lcg/base/sort.hpp"
#include "propagators/relaxation/cuts.hpp"

namespace lazuli::lp {
namespace {

constexpr std::size_t kMostVertices = 1024;
constexpr std::size_t kMostCliqueSeeds = 200;
constexpr std::uint32_t kMostNodesToCut = 400;

/// The flags with the highest values, and which of them exclude each other.
class ConflictGraph {
 public:
  using Set = std::bitset<kMostVertices>;

  ConflictGraph(const Program& program, const Point& point) : vertex_of_(2 * point.size(), -1) {
    for (const std::vector<Flag>& clique : program.cliques) {
      for (const Flag flag : clique) {
        const double value = flag.is_negated ? 1 - point[flag.column] : point[flag.column];
        if (value < 0.999 && std::exchange(vertex(flag), -2) == -1) flags.emplace_back(value, flag);
      }
      work += std::ssize(clique);
    }
    sort_stably(flags, [](const auto& a, const auto& b) { return a.first > b.first; });
    flags.resize(std::min(flags.size(), kMostVertices));
    for (int i = 0; i < std::ssize(flags); ++i) vertex(flags[i].second) = i;
    neighbours.resize(flags.size());
    for (const std::vector<Flag>& clique : program.cliques) {
      Set members;
      for (const Flag flag : clique) {
        if (vertex(flag) >= 0) members.set(vertex(flag));
      }
      for (const Flag flag : clique) {
        if (vertex(flag) >= 0) neighbours[vertex(flag)] |= members;
      }
      work += 4 * std::ssize(clique);
    }
  }

  std::vector<std::pair<double, Flag>> flags;
  std::vector<Set> neighbours;
  std::int64_t work = 0;

 private:
  int& vertex(Flag flag) { return vertex_of_[2 * flag.column + (flag.is_negated ? 1 : 0)]; }

  std::vector<int> vertex_of_;
};

/// The cuts of the phases of Stoer and Wagner's algorithm that weigh less than a cycle needs.
std::vector<std::vector<std::uint32_t>> light_cuts(std::vector<std::vector<double>> weights) {
  std::vector<std::vector<std::uint32_t>> groups(weights.size());
  std::vector<std::uint32_t> alive(weights.size());
  std::iota(alive.begin(), alive.end(), 0);
  for (const std::uint32_t node : alive) groups[node] = {node};
  std::vector<std::vector<std::uint32_t>> cuts;
  for (; alive.size() > 1; alive.pop_back()) {
    std::vector<double> pull(weights.size());
    for (auto next = alive.begin(); next != alive.end(); ++next) {
      std::iter_swap(next,
                     std::max_element(next, alive.end(), [&](std::uint32_t a, std::uint32_t b) {
                       return pull[a] < pull[b];
                     }));
      for (auto other = next + 1; other != alive.end(); ++other)
        pull[*other] += weights[*next][*other];
    }
    const std::uint32_t last = alive.back();
    const std::uint32_t into = alive[alive.size() - 2];
    if (pull[last] < 1.98 && groups[last].size() > 1) cuts.push_back(groups[last]);
    groups[into].insert(groups[into].end(), groups[last].begin(), groups[last].end());
    for (const std::uint32_t node : alive)
      weights[node][into] = weights[into][node] += weights[last][node];
  }
  return cuts;
}

/// Some arc leaves the set, unless one of two nodes on its two sides is left out of the cycle.
Row subtour_row(Program& program, const Program::Circuit& circuit,
                const std::vector<std::uint32_t>& set, const std::vector<double>& loops) {
  const bool is_small = 2 * set.size() <= circuit.nodes;
  std::vector<bool> is_inside(circuit.nodes, !is_small);
  for (const std::uint32_t node : set) is_inside[node] = is_small;
  std::array<std::optional<std::uint32_t>, 2> witnesses;
  for (std::uint32_t node = 0; node < circuit.nodes; ++node) {
    std::optional<std::uint32_t>& witness = witnesses.at(is_inside[node] ? 1 : 0);
    if (!witness || loops[node] < loops[*witness]) witness = node;
  }
  Row row{{}, -kNoLimit, std::count(is_inside.begin(), is_inside.end(), true) - 1};
  for (const auto& [tail, head, is_taken] : circuit.arcs) {
    const bool excuses = tail == head && (tail == witnesses[0] || tail == witnesses[1]);
    const Value factor = (is_inside[tail] && is_inside[head] ? 1 : 0) - (excuses ? 1 : 0);
    if (factor != 0) program.add_term(row, IntView(is_taken), factor);
  }
  return row;
}

}  // namespace

std::int64_t add_clique_cuts(const Program& program, const Point& point, std::vector<Row>& cuts) {
  ConflictGraph graph(program, point);
  for (std::size_t seed = 0; seed < std::min(graph.flags.size(), kMostCliqueSeeds); ++seed) {
    if (graph.flags[seed].first < 0.01) break;
    ConflictGraph::Set candidates = graph.neighbours[seed];
    Row row{{}, -kNoLimit, 1};
    for (std::size_t i = 0; i < graph.flags.size(); ++i) {
      if (!candidates[i]) continue;
      candidates &= graph.neighbours[i];
      const Flag flag = graph.flags[i].second;
      row.entries.push_back({flag.column, flag.is_negated ? -1 : 1});
      row.max -= flag.is_negated ? 1 : 0;
    }
    graph.work += std::ssize(graph.flags);
    if (violation(row, point) > 0.01) cuts.push_back(std::move(row));
  }
  return graph.work;
}

std::int64_t add_subtour_cuts(Program& program, const Point& point, std::vector<Row>& cuts) {
  std::int64_t work = 0;
  for (const Program::Circuit& circuit : program.circuits) {
    if (circuit.nodes > kMostNodesToCut) continue;
    std::vector weights(circuit.nodes, std::vector<double>(circuit.nodes));
    std::vector<double> loops(circuit.nodes);
    for (const auto& [tail, head, is_taken] : circuit.arcs) {
      const double value = value_of(program, point, IntView(is_taken));
      if (tail == head) loops[tail] = value;
      if (tail != head) weights[head][tail] = weights[tail][head] += value;
    }
    for (const std::vector<std::uint32_t>& set : light_cuts(std::move(weights))) {
      cuts.push_back(subtour_row(program, circuit, set, loops));
      work += std::ssize(circuit.arcs);
    }
    work += std::ssize(circuit.arcs) * (4 + circuit.nodes / 8);
  }
  return work;
}

std::int64_t add_all_different_cuts(Program& program, const Point& point, std::vector<Row>& cuts) {
  std::int64_t work = 0;
  for (std::vector<IntView> list : program.different) {
    for (int side = 0; side < 2; ++side) {
      for (IntView& x : list) x = -x;
      sort_stably(list, {}, [&](const IntView& x) { return value_of(program, point, x); });
      Row row{{}, 0, kNoLimit};
      Value floor = kMaxValue;
      std::optional<Row> best;
      for (Value count = 0; count < std::ssize(list); ++count) {
        const Value lower = std::min(floor, program.engine().root_lb(list[count]));
        row.shift_sides(Wide{lower - floor} * count + lower + count);
        floor = lower;
        program.add_term(row, list[count], 1);
        if (violation(row, point) > (best ? violation(*best, point) : 0.01)) best = row;
      }
      if (best) cuts.push_back(std::move(*best));
      work += std::ssize(list) * (20 + std::ssize(list));
    }
  }
  return work;
}

}  // namespace lazuli::lp

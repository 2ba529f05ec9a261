// Separator inequalities. If an origin and a target are both present, then so is one of any set of
// nodes and arcs that parts them. A maximum flow finds the lightest such set.
#include <algorithm>
#include <numeric>

#include "lcg/base/sort.hpp"
#include "propagators/relaxation/cuts.hpp"

namespace lazuli::lp {
namespace {

constexpr double kLeastGap = 0.05;
constexpr double kLeastRoom = 1e-6;
constexpr std::size_t kMostCutsForGraph = 30;
constexpr std::int64_t kMostWorkForGraph = 2'000'000;

/// Node v is entered at 2v and left at 2v + 1, with its own capacity between them.
class SeparatorFlow {
 public:
  SeparatorFlow(const Program& program, const Point& point, const Digraph& graph)
      : into_(2 * std::size_t{graph.size()}) {
    const auto add = [&](std::uint32_t from, std::uint32_t to, Lit lit) {
      into_[to].push_back(static_cast<std::uint32_t>(pipes_.size()));
      pipes_.push_back({from, lit, value_of(program, point, IntView(lit))});
      into_[from].push_back(static_cast<std::uint32_t>(pipes_.size()));
      pipes_.push_back({to, kFalse, 0});
    };
    for (std::uint32_t node = 0; node < graph.size(); ++node) {
      add(2 * node, 2 * node + 1, graph.present[node]);
      for (const auto [next, lit] : graph.out[node]) add(2 * node + 1, 2 * next, lit);
    }
  }

  [[nodiscard]] double presence(std::uint32_t node) const {
    return pipes_[into_[2 * node + 1].front()].capacity;
  }

  /// Whether less than `wanted` can flow from the origin into the target.
  bool falls_short(std::uint32_t origin, std::uint32_t target, double wanted) {
    for (Pipe& pipe : pipes_) pipe.room = pipe.capacity;
    work += std::ssize(pipes_);
    while (wanted > 0 && search(2 * origin + 1, 2 * target)) {
      double amount = wanted;
      for (auto at = 2 * origin + 1; at != 2 * target; at = pipes_[ways_[at] ^ 1].from)
        amount = std::min(amount, pipes_[ways_[at]].room);
      for (auto at = 2 * origin + 1; at != 2 * target; at = pipes_[ways_[at] ^ 1].from) {
        pipes_[ways_[at]].room -= amount;
        pipes_[ways_[at] ^ 1].room += amount;
      }
      wanted -= amount;
    }
    return wanted > 0;
  }

  // After falling short:

  [[nodiscard]] bool is_behind_cut(std::uint32_t node) const { return ways_[2 * node] != kNowhere; }
  /// The one that is nearest to the target.
  [[nodiscard]] std::vector<Lit> cut() const {
    std::vector<Lit> literals;
    for (const std::uint32_t at : queue_) {
      for (const std::uint32_t pipe : into_[at]) {
        if (ways_[pipes_[pipe].from] == kNowhere) literals.push_back(pipes_[pipe].lit);
      }
    }
    std::ranges::sort(literals);
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    return literals;
  }

  std::int64_t work = 0;

 private:
  /// A pipe and its reverse stand side by side.
  struct Pipe {
    std::uint32_t from;
    Lit lit;
    double capacity;
    double room = 0;
  };

  /// Backwards from the sink.
  bool search(std::uint32_t source, std::uint32_t sink) {
    ways_.assign(into_.size(), kNowhere);
    ways_[sink] = 0;
    queue_.assign(1, sink);
    for (std::size_t next = 0; next < queue_.size() && ways_[source] == kNowhere; ++next) {
      work += std::ssize(into_[queue_[next]]);
      for (const std::uint32_t pipe : into_[queue_[next]]) {
        if (pipes_[pipe].room < kLeastRoom || ways_[pipes_[pipe].from] != kNowhere) continue;
        ways_[pipes_[pipe].from] = pipe;
        queue_.push_back(pipes_[pipe].from);
      }
    }
    return ways_[source] != kNowhere;
  }

  std::vector<Pipe> pipes_;
  std::vector<std::vector<std::uint32_t>> into_;
  std::vector<std::uint32_t> ways_;  // The pipe towards the sink.
  std::vector<std::uint32_t> queue_;
};

}  // namespace

std::int64_t add_separator_cuts(Program& program, const Point& point, std::vector<Row>& cuts) {
  std::int64_t work = 0;
  for (const Connection& connection : program.connections) {
    const Digraph& graph = *connection.graph;
    SeparatorFlow flow(program, point, graph);
    std::vector<std::uint32_t> targets(graph.size());
    std::iota(targets.begin(), targets.end(), 0);
    sort_stably(targets, std::greater<>(), [&](std::uint32_t node) {
      return std::pair(program.engine().trail().is_fact(graph.present[node]), flow.presence(node));
    });
    const std::uint32_t origin = connection.origin != kNowhere ? connection.origin : targets[0];
    std::vector<bool> is_done(graph.size());
    const std::size_t most_cuts = cuts.size() + kMostCutsForGraph;
    for (const std::uint32_t target : targets) {
      if (cuts.size() == most_cuts || flow.work > kMostWorkForGraph) break;
      const double wanted = flow.presence(origin) + flow.presence(target) - 1 - kLeastGap;
      if (target == origin || is_done[target] || wanted <= 0 ||
          !flow.falls_short(origin, target, wanted))
        continue;
      Row& row = cuts.emplace_back(Row{{}, -kNoLimit, 1});
      for (const std::uint32_t end : {origin, target})
        program.add_term(row, IntView(graph.present[end]), 1);
      for (const Lit lit : flow.cut()) program.add_term(row, IntView(lit), -1);
      for (std::uint32_t node = 0; node < graph.size(); ++node)
        is_done[node] = is_done[node] || flow.is_behind_cut(node);
    }
    work += flow.work + 10 * std::int64_t{graph.size()};
  }
  return work;
}

}  // namespace lazuli::lp

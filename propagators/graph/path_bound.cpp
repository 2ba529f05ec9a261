// There are as many paths as nodes, less the arcs taken. Those are at most a maximum flow from the
// tails to the heads, which must serve each node that cannot be an end. That is exact without
// cycles. A second flow lets the k nodes of a strong component take any k - 1 arcs among them,
// which is at least as strong as the paper's flow on the components. O(nm) for each.
//
// The reason is the lost arcs that cross the minimum cut. The limit of k - 1 holds for any set of
// nodes, so the components need no reason. A bound that is met fixes what crosses the cut.
#include <algorithm>
#include <numeric>
#include <utility>

#include "propagators/graph/path_partition.hpp"
#include "propagators/graph/strong_components.hpp"
#include "propagators/graph/unit_flow.hpp"
#include "propagators/notebook.hpp"

namespace lazuli {
namespace {

class PathBound final : public Propagator {
 public:
  PathBound(std::shared_ptr<const Digraph> graph, IntView paths)
      : graph_(std::move(graph)), paths_(paths), nodes_(sink_), ends_(sink_, kFalse) {
    std::iota(nodes_.begin(), nodes_.end(), 0);
    for (const auto [node, lit] : graph_->in[sink_]) ends_[node] = lit;
  }

  [[nodiscard]] std::string_view name() const override { return "path_bound"; }
  [[nodiscard]] Priority priority() const override { return Priority::Costly; }
  [[nodiscard]] bool redundant() const override { return true; }

  void attach(Engine& engine) override {
    graph_->watch(engine);
    engine.watch_ub(paths_);
  }

  bool propagate(Engine& engine) override {
    groups_ = nodes_;
    if (!filter(engine)) return false;
    engine.spend(parts_.find(engine, nodes_));
    for (const std::uint32_t node : nodes_) groups_[node] = parts_.of(node);
    return parts_.count() == sink_ || filter(engine);
  }

  void explain(Explanation& why, Tag tag, Atom /*atom*/) override {
    for (const Atom atom : reasons_[tag]) why.add(atom);
  }

 private:
  // In the flow, a node stands for its tail.
  [[nodiscard]] std::uint32_t head(std::uint32_t node) const { return sink_ + node; }
  [[nodiscard]] std::uint32_t hub(std::uint32_t group) const { return 2 * (sink_ + group); }

  /// Shows `visit` the tail, head and literal of each arc between two groups.
  template <class Visit>
  void for_each_arc(Visit visit) const {
    for (const std::uint32_t node : nodes_) {
      for (const auto [next, lit] : graph_->out[node]) {
        if (next != sink_ && groups_[next] != groups_[node]) visit(node, head(next), lit);
      }
    }
  }

  void build_flow(const Engine& engine) {
    flow_.reset(hub(sink_));
    sizes_.assign(sink_, 0);
    for (const std::uint32_t group : groups_) ++sizes_[group];
    for (const std::uint32_t node : nodes_) {
      flow_.add_sink(head(node));
      if (sizes_[node] > 1) flow_.add_arc(hub(node), hub(node) + 1, sizes_[node] - 1);
      if (sizes_[groups_[node]] == 1) continue;
      flow_.add_arc(node, hub(groups_[node]));
      flow_.add_arc(hub(groups_[node]) + 1, head(node));
    }
    for_each_arc([&](std::uint32_t from, std::uint32_t to, Lit lit) {
      if (!engine.is_false(lit)) flow_.add_arc(from, to);
    });
  }

  [[nodiscard]] std::vector<Atom> lost_arcs_of_cut() const {
    std::vector<Atom> reason;
    for_each_arc([&](std::uint32_t from, std::uint32_t to, Lit lit) {
      if (flow_.is_stuck(from) && !flow_.is_stuck(to)) reason.emplace_back(~lit);
    });
    return reason;
  }

  bool filter(Engine& engine) {
    build_flow(engine);
    for (const std::uint32_t node : nodes_) {
      engine.poll();
      if (!engine.is_false(ends_[node]) || flow_.send(node)) continue;
      std::vector<Atom> reason = lost_arcs_of_cut();
      for (const std::uint32_t other : nodes_) {
        if (flow_.is_stuck(other)) reason.emplace_back(~ends_[other]);
      }
      return engine.fail(reason);
    }
    Value least = 0;
    for (const std::uint32_t node : nodes_) {
      engine.poll();
      if (!engine.is_false(ends_[node]) && !flow_.send(node)) ++least;
    }
    engine.spend(flow_.work());
    if (least > engine.lb(paths_) && !engine.infer(paths_ >= least, lost_arcs_of_cut()))
      return false;
    return least < engine.ub(paths_) || keep_flow_maximal(engine, least);
  }

  bool keep_flow_maximal(Engine& engine, Value least) {
    doomed_.clear();
    for (const std::uint32_t node : nodes_) {
      if (!flow_.is_stuck(node)) doomed_.push_back(ends_[node]);
    }
    for_each_arc([&](std::uint32_t from, std::uint32_t to, Lit lit) {
      if (!flow_.is_stuck(from) && flow_.is_stuck(to)) doomed_.push_back(lit);
    });
    std::erase_if(doomed_, [&](Lit lit) { return engine.is_false(lit); });
    if (doomed_.empty()) return true;
    std::vector<Atom> reason = lost_arcs_of_cut();
    reason.push_back(paths_ <= least);
    const Lazy because = reasons_.write(engine, reason);
    return std::ranges::all_of(doomed_, [&](Lit lit) { return engine.infer(~lit, because); });
  }

  std::shared_ptr<const Digraph> graph_;
  std::uint32_t sink_ = graph_->size() - 1;
  IntView paths_;
  std::vector<std::uint32_t> nodes_;
  std::vector<Lit> ends_;
  StrongComponents parts_{*graph_};
  std::vector<std::uint32_t> groups_;  // By node.
  std::vector<std::uint32_t> sizes_;   // By group.
  UnitFlow flow_;
  std::vector<Lit> doomed_;
  Notebook<std::vector<Atom>> reasons_;
};

}  // namespace

void post_path_bound(Engine& engine, std::shared_ptr<const Digraph> graph, IntView paths) {
  engine.post(std::make_unique<PathBound>(std::move(graph), paths));
}

}  // namespace lazuli

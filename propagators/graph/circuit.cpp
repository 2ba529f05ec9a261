// The nodes that are not their own successors form one cycle. Fixed arcs are joined into paths, in
// constant time each. A path may not close while a node outside it must be visited, and once one
// has closed, every other node is left out: "prevent" and "check" in Francis and Stuckey
// (Constraints, 2014).
//
// A reason says that no node of the path can leave it. For a node with few arcs it names those that
// lead out, which holds for any order of the same nodes; for the others it names the fixed arc.
#include "propagators/graph/circuit.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "propagators/graph/dominators.hpp"
#include "propagators/notebook.hpp"

namespace lazuli {
namespace {

/// A reason names at most this many lost arcs in place of one fixed arc.
constexpr std::size_t kMostExits = 3;
constexpr Value kNoNode = -1;

struct Place {
  Trailed predecessor{kNoNode};
  Trailed other_end;   // For the first and the last node of a path.
  Trailed length{1};   // In nodes, for the first node of a path.
  Trailed is_visited;  // 1 once it is known not to be left out.
};

class Circuit final : public Propagator {
 public:
  explicit Circuit(std::shared_ptr<const Digraph> graph)
      : graph_(std::move(graph)), nodes_(graph_->size()), on_path_(graph_->size()) {
    for (Value node = 0; node < std::ssize(nodes_); ++node) nodes_[node].other_end = Trailed(node);
    fixed_.reserve(nodes_.size());
    path_.reserve(nodes_.size());
  }

  [[nodiscard]] std::string_view name() const override { return "circuit"; }

  /// A tag is twice a node, plus one if its successor is fixed rather than just not itself.
  void attach(Engine& engine) override {
    for (Tag node = 0; node < graph_->size(); ++node) {
      if (engine.is_true(graph_->present[node])) notify(engine, 2 * node, 0);
      if (engine.is_fixed(graph_->successors[node])) notify(engine, 2 * node + 1, 0);
      engine.watch_true(graph_->present[node], 2 * node);
      engine.watch_fixed(graph_->successors[node], 2 * node + 1);
    }
  }

  bool notify(Engine& engine, Tag tag, Value /*step*/) override {
    const Tag node = tag / 2;
    if (tag % 2 == 0) {
      engine.set(nodes_[node].is_visited, 1);
      engine.set(visited_, *visited_ + 1);
      return *closable_ != kNoNode;
    }
    if (engine.is_false(graph_->present[node])) return false;
    fixed_.push_back(node);
    return true;
  }

  void cancel() override { fixed_.clear(); }

  bool propagate(Engine& engine) override {
    engine.spend(2 * std::ssize(fixed_));
    for (const Tag node : fixed_) {
      if (!join(engine, node)) return false;
    }
    fixed_.clear();
    const Value first = *closable_;
    if (first == kNoNode) return true;
    engine.set(closable_, kNoNode);
    return *nodes_[first].predecessor != kNoNode || prevent(engine, first);
  }

  void explain(Explanation& why, Tag tag, Atom /*atom*/) override {
    const Pruning pruning = prunings_[tag];
    path_.assign(1, pruning.first);
    while (path_.back() != pruning.last) path_.push_back(why.lb(graph_->successors[path_.back()]));
    for (const Value node : path_) on_path_[node] = true;
    for (const Value node : path_) {
      if (pruning.closed || node != pruning.last) explain_no_exit(why, node);
    }
    why.add(graph_->present[find_visited(why, pruning.closed)]);
    for (const Value node : path_) on_path_[node] = false;
  }

 private:
  struct Pruning {
    Value first;
    Value last;
    bool closed;
  };

  /// Adds the fixed arc that leaves `from`.
  bool join(Engine& engine, Value from) {
    const IntView& successor = graph_->successors[from];
    const Value to = engine.lb(successor);
    const Value rival = *nodes_[to].predecessor;
    if (rival == from) return true;
    if (rival != kNoNode) return engine.fail({successor == to, graph_->successors[rival] == to});
    engine.set(nodes_[to].predecessor, from);
    const Value first = *nodes_[from].other_end;
    if (first == to) return leave_out_others(engine, first, from);
    const Value last = *nodes_[to].other_end;
    engine.set(nodes_[first].other_end, last);
    engine.set(nodes_[last].other_end, first);
    engine.set(nodes_[first].length, *nodes_[first].length + *nodes_[to].length);
    return prevent(engine, first);
  }

  bool prevent(Engine& engine, Value first) {
    const Value last = *nodes_[first].other_end;
    const Value visited_on_path = *nodes_[first].length - 1 + *nodes_[last].is_visited;
    if (*visited_ == visited_on_path) {
      engine.set(closable_, first);
      return true;
    }
    const Atom stays_open = graph_->successors[last] != first;
    return engine.is_true(stays_open) ||
           engine.infer(stays_open, prunings_.write(engine, {first, last, false}));
  }

  bool leave_out_others(Engine& engine, Value first, Value last) {
    if (*nodes_[first].length == graph_->size()) return true;
    engine.spend(graph_->size());
    outside_.assign(graph_->size(), true);
    for (Value node = first; outside_[node]; node = engine.lb(graph_->successors[node])) {
      outside_[node] = false;
    }
    const Lazy reason = prunings_.write(engine, {first, last, true});
    for (std::uint32_t node = 0; node < graph_->size(); ++node) {
      if (outside_[node] && !engine.infer(~graph_->present[node], reason)) return false;
    }
    return true;
  }

  void explain_no_exit(Explanation& why, Value node) const {
    const std::vector<Digraph::Arc>& arcs = graph_->out[node];
    const auto is_exit = [&](const Digraph::Arc& arc) {
      return !on_path_[arc.node] && !why.holds_at_root(~arc.lit);
    };
    if (arcs.size() >= path_.size() + kMostExits ||
        std::cmp_greater(std::count_if(arcs.begin(), arcs.end(), is_exit), kMostExits)) {
      why.add(graph_->successors[node] == why.lb(graph_->successors[node]));
      return;
    }
    for (const Digraph::Arc& arc : arcs) {
      if (is_exit(arc)) why.add(~arc.lit);
    }
  }

  /// A node on or off the path that had to be visited; if possible, one that always has to be.
  [[nodiscard]] std::uint32_t find_visited(const Explanation& why, bool on_path) const {
    std::uint32_t found = 0;
    for (std::uint32_t node = 0; node < graph_->size(); ++node) {
      const Lit visited = graph_->present[node];
      if (on_path_[node] != on_path || !why.is_true(visited)) continue;
      if (why.holds_at_root(visited)) return node;
      found = node;
    }
    return found;
  }

  std::shared_ptr<const Digraph> graph_;
  std::vector<Place> nodes_;
  Trailed visited_;            // How many nodes are known not to be left out.
  Trailed closable_{kNoNode};  // The first node of the path that has all of those, if one does.
  std::vector<Tag> fixed_;     // Nodes whose arcs are yet to be joined.
  std::vector<bool> outside_;
  Notebook<Pruning> prunings_;
  std::vector<Value> path_;
  std::vector<bool> on_path_;
};

}  // namespace

void post_circuit(Engine& engine, std::vector<IntView> successors, bool with_dominators) {
  for (const IntView& successor : successors) {
    engine.require(successor >= 0);
    engine.require(successor < std::ssize(successors));
  }
  if (engine.infeasible()) return;
  const auto graph =
      std::make_shared<const Digraph>(Digraph::of_successors(engine, std::move(successors)));
  engine.add_clause(std::span<const Lit>(graph->present));
  if (engine.infeasible()) return;
  engine.post(std::make_unique<Circuit>(graph));
  const Connection both_ways{
      graph, {Reach::Direction::Forward, Reach::Direction::Backward}, kNowhere, true};
  post_reachability(engine, both_ways, true);
  if (with_dominators) post_dominators(engine, both_ways, true);
}

}  // namespace lazuli

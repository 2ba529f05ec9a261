// The nodes and arcs that dominate a present node are present: in an undirected graph, the
// articulation points and bridges between two such nodes. Where one arc at most enters a node, it
// does not come from a node that this one dominates. A call is nearly linear. The reason is a
// minimal cut in the graph without the dominator.
#include "propagators/graph/dominators.hpp"

#include "propagators/graph/dominator_tree.hpp"
#include "propagators/notebook.hpp"

namespace lazuli {
namespace {

class Dominators final : public Propagator {
 public:
  Dominators(const Connection& connection, Reach::Direction direction, bool is_rationed)
      : side_(connection.graph, direction),
        origin_(connection.origin == kNowhere ? 0 : connection.origin),
        has_single_entries_(connection.has_single_entries),
        is_rationed_(is_rationed) {}

  [[nodiscard]] std::string_view name() const override { return "dominators"; }
  [[nodiscard]] Priority priority() const override { return Priority::Costly; }
  [[nodiscard]] bool redundant() const override { return is_rationed_; }

  void attach(Engine& engine) override { graph_.watch(engine); }

  bool propagate(Engine& engine) override {
    if (find_origin(engine, graph_, origin_) == kNowhere) return true;
    engine.spend(tree_.build(engine, side_, origin_));
    dependants_.assign(graph_.size(), kNowhere);
    for (std::size_t place = tree_.nodes().size(); place-- > 1;) {
      const std::uint32_t node = tree_.nodes()[place];
      if (engine.is_true(graph_.present[node])) dependants_[node] = node;
      if (dependants_[node] != kNowhere) dependants_[tree_.parent(node)] = dependants_[node];
      if (!filter(engine, node)) return false;
    }
    return true;
  }

  void explain(Explanation& why, Tag tag, Atom /*atom*/) override {
    const Pruning& pruning = prunings_[tag];
    side_.explain(why, pruning.gap);
    why.add(pruning.need);
  }

 private:
  struct Pruning {
    Reach::Gap gap;
    Lit need;
  };

  bool infer(Engine& engine, Lit lit, const Pruning& pruning) {
    return engine.is_true(lit) || engine.infer(lit, prunings_.write(engine, pruning));
  }

  bool filter(Engine& engine, std::uint32_t node) {
    const std::uint32_t dependant = dependants_[node];
    if (dependant == kNowhere && (!has_single_entries_ || tree_.below(node).empty())) return true;
    Lit entry = kFalse;
    int entries = 0;
    for (const auto [from, lit] : side_.behind()[node]) {
      if (!tree_.is_reached(from) || engine.is_false(lit)) continue;
      if (!tree_.dominates(node, from)) {
        entry = lit;
        ++entries;
      } else if (has_single_entries_ && !infer(engine, ~lit, {{origin_, from, node}, kTrue})) {
        return false;
      }
    }
    if (dependant == kNowhere) return true;
    const Lit need = graph_.present[dependant];
    return infer(engine, graph_.present[node], {{origin_, dependant, node}, need}) &&
           (entries != 1 || infer(engine, entry, {{origin_, dependant, kNowhere, entry}, need}));
  }

  Reach side_;
  const Digraph& graph_ = side_.graph();
  std::uint32_t origin_;
  bool has_single_entries_;
  bool is_rationed_;
  DominatorTree tree_;
  std::vector<std::uint32_t> dependants_;  // By node: a present one that it dominates.
  Notebook<Pruning> prunings_;
};

}  // namespace

void post_dominators(Engine& engine, const Connection& connection, bool is_rationed) {
  if (connection.graph->size() == 0) return;
  for (const Reach::Direction direction : connection.directions)
    engine.post(std::make_unique<Dominators>(connection, direction, is_rationed));
}

}  // namespace lazuli

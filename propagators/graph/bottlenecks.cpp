// The nodes that can reach the sink only through a node d are one path that runs into d. So no
// other node precedes d; the path is entered in the first strong component of those nodes, and left
// in the last. O(m) for each d. The reason is the lost arcs that close the set, and its component.
#include <utility>

#include "propagators/graph/dominator_tree.hpp"
#include "propagators/graph/path_partition.hpp"
#include "propagators/graph/strong_components.hpp"
#include "propagators/notebook.hpp"

namespace lazuli {
namespace {

class Bottlenecks final : public Propagator {
 public:
  explicit Bottlenecks(std::shared_ptr<const Digraph> graph)
      : side_(std::move(graph), Reach::Direction::Backward) {}

  [[nodiscard]] std::string_view name() const override { return "bottlenecks"; }
  [[nodiscard]] Priority priority() const override { return Priority::Costly; }
  [[nodiscard]] bool redundant() const override { return true; }

  void attach(Engine& engine) override { graph_.watch(engine); }

  bool propagate(Engine& engine) override {
    engine.spend(tree_.build(engine, side_, graph_.size() - 1));
    if (tree_.nodes().size() < graph_.size()) return true;  // Reachability fails.
    const auto is_taken = [&](const Digraph::Arc& arc) { return engine.is_true(arc.lit); };
    for (const std::uint32_t neck : tree_.nodes().subspan(1)) {
      // Behind a fixed arc, the node before it has the same rules.
      if (tree_.below(neck).empty() || std::ranges::any_of(graph_.in[neck], is_taken)) continue;
      if (!filter(engine, neck)) return false;
    }
    return true;
  }

  void explain(Explanation& why, Tag tag, Atom /*atom*/) override {
    for (const Lit lit : reasons_[tag]) why.add(lit);
  }

 private:
  static constexpr std::uint32_t kLast = 0;

  bool filter(Engine& engine, std::uint32_t neck) {
    engine.poll();
    engine.spend(3 * parts_.find(engine, tree_.below(neck)));
    const std::uint32_t first = parts_.count() - 1;
    for (const auto [from, lit] : graph_.in[neck]) {
      if (parts_.of(from) == kNowhere) doomed_.push_back(lit);
    }
    if (!prune(engine, neck, [](std::uint32_t, std::uint32_t) { return false; })) return false;

    for (const auto [from, lit] : graph_.in[neck]) {
      if (parts_.of(from) != kLast) doomed_.push_back(lit);
    }
    if (!prune(engine, neck, [](std::uint32_t from, std::uint32_t) { return from == kLast; }))
      return false;

    for (const std::uint32_t node : tree_.below(neck)) {
      for (const auto [from, lit] : graph_.in[node]) {
        if (parts_.of(node) != first && parts_.of(from) == kNowhere) doomed_.push_back(lit);
      }
    }
    return prune(engine, neck, [first](std::uint32_t, std::uint32_t to) { return to == first; });
  }

  /// Removes the doomed arcs. `matters` says between which two components the reason needs the
  /// lost arcs.
  template <class Matters>
  bool prune(Engine& engine, std::uint32_t neck, Matters matters) {
    std::erase_if(doomed_, [&](Lit lit) { return engine.is_false(lit); });
    if (doomed_.empty()) return true;
    std::vector<Lit> reason;
    for (const std::uint32_t node : tree_.below(neck)) {
      for (const auto [next, lit] : graph_.out[node]) {
        if (next == neck || parts_.of(next) == parts_.of(node)) continue;
        if (parts_.of(next) == kNowhere || matters(parts_.of(node), parts_.of(next)))
          reason.push_back(~lit);
      }
    }
    const Lazy because = reasons_.write(engine, reason);
    return std::ranges::all_of(std::exchange(doomed_, {}),
                               [&](Lit lit) { return engine.infer(~lit, because); });
  }

  Reach side_;
  const Digraph& graph_ = side_.graph();
  DominatorTree tree_;
  StrongComponents parts_{graph_};
  std::vector<Lit> doomed_;
  Notebook<std::vector<Lit>> reasons_;
};

}  // namespace

void post_bottlenecks(Engine& engine, std::shared_ptr<const Digraph> graph) {
  engine.post(std::make_unique<Bottlenecks>(std::move(graph)));
}

}  // namespace lazuli

// A node that cannot be reached from the origin is absent. A call is one graph search for each
// direction, O(m). The reason is a minimal cut.
#include "propagators/graph/reachability.hpp"

#include "propagators/notebook.hpp"

namespace lazuli {
namespace {

class Reachability final : public Propagator {
 public:
  Reachability(const Connection& connection, bool is_redundant)
      : graph_(*connection.graph),
        origin_(connection.origin == kNowhere ? 0 : connection.origin),
        is_redundant_(is_redundant) {
    for (const Reach::Direction direction : connection.directions)
      sides_.emplace_back(connection.graph, direction);
  }

  [[nodiscard]] std::string_view name() const override { return "reachability"; }
  [[nodiscard]] Priority priority() const override {
    return is_redundant_ ? Priority::Costly : Priority::Linear;
  }
  [[nodiscard]] bool redundant() const override { return is_redundant_; }

  void attach(Engine& engine) override { graph_.watch(engine); }

  bool propagate(Engine& engine) override {
    if (find_origin(engine, graph_, origin_) == kNowhere) return true;
    return std::ranges::all_of(sides_, [&](Reach& side) { return remove_unreached(engine, side); });
  }

  void explain(Explanation& why, Tag tag, Atom /*atom*/) override {
    prunings_[tag].side->explain(why, prunings_[tag].gap);
  }

 private:
  struct Pruning {
    Reach* side;
    Reach::Gap gap;
  };

  bool remove_unreached(Engine& engine, Reach& side) {
    engine.spend(side.search(engine, {origin_, origin_}));
    const auto remove = [&](std::uint32_t node) {
      return engine.infer(~graph_.present[node], prunings_.write(engine, {&side, {origin_, node}}));
    };
    // An explanation overwrites the marks, and one may be asked for at once.
    unreached_.clear();
    for (std::uint32_t node = 0; node < graph_.size(); ++node) {
      if (side.is_reached(node) || engine.is_false(graph_.present[node])) continue;
      if (engine.is_true(graph_.present[node])) return remove(node);
      unreached_.push_back(node);
    }
    return std::ranges::all_of(unreached_, remove);
  }

  const Digraph& graph_;  // The sides keep it alive.
  std::vector<Reach> sides_;
  std::uint32_t origin_;
  bool is_redundant_;
  std::vector<std::uint32_t> unreached_;
  Notebook<Pruning> prunings_;
};

}  // namespace

void post_reachability(Engine& engine, const Connection& connection, bool is_redundant) {
  if (connection.graph->size() > 0)
    engine.post(std::make_unique<Reachability>(connection, is_redundant));
}

}  // namespace lazuli

// A node that cannot be reached from a node of the circuit, or cannot reach it, is left out. A call
// is two graph searches, which end as soon as they have seen every node. The reason is the cut
// between the nodes that a search reached and the rest.
#include "propagators/graph/reachability.hpp"

#include <algorithm>
#include <utility>

namespace lazuli {
namespace {

class Reachability final : public Propagator {
 public:
  explicit Reachability(std::shared_ptr<const SuccessorGraph> graph)
      : graph_(std::move(graph)), is_reached_(graph_->size()) {
    reached_.reserve(graph_->size());
  }

  [[nodiscard]] std::string_view name() const override { return "reachability"; }
  [[nodiscard]] Priority priority() const override { return Priority::Costly; }
  [[nodiscard]] bool redundant() const override { return true; }

  void attach(Engine& engine) override {
    for (const IntView& successor : graph_->successors) engine.watch_domain(successor);
  }

  bool propagate(Engine& engine) override {
    engine.spend(graph_->size());
    // The origin stays while it can: the longer it has been in, the less it adds to a reason.
    for (std::uint32_t tried = 0; !engine.is_false(graph_->left_out[origin_]); ++tried) {
      if (tried == graph_->size()) return true;
      origin_ = (origin_ + 1) % graph_->size();
    }
    return leave_out_unreached(engine, 2 * origin_) && leave_out_unreached(engine, 2 * origin_ + 1);
  }

  void explain(Explanation& why, Tag search, Atom /*atom*/) override {
    run(why, search);
    why.add(~graph_->left_out[origin_of(search)]);
    const SuccessorGraph::Arcs& back = is_backward(search) ? graph_->out : graph_->in;
    const auto crosses = [&](const SuccessorGraph::Arc& arc) {
      return is_reached_[arc.node] != 0 && !why.holds_at_root(~arc.lit);
    };
    for (std::uint32_t node = 0; node < graph_->size(); ++node) {
      if (is_reached_[node] != 0) continue;
      const Lit left_out = graph_->left_out[node];
      if (why.is_true(left_out) &&
          std::count_if(back[node].begin(), back[node].end(), crosses) > 1) {
        why.add(left_out);
        continue;
      }
      for (const SuccessorGraph::Arc& arc : back[node]) {
        if (crosses(arc)) why.add(~arc.lit);
      }
    }
  }

 private:
  // A search is named by twice its origin, plus one if it runs against the arcs.
  static std::uint32_t origin_of(Tag search) { return search / 2; }
  static bool is_backward(Tag search) { return search % 2 == 1; }

  /// Marks the nodes that a search reaches in `state`, the engine or the past. Returns its work.
  template <class State>
  std::int64_t run(const State& state, Tag search) {
    const SuccessorGraph::Arcs& arcs = is_backward(search) ? graph_->in : graph_->out;
    std::fill(is_reached_.begin(), is_reached_.end(), 0);
    reached_.assign(1, origin_of(search));
    is_reached_[origin_of(search)] = 1;
    std::int64_t work = 0;
    for (std::size_t next = 0; next < reached_.size() && reached_.size() < arcs.size(); ++next) {
      work += std::ssize(arcs[reached_[next]]);
      for (const auto [node, lit] : arcs[reached_[next]]) {
        if (is_reached_[node] != 0 || state.is_false(lit)) continue;
        is_reached_[node] = 1;
        reached_.push_back(node);
      }
    }
    return work;
  }

  bool leave_out_unreached(Engine& engine, Tag search) {
    engine.spend(run(engine, search));
    if (reached_.size() == graph_->size()) return true;
    // An explanation overwrites the marks, and one may be asked for at once.
    unreached_.clear();
    for (std::uint32_t node = 0; node < graph_->size(); ++node) {
      if (is_reached_[node] != 0) continue;
      const Lit left_out = graph_->left_out[node];
      if (engine.is_false(left_out)) return engine.infer(left_out, Lazy{search});
      unreached_.push_back(left_out);
    }
    return std::all_of(unreached_.begin(), unreached_.end(),
                       [&](Lit left_out) { return engine.infer(left_out, Lazy{search}); });
  }

  std::shared_ptr<const SuccessorGraph> graph_;
  std::uint32_t origin_ = 0;
  std::vector<std::uint8_t> is_reached_;
  std::vector<std::uint32_t> reached_;
  std::vector<Lit> unreached_;
};

}  // namespace

void post_reachability(Engine& engine, std::shared_ptr<const SuccessorGraph> graph) {
  engine.post(std::make_unique<Reachability>(std::move(graph)));
}

}  // namespace lazuli

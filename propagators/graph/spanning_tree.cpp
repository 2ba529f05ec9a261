// Dooms and Katriel's weight-bounded spanning tree (CPAIOR 2007), bounds consistent in O(m log n).
// The lightest tree bounds the limit. An edge is lost or forced if its best swap would exceed the
// limit, and the weight of a forced edge can rise by the slack.
//
// A reason is about the lightest tree under the opposite of the pruning. It names the forced edges
// that a lighter free one could replace, and the lost edges that could replace a heavier one, less
// those whose gains fit into the slack together.
#include "propagators/graph/spanning_tree.hpp"

#include <memory>
#include <utility>

#include "propagators/graph/forest.hpp"
#include "propagators/graph/lightest_tree.hpp"

namespace lazuli {
namespace {

class SpanningTree final : public Propagator {
  using Use = LightestTree::Use;
  using Result = LightestTree::Result;

 public:
  SpanningTree(std::uint32_t nodes, std::vector<Link> links, std::vector<IntView> weights,
               IntView limit)
      : links_(std::move(links)),
        weights_(std::move(weights)),
        limit_(limit),
        tree_(nodes, links_) {}

  [[nodiscard]] std::string_view name() const override { return "spanning_tree"; }
  [[nodiscard]] Priority priority() const override { return Priority::Costly; }

  void attach(Engine& engine) override {
    for (const Link& link : links_) engine.watch_bounds(IntView(link.lit));
    for (const IntView& weight : weights_) engine.watch_lb(weight);
    engine.watch_ub(limit_);
  }

  bool propagate(Engine& engine) override {
    engine.spend(4 * std::ssize(links_));
    read(engine);
    const Result result = tree_.build();
    if (result != Result::Tree) return engine.fail(because(Bound, 0));
    // An explanation overwrites the tree, and one may be asked for at once.
    prunings_.assign(1, {limit_ >= saturate(tree_.weight()), because(Bound, 0)});
    if (tree_.weight() <= engine.ub(limit_)) collect_prunings(engine.ub(limit_) - tree_.weight());
    return std::ranges::all_of(prunings_, [&](const auto& pruning) {
      return engine.infer(pruning.first, pruning.second);
    });
  }

  void explain(Explanation& why, Tag tag, Atom atom) override {
    const auto rule = static_cast<Rule>(tag % kRules);
    const std::uint32_t tried = rule == Bound ? kNowhere : tag / kRules;
    read(why);
    if (rule != Bound) tree_.edges[tried].use = rule == Needed ? Use::Barred : Use::Forced;
    if (rule == Capped) {
      tree_.edges[tried].weight = weights_[tried].needed_ub(atom) + 1;
      why.add(links_[tried].lit);
    }
    const Result result = tree_.build();
    if (result != Result::Tree) return explain_no_tree(why, result, tried);
    const Wide enough = rule == Bound ? limit_.needed_lb(atom) : why.ub(limit_) + 1;
    const Wide unused = explain_weight(why, tried, tree_.weight() - enough);
    if (rule != Bound) why.add(limit_ < saturate(enough + unused));
    for (std::uint32_t i = 0; i < links_.size(); ++i) {
      const LightestTree::Edge& edge = tree_.edges[i];
      if (edge.use == Use::Barred || (rule == Capped && i == tried)) continue;
      if (edge.weight > why.root_lb(weights_[i])) why.add(weights_[i] >= edge.weight);
    }
  }

 private:
  enum Rule : Tag { Bound, TooHeavy, Needed, Capped, kRules };
  static Lazy because(Rule rule, std::uint32_t edge) { return {edge * kRules + rule}; }

  template <class State>
  void read(const State& state) {
    for (std::size_t i = 0; i < links_.size(); ++i) {
      const Lit lit = links_[i].lit;
      tree_.edges[i].weight = state.lb(weights_[i]);
      tree_.edges[i].use = state.is_true(lit)    ? Use::Forced
                           : state.is_false(lit) ? Use::Barred
                                                 : Use::Free;
    }
  }

  void collect_prunings(Wide slack) {
    tree_.find_replacements();
    for (std::uint32_t i = 0; i < links_.size(); ++i) {
      const LightestTree::Edge& edge = tree_.edges[i];
      if (edge.use == Use::Forced) {
        prunings_.emplace_back(weights_[i] <= saturate(edge.weight + slack), because(Capped, i));
      } else if (edge.is_taken) {
        if (edge.replacement == kNowhere ||
            tree_.edges[edge.replacement].weight - edge.weight > slack)
          prunings_.emplace_back(links_[i].lit, because(Needed, i));
      } else if (edge.use == Use::Free && tree_.cost_of_taking(edge).value_or(0) > slack) {
        prunings_.emplace_back(~links_[i].lit, because(TooHeavy, i));
      }
    }
  }

  void explain_no_tree(Explanation& why, Result result, std::uint32_t tried) const {
    const std::uint32_t part = tree_.smallest_part();
    for (std::uint32_t i = 0; i < links_.size(); ++i) {
      const auto [from, to, lit] = links_[i];
      if (i == tried) continue;
      if (result == Result::Cycle) {
        if (tree_.edges[i].use == Use::Forced) why.add(lit);
      } else if ((tree_.part(from) == part) != (tree_.part(to) == part)) {
        why.add(~lit);
      }
    }
  }

  /// Frees the edges that it does not name, and returns what is left of the slack.
  Wide explain_weight(Explanation& why, std::uint32_t tried, Wide slack) {
    tree_.find_replacements();
    for (std::uint32_t i = 0; i < links_.size(); ++i) {
      LightestTree::Edge& edge = tree_.edges[i];
      if (edge.use != Use::Forced || i == tried || why.holds_at_root(links_[i].lit)) continue;
      if (edge.replacement != kNowhere && tree_.edges[edge.replacement].weight < edge.weight) {
        why.add(links_[i].lit);
      } else {
        edge.use = Use::Free;
      }
    }
    tree_.build();
    for (std::uint32_t i = 0; i < links_.size(); ++i) {
      LightestTree::Edge& edge = tree_.edges[i];
      if (edge.use != Use::Barred || i == tried || why.holds_at_root(~links_[i].lit)) continue;
      const Wide gain = std::max<Wide>(-tree_.cost_of_taking(edge).value_or(0), 0);
      if (gain > slack) {
        why.add(~links_[i].lit);
      } else {
        slack -= gain;
        edge.use = Use::Free;
      }
    }
    return slack;
  }

  std::vector<Link> links_;
  std::vector<IntView> weights_;
  IntView limit_;
  LightestTree tree_;
  std::vector<std::pair<Atom, Lazy>> prunings_;
};

}  // namespace

void post_spanning_tree(Engine& engine, std::uint32_t nodes, std::vector<Link> links,
                        std::vector<IntView> weights, IntView limit) {
  post_forest(engine, nodes, links);
  if (engine.infeasible()) return;
  engine.post(std::make_unique<SpanningTree>(nodes, std::move(links), std::move(weights), limit));
}

}  // namespace lazuli

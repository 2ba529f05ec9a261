// An edge between two nodes of one tree is lost; that is domain consistency. When two trees join,
// the edges of the smaller are looked at: O(m log n) along a branch. The reason is the tree's path.
#include "propagators/graph/forest.hpp"

#include <memory>
#include <utility>

namespace lazuli {
namespace {

class Forest final : public Propagator {
 public:
  Forest(std::uint32_t nodes, std::vector<Link> links) : links_(std::move(links)), nodes_(nodes) {
    for (std::uint32_t node = 0; node < nodes; ++node)
      nodes_[node].tree = nodes_[node].next = Trailed(node);
    for (Tag link = 0; link < links_.size(); ++link) {
      nodes_[links_[link].from].links.push_back(link);
      nodes_[links_[link].to].links.push_back(link);
    }
  }

  [[nodiscard]] std::string_view name() const override { return "forest"; }

  void attach(Engine& engine) override {
    for (Tag link = 0; link < links_.size(); ++link) {
      if (engine.is_true(links_[link].lit)) added_.push_back(link);
      engine.watch_true(links_[link].lit, link);
    }
  }

  bool notify(Engine& /*engine*/, Tag link, Value /*step*/) override {
    added_.push_back(link);
    return true;
  }

  void cancel() override { added_.clear(); }

  bool propagate(Engine& engine) override {
    for (const Tag link : added_) {
      if (!join(engine, link)) return false;
    }
    added_.clear();
    return true;
  }

  void explain(Explanation& why, Tag closing, Atom /*atom*/) override {
    const Link& ends = links_[closing];
    queue_.assign(1, ends.from);
    nodes_[ends.from].reached_by = closing;
    for (std::size_t next = 0; nodes_[ends.to].reached_by == kNowhere; ++next) {
      for (const Tag link : nodes_[queue_[next]].links) {
        const std::uint32_t other = across(link, queue_[next]);
        if (link == closing || nodes_[other].reached_by != kNowhere ||
            !why.is_true(links_[link].lit))
          continue;
        nodes_[other].reached_by = link;
        queue_.push_back(other);
      }
    }
    for (std::uint32_t node = ends.to; node != ends.from;
         node = across(nodes_[node].reached_by, node))
      why.add(links_[nodes_[node].reached_by].lit);
    for (const std::uint32_t node : queue_) nodes_[node].reached_by = kNowhere;
  }

 private:
  struct Member {
    std::vector<Tag> links;
    Trailed tree;     // One of its nodes.
    Trailed next;     // In the ring of the tree's nodes.
    Trailed size{1};  // For the node that names a tree.
    Tag reached_by = kNowhere;
  };

  [[nodiscard]] std::uint32_t across(Tag link, Value node) const {
    return links_[link].from == node ? links_[link].to : links_[link].from;
  }

  bool join(Engine& engine, Tag joining) {
    Value small = *nodes_[links_[joining].from].tree;
    Value large = *nodes_[links_[joining].to].tree;
    if (*nodes_[small].size > *nodes_[large].size) std::swap(small, large);
    for (Value node = small, left = *nodes_[small].size; left-- > 0; node = *nodes_[node].next) {
      engine.spend(std::ssize(nodes_[node].links));
      for (const Tag link : nodes_[node].links) {
        if (link == joining || *nodes_[across(link, node)].tree != large) continue;
        if (!engine.infer(~links_[link].lit, Lazy{link})) return false;
      }
    }
    for (Value node = small; *nodes_[node].tree == small; node = *nodes_[node].next)
      engine.set(nodes_[node].tree, large);
    const Value after_small = *nodes_[small].next;
    engine.set(nodes_[small].next, *nodes_[large].next);
    engine.set(nodes_[large].next, after_small);
    engine.set(nodes_[large].size, *nodes_[large].size + *nodes_[small].size);
    return true;
  }

  std::vector<Link> links_;
  std::vector<Member> nodes_;
  std::vector<Tag> added_;
  std::vector<std::uint32_t> queue_;
};

}  // namespace

void post_forest(Engine& engine, std::uint32_t nodes, std::vector<Link> links) {
  for (const Link& link : links) {
    if (link.from == link.to) engine.require(~link.lit);
  }
  std::erase_if(links, [&](const Link& link) { return engine.is_false(link.lit); });
  if (!engine.infeasible()) engine.post(std::make_unique<Forest>(nodes, std::move(links)));
}

}  // namespace lazuli

// A node's literal implies that the terms from its own on fit into what is left there.
#include <algorithm>

#include "encodings/bdd/deep_stack.hpp"
#include "encodings/bdd/interval_memo.hpp"
#include "encodings/inequality/inequality.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::clausal {
namespace {

Value height(const Ladder& ladder) {
  Value total = 0;
  for (const Rung& rung : ladder) total += rung.weight;
  return total;
}

class DiagramEncoder {
  using Node = bdd::Ranged<Lit>;

 public:
  DiagramEncoder(std::vector<Ladder> terms, ClauseDraft& draft)
      : terms_(std::move(terms)), draft_(draft), rest_(terms_.size() + 1), memos_(terms_.size()) {
    sort_stably(terms_, [](const Ladder& a, const Ladder& b) { return a[0].weight > b[0].weight; });
    for (std::size_t i = terms_.size(); i-- > 0;) rest_[i] = rest_[i + 1] + height(terms_[i]);
    for (const Rung& rung : terms_.empty() ? Ladder() : terms_.back())
      last_heights_.push_back(last_heights_.back() + rung.weight);
  }

  Node fits(std::size_t index, Value room) {
    if (room < 0) return {kFalse, -bdd::kNever, -1};
    if (room >= rest_[index]) return {kTrue, rest_[index], bdd::kNever};
    if (index + 1 == terms_.size()) {
      const auto above = std::ranges::upper_bound(last_heights_, room);
      return {~terms_.back()[above - last_heights_.begin() - 1].lit, above[-1], *above - 1};
    }
    if (const auto known = memos_[index].find(room)) return *known;
    Node node = fits(index + 1, room);
    const Lit lowest = node.result;
    Lit previous = lowest;
    Value used = 0;
    for (const auto& [lit, weight] : terms_[index]) {
      used += weight;
      const Node child = fits(index + 1, room - used);
      node.depend_on(child, used);
      if (child.result == previous) continue;
      if (previous == lowest) {
        node.result = draft_.fresh();
        draft_.add({~node.result, lowest});
      }
      draft_.add({~node.result, ~lit, child.result});
      previous = child.result;
      if (previous == kFalse) break;
    }
    return memos_[index].store(node);
  }

 private:
  std::vector<Ladder> terms_;
  ClauseDraft& draft_;
  std::vector<Value> rest_;
  std::vector<Value> last_heights_{0};  // The last term needs no node: one of its literals will do.
  std::vector<bdd::IntervalMemo<Lit>> memos_;
};

}  // namespace

void encode_by_diagram(const Inequality& inequality, ClauseDraft& draft) {
  bdd::with_deep_stack(inequality.terms.size(), [&] {
    const Lit root = DiagramEncoder(inequality.terms, draft).fits(0, inequality.capacity).result;
    draft.add({~inequality.condition, root});
  });
}

}  // namespace lazuli::clausal

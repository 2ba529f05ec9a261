// The list takes at least so many different values, not counting the excepted ones. Domain
// consistent, in O(m sqrt n) a call for m values in all the domains, and O(m) for each item that
// has lost its partner since the last call.
//
// As in Petit, Regin and Bessiere (CP 2001), items are matched with values; those left over go to
// a bin that holds as many as may repeat a value or take an excepted one. A reason is a cut that
// the opposite of the pruning would overload: its items had lost the values outside it.
#include "propagators/counting/n_values_matching.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "lcg/base/sort.hpp"
#include "propagators/flow/components.hpp"
#include "propagators/flow/cut.hpp"
#include "propagators/flow/matcher.hpp"
#include "propagators/notebook.hpp"
#include "propagators/value_literals.hpp"

namespace lazuli {
namespace {

using flow::Node;

/// The bin for the items left over. Those for the values follow.
constexpr Node kRest = 1;

struct BinChoice {
  ValueLiteral taken;
  Node bin;  // kRest for an excepted value.
};

class NValuesMatching final : public Propagator {
 public:
  NValuesMatching(std::vector<IntView> list, std::vector<std::vector<BinChoice>> choices,
                  std::size_t values, const IntView& least, bool redundant)
      : list_(std::move(list)),
        choices_(std::move(choices)),
        values_(values),
        least_(least),
        redundant_(redundant),
        partners_(list_.size(), kRest) {}

  [[nodiscard]] std::string_view name() const override { return "n_values_matching"; }
  [[nodiscard]] Priority priority() const override { return Priority::Costly; }
  [[nodiscard]] bool redundant() const override { return redundant_; }

  void attach(Engine& engine) override {
    for (const IntView& x : list_) engine.watch_domain(x);
    engine.watch_lb(least_);
  }

  bool propagate(Engine& engine) override {
    if (partners_left(engine) >= std::max(engine.ub(least_), engine.lb(least_) + 1)) return true;
    // With no room for the rest, the excess is the number of items that stay unmatched.
    build(engine, network_, std::ssize(list_), std::nullopt);
    const Value matched = std::ssize(list_) - matcher_.repair(network_);
    if (!engine.infer(least_ <= matched, Lazy{kBound})) return false;
    network_.capacity(kRest).most = static_cast<flow::Load>(std::ssize(list_) - matched);
    matcher_.repair(network_);
    for (flow::Item item = 0; item < list_.size(); ++item) partners_[item] = network_.bin_of(item);
    engine.spend(std::exchange(work_, 0) + matcher_.take_work());
    return engine.lb(least_) < matched || remove_unsupported(engine);
  }

  void explain(Explanation& why, Tag tag, Atom atom) override {
    std::optional<flow::Edge> forced;
    Value least = why.lb(least_);
    if (tag == kBound) {
      least = least_.needed_ub(atom) + 1;
      if (least > std::ssize(list_)) return;
    } else {
      forced = edges_[tag];
      why.add(least_ >= least);
    }
    build(why, recalled_, least, forced);
    if (matcher_.repair(recalled_) == 0) throw InternalError("a cut of n_values was lost");
    flow::Load surplus = cut_.find_overload(recalled_) - 1;
    for (flow::Item item = 0; item < list_.size(); ++item) {
      if (!cut_.has(recalled_.bin_of(item)) || (forced && forced->item == item)) continue;
      lost_.clear();
      for (const auto [taken, bin] : choices_[item]) {
        if (!cut_.has(bin) && !why.holds_at_root(~taken.lit)) lost_.push_back(taken);
      }
      if (!lost_.empty() && surplus-- <= 0) explain_lost_values(why, list_[item], lost_);
    }
  }

 private:
  static constexpr Tag kBound = kWakeOnly - 1;

  /// The size of what is left of the last matching.
  Value partners_left(Engine& engine) const {
    Value count = 0;
    for (std::size_t item = 0; item < list_.size(); ++item) {
      if (partners_[item] == kRest) continue;
      const auto choice =
          std::ranges::lower_bound(choices_[item], partners_[item], {}, &BinChoice::bin);
      count += engine.is_false(choice->taken.lit) ? 0 : 1;
    }
    engine.spend(std::ssize(list_));
    return count;
  }

  /// Starts from the last matching.
  template <class State>
  void build(const State& state, flow::Network& network, Value least,
             std::optional<flow::Edge> forced) {
    network.clear();
    network.add_bin({0, static_cast<flow::Load>(std::ssize(list_) - least)});
    for (std::size_t value = 0; value < values_; ++value) network.add_bin({0, 1});
    for (const std::vector<BinChoice>& choices : choices_) {
      const flow::Item item = network.add_item();
      network.move(item, partners_[item]);
      if (forced && forced->item == item) {
        network.add_edge(forced->bin);
        continue;
      }
      network.add_edge(kRest);
      for (const auto [taken, bin] : choices) {
        if (bin != kRest && !state.is_false(taken.lit)) network.add_edge(bin);
      }
      work_ += std::ssize(choices);
    }
  }

  bool remove_unsupported(Engine& engine) {
    for (const flow::Edge edge : components_.unsupported(network_)) {
      const std::vector<BinChoice>& choices = choices_[edge.item];
      for (auto choice = std::ranges::lower_bound(choices, edge.bin, {}, &BinChoice::bin);
           choice != choices.end() && choice->bin == edge.bin; ++choice) {
        if (engine.is_false(choice->taken.lit)) continue;
        if (!engine.infer(~choice->taken.lit, edges_.write(engine, edge))) return false;
      }
    }
    engine.spend(components_.take_work());
    return true;
  }

  std::vector<IntView> list_;
  std::vector<std::vector<BinChoice>> choices_;  // By item, and then by bin.
  std::size_t values_;
  IntView least_;
  bool redundant_;
  std::vector<Node> partners_;
  flow::Network network_;
  flow::Network recalled_;  // For reasons, which may be asked for during a call.
  flow::Matcher matcher_;
  flow::Components components_;
  flow::Cut cut_;
  std::vector<ValueLiteral> lost_;
  Notebook<flow::Edge> edges_;
  std::int64_t work_ = 0;
};

}  // namespace

void post_n_values_matching(Engine& engine, std::vector<IntView> list, const Domain& except,
                            const IntView& least, bool redundant) {
  std::vector<Value> values;
  for (const IntView& x : list) std::ranges::copy(engine.values(x), std::back_inserter(values));
  values = Domain::of_values(values).intersect(except.complement()).values();
  std::vector<std::vector<BinChoice>> choices;
  for (const IntView& x : list) {
    engine.poll();
    choices.emplace_back();
    for (const Value value : engine.values(x)) {
      const auto place =
          static_cast<Node>(std::ranges::lower_bound(values, value) - values.begin());
      choices.back().push_back({{value, engine.literal(x == value)},
                                except.contains(value) ? kRest : kRest + 1 + place});
    }
    sort_stably(choices.back(), {}, &BinChoice::bin);
  }
  engine.post(std::make_unique<NValuesMatching>(std::move(list), std::move(choices), values.size(),
                                                least, redundant));
}

}  // namespace lazuli

// max(list) = z, bounds consistent. A lower bound costs constant time. The list is scanned only
// when the upper bound of z falls, or one of the two highest items stops being high enough.
#include "propagators/arithmetic/maximum.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "lcg/integer/engine.hpp"
#include "propagators/comparison.hpp"

namespace lazuli {
namespace {

class Maximum final : public Propagator {
 public:
  Maximum(std::vector<IntView> list, IntView z) : list_(std::move(list)), z_(z) {}

  [[nodiscard]] std::string_view name() const override { return "maximum"; }

  void attach(Engine& engine) override {
    for (Tag item = 0; item < list_.size(); ++item) {
      engine.watch_lb(list_[item], 2 * item);
      engine.watch_ub(list_[item], 2 * item + 1);
      notify(engine, 2 * item, 0);
    }
    engine.watch_bounds(z_);
  }

  bool notify(Engine& engine, Tag tag, Value /*step*/) override {
    const Value item = tag / 2;
    if (tag % 2 == 1) return item == *highest_ || item == *runner_up_;
    if (engine.lb(list_[item]) <= engine.lb(risen_ == kNone ? z_ : list_[risen_])) return false;
    risen_ = item;
    return true;
  }

  void cancel() override { risen_ = kNone; }

  bool propagate(Engine& engine) override {
    if (const Value item = std::exchange(risen_, kNone); item != kNone) {
      if (!engine.infer(z_ >= engine.lb(list_[item]), because(ZReachesItem, item))) return false;
    }
    engine.spend(3);
    if (*runner_up_ != kNone && needs_scan(engine) && !scan(engine)) return false;
    return *runner_up_ != kNone || equate(engine, *highest_);
  }

  void explain(Explanation& why, Tag tag, Atom atom) override {
    const IntView& item = list_[tag / Rules];
    if (tag % Rules == ZReachesItem) {
      why.add(item >= z_.needed_lb(atom));
    } else if (tag % Rules == ItemBelowZ) {
      why.add(z_ <= item.needed_ub(atom));
    } else if (tag % Rules == ZBelowAll) {
      const Value needed = z_.needed_ub(atom);
      for (const IntView& any : list_) {
        if (why.root_ub(any) > needed) why.add(any <= needed);
      }
    } else {
      explain_only_candidate(why, item, item.needed_lb(atom));
    }
  }

 private:
  enum Rule : std::uint8_t { ZReachesItem, ItemBelowZ, ZBelowAll, OnlyCandidate, Rules };
  static constexpr Value kNone = -1;

  static Lazy because(Rule rule, Value item = 0) { return {static_cast<Tag>(item * Rules + rule)}; }

  [[nodiscard]] bool needs_scan(const Engine& engine) const {
    return engine.ub(z_) < *ceiling_ || engine.ub(list_[*highest_]) < engine.ub(z_) ||
           engine.ub(list_[*runner_up_]) < engine.lb(z_);
  }

  /// Settles all upper bounds, and finds the two highest items.
  bool scan(Engine& engine) {
    engine.spend(std::ssize(list_));
    const Value limit = engine.ub(z_);
    struct Ranked {
      Value item = kNone;
      Value ub = -kMaxValue - 1;
    };
    Ranked first;
    Ranked second;
    for (Value item = 0; item < std::ssize(list_); ++item) {
      const IntView& x = list_[item];
      if (engine.ub(x) > limit && !engine.infer(x <= limit, because(ItemBelowZ, item)))
        return false;
      if (engine.ub(x) <= second.ub) continue;
      second = {item, engine.ub(x)};
      if (second.ub > first.ub) std::swap(first, second);
    }
    engine.set(ceiling_, first.ub);
    engine.set(highest_, first.item);
    engine.set(runner_up_, second.ub >= engine.lb(z_) ? second.item : kNone);
    return engine.infer(z_ <= first.ub, because(ZBelowAll));
  }

  /// Every other item is below z.
  bool equate(Engine& engine, Value item) {
    const IntView& x = list_[item];
    return engine.infer(x >= engine.lb(z_), because(OnlyCandidate, item)) &&
           engine.infer(x <= engine.ub(z_), because(ItemBelowZ, item)) &&
           engine.infer(z_ <= engine.ub(x), because(ZBelowAll));
  }

  /// Finds the lowest level, from `level` up, that z had reached and no other item could.
  void explain_only_candidate(Explanation& why, const IntView& candidate, Value level) const {
    level = std::max(level, why.root_lb(z_));
    for (const IntView& other : list_) {
      if (&other != &candidate) level = std::max(level, why.ub(other) + 1);
    }
    why.add(z_ >= level);
    for (const IntView& other : list_) {
      if (&other != &candidate && why.root_ub(other) >= level) why.add(other < level);
    }
  }

  std::vector<IntView> list_;
  IntView z_;
  Value risen_ = kNone;             // The item whose lower bound has risen furthest above z's.
  Trailed ceiling_{kMaxValue + 1};  // No item exceeds it.
  Trailed highest_;                 // An item that reaches the upper bound of z.
  Trailed runner_up_;               // Another that reaches the lower bound, or kNone.
};

}  // namespace

void post_maximum(Engine& engine, std::vector<IntView> list, IntView z) {
  for (const IntView& item : list) {
    engine.require(z >= engine.lb(item));
    if (constant_difference(item, z).value_or(0) > 0) engine.require(kFalse);
  }
  std::erase_if(list, [&](const IntView& item) {
    return engine.ub(item) < engine.lb(z) || constant_difference(item, z).value_or(0) < 0;
  });
  if (list.empty()) {
    engine.require(kFalse);
  } else {
    engine.post(std::make_unique<Maximum>(std::move(list), z));
  }
}

}  // namespace lazuli

// enforcement -> sum of weight * literal <= capacity, with domain consistency in amortised linear
// time along a branch. A reason lists true literals, without the latest that it can spare.
#include "propagators/arithmetic/boolean_sum.hpp"

#include <memory>
#include <utility>

#include "lcg/base/sort.hpp"
#include "propagators/counting/at_most_one.hpp"

namespace lazuli {
namespace {

struct Item {
  Lit lit;
  Value weight;
};

class BooleanSum : public Propagator {
 public:
  /// The heaviest item comes first.
  BooleanSum(std::vector<Item> items, Value capacity, Lit enforcement)
      : enforcement_(enforcement),
        slack_(capacity),
        items_(std::move(items)),
        packed_(items_.size()),
        capacity_(capacity) {}

  [[nodiscard]] std::string_view name() const override { return "boolean_sum"; }
  [[nodiscard]] Priority priority() const override { return Priority::Instant; }

  void attach(Engine& engine) override {
    for (Tag i = 0; i < items_.size(); ++i) engine.watch_true(items_[i].lit, i);
    engine.watch_true(enforcement_);
  }

  bool notify(Engine& engine, Tag tag, Value /*step*/) override {
    if (engine.is_false(enforcement_)) return false;
    packed_[*packed_count_] = items_[tag];
    engine.set(packed_count_, *packed_count_ + 1);
    engine.set(slack_, *slack_ - items_[tag].weight);
    return *slack_ < 0 || (engine.is_true(enforcement_) && is_too_heavy(*settled_));
  }

  bool propagate(Engine& engine) override {
    if (*slack_ < 0) return engine.infer(~enforcement_, Lazy{kOverflow});
    if (!engine.is_true(enforcement_)) return true;
    Value next = *settled_;
    for (; is_too_heavy(next); ++next) {
      const Lit lit = items_[next].lit;
      if (!engine.is_true(lit) && !engine.infer(~lit, Lazy{static_cast<Tag>(next)})) return false;
    }
    engine.spend(next - *settled_);
    engine.set(settled_, next);
    return true;
  }

  void explain(Explanation& why, Tag tag, Atom /*atom*/) override {
    Value surplus = -capacity_ - 1;
    if (tag != kOverflow) {
      surplus += items_[tag].weight;
      why.add(enforcement_);
    }
    Value count = 0;
    for (; count < *packed_count_ && why.is_true(packed_[count].lit); ++count) {
      surplus += packed_[count].weight;
    }
    while (count-- > 0) {
      const Item& item = packed_[count];
      if (item.weight <= surplus) {
        surplus -= item.weight;
      } else {
        why.add(item.lit);
      }
    }
  }

 private:
  static constexpr Tag kOverflow = kWakeOnly - 1;

  [[nodiscard]] bool is_too_heavy(Value i) const {
    return i < std::ssize(items_) && items_[i].weight > *slack_;
  }

  Lit enforcement_;
  Trailed slack_;
  Trailed packed_count_;
  Trailed settled_;  // So many of the first items are assigned.
  std::vector<Item> items_;
  std::vector<Item> packed_;  // The true items, in the order of the trail.
  Value capacity_;
};

}  // namespace

void post_boolean_sum(Engine& engine, const LinearSum& sum, Lit enforcement) {
  const auto capacity = static_cast<Value>(-sum.constant());
  std::vector<Item> items;
  std::vector<Lit> literals;
  Value total = 0;
  for (const auto& [base, weight] : sum.terms()) {
    if (weight > capacity) continue;
    items.push_back({base.lit(), weight});
    literals.push_back(base.lit());
    total += weight;
  }
  sort_stably(items, [](const Item& a, const Item& b) { return a.weight > b.weight; });

  if (total > capacity) {
    if (total - items.back().weight <= capacity) {
      for (Lit& lit : literals) lit = ~lit;
      literals.push_back(~enforcement);
      engine.add_clause(std::span<const Lit>(literals));
    } else if (engine.is_true(enforcement) &&
               items.back().weight + items[items.size() - 2].weight > capacity) {
      post_at_most_one(engine, literals);
    } else {
      engine.post(std::make_unique<BooleanSum>(std::move(items), capacity, enforcement));
    }
  }
  // These come last, because a unit among them may assign the literals of other items.
  for (const auto& [base, weight] : sum.terms()) {
    if (weight > capacity) engine.add_clause({~enforcement, ~base.lit()});
  }
}

}  // namespace lazuli

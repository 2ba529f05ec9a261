// A pruning says that a part of the box has no solution. Its reason is that part, grown for as
// long as narrowing still finds it empty: first whole sides are dropped, then the rest are pushed
// outwards. A call narrows once; a reason narrows about twice for each bit of slack.
#include "propagators/arithmetic/box.hpp"

#include <array>
#include <memory>

#include "lcg/integer/engine.hpp"

namespace lazuli {
namespace {

/// The sides of a box are the lower bounds of x, -x, y, -y, z and -z.
constexpr Tag kSides = 6;
using Sides = std::array<Value, kSides>;
constexpr Tag kFailure = kSides;

// Rounding, a repeated variable or a cycle of constraints can move a wide bound by one for ever.
// After so many calls without a decision, only steps over a good share of a range are taken.
constexpr int kPatientCalls = 64;
constexpr Value kGoodShare = 16;

Box box_of(const Sides& sides) {
  return {{sides[0], -sides[1]}, {sides[2], -sides[3]}, {sides[4], -sides[5]}};
}

Sides sides_of(const Box& box) {
  return {box.x.min, -box.x.max, box.y.min, -box.y.max, box.z.min, -box.z.max};
}

class BoxPropagator final : public Propagator {
 public:
  BoxPropagator(std::string_view name, Narrow narrow_box, IntView x, IntView y, IntView z)
      : name_(name), narrow_(narrow_box), views_{x, -x, y, -y, z, -z} {}

  [[nodiscard]] std::string_view name() const override { return name_; }

  void attach(Engine& engine) override {
    for (const IntView& view : views_) engine.watch_lb(view);
  }

  bool propagate(Engine& engine) override {
    engine.spend(kSides);
    calls_ = epoch_ == engine.epoch() ? std::min(calls_ + 1, kPatientCalls) : 0;
    epoch_ = engine.epoch();
    Sides before{};
    for (Tag side = 0; side < kSides; ++side) before[side] = engine.lb(views_[side]);
    Box box = box_of(before);
    if (!narrow_(box)) return engine.fail(Lazy{kFailure});
    const Sides after = sides_of(box);
    for (Tag side = 0; side < kSides; ++side) {
      const Value step = after[side] - before[side];
      const Value width = -before[side ^ 1] - before[side];
      if (step == 0 || (calls_ == kPatientCalls && step < width / kGoodShare)) continue;
      if (!engine.infer(views_[side] >= after[side], Lazy{side})) return false;
    }
    return true;
  }

  void explain(Explanation& why, Tag pruned, Atom atom) override {
    Sides sides{};
    Sides roots{};
    for (Tag side = 0; side < kSides; ++side) {
      sides[side] = why.lb(views_[side]);
      roots[side] = why.root_lb(views_[side]);
    }
    if (pruned != kFailure) {
      // The negated conclusion is assumed, so like a root bound it needs no mention.
      sides[pruned ^ 1] = roots[pruned ^ 1] = 1 - views_[pruned].needed_lb(atom);
    }
    for (Tag side = 0; side < kSides; ++side) {
      if (sides[side] > roots[side]) try_to_lower(sides, side, roots[side]);
    }
    for (Tag side = 0; side < kSides; ++side) {
      if (sides[side] == roots[side]) continue;
      lower_to_limit(sides, side, roots[side]);
      why.add(views_[side] >= sides[side]);
    }
  }

 private:
  /// Moves a side of a box without solutions, if the larger box has none either.
  bool try_to_lower(Sides& sides, Tag side, Value value) const {
    const Value old_value = sides[side];
    sides[side] = value;
    Box box = box_of(sides);
    if (!narrow_(box)) return true;
    sides[side] = old_value;
    return false;
  }

  /// Gallops and then bisects, since there is seldom much slack.
  void lower_to_limit(Sides& sides, Tag side, Value too_low) const {
    Value step = 1;
    while (sides[side] - too_low > 1) {
      step = std::min(step, (sides[side] - too_low) / 2);
      if (try_to_lower(sides, side, sides[side] - step)) {
        step *= 2;
      } else {
        too_low = sides[side] - step;
      }
    }
  }

  std::string_view name_;
  Narrow narrow_;
  std::array<IntView, kSides> views_;
  std::uint64_t epoch_ = 0;
  int calls_ = 0;  // In that epoch.
};

}  // namespace

void post_box(Engine& engine, std::string_view name, Narrow narrow_box, IntView x, IntView y,
              IntView z) {
  engine.post(std::make_unique<BoxPropagator>(name, narrow_box, x, y, z));
}

}  // namespace lazuli

// a <=lex b or a <lex b, domain consistent. Only the first position that is not yet equal can be
// pruned: a <= b holds there, and a < b if the rest of the lists is in the wrong order. A call
// takes time in the number of tied positions that follow it, and later events are ignored.
#include "propagators/sequence/lex.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "lcg/integer/engine.hpp"
#include "propagators/comparison.hpp"

namespace lazuli {
namespace {

struct Pair {
  IntView a;
  IntView b;
};

class Lex final : public Propagator {
 public:
  Lex(std::vector<Pair> pairs, bool strict) : pairs_(std::move(pairs)), strict_(strict) {}

  [[nodiscard]] std::string_view name() const override { return "lex"; }

  void attach(Engine& engine) override {
    for (Tag position = 0; position < pairs_.size(); ++position) {
      engine.watch_lb(pairs_[position].a, position);
      engine.watch_ub(pairs_[position].b, position);
    }
  }

  bool notify(Engine& /*engine*/, Tag position, Value /*step*/) override {
    return *first_ <= position && position <= *untied_;
  }

  bool propagate(Engine& engine) override {
    const Value size = std::ssize(pairs_);
    Value first = *first_;
    Value untied = first;
    for (; first < size; ++first) {
      untied = std::max(untied, first + 1);
      while (untied < size && excess(engine, untied) == 0) ++untied;
      const bool must_differ = untied == size ? strict_ : excess(engine, untied) > 0;
      if (!order(engine, first, must_differ ? 1 : 0)) return false;
      if (must_differ || !is_equal(engine, first)) break;
    }
    engine.spend(2 * (untied - *first_));
    engine.set(first_, first);
    engine.set(untied_, untied);
    return true;
  }

  /// Earlier positions need not be equal: a >= b is enough, and that is one bound on each side.
  void explain(Explanation& why, Tag tag, Atom atom) override {
    const std::size_t first = tag / 2;
    for (std::size_t i = 0; i < first; ++i) explain_at_least(why, pairs_[i].a, pairs_[i].b, 0);
    const bool raised_b = tag % 2 == 0;
    const IntView lower = raised_b ? pairs_[first].a : -pairs_[first].b;
    const IntView upper = raised_b ? pairs_[first].b : -pairs_[first].a;
    const Value needed = upper.needed_lb(atom);
    const bool is_last_of_strict = strict_ && first + 1 == pairs_.size();
    if (why.lb(lower) >= needed && !is_last_of_strict) {
      why.add(lower >= needed);
    } else {
      why.add(lower >= needed - 1);
      explain_wrong_order(why, first + 1);
    }
  }

 private:
  /// By how much a is sure to exceed b; 0 is a tie.
  [[nodiscard]] Value excess(const Engine& engine, Value position) const {
    return engine.lb(pairs_[position].a) - engine.ub(pairs_[position].b);
  }

  [[nodiscard]] bool is_equal(const Engine& engine, Value position) const {
    const auto& [a, b] = pairs_[position];
    return excess(engine, position) == 0 && engine.is_fixed(a) && engine.is_fixed(b);
  }

  /// a + gap <= b.
  bool order(Engine& engine, Value position, Value gap) const {
    const auto& [a, b] = pairs_[position];
    const auto tag = static_cast<Tag>(2 * position);
    return engine.infer(b >= engine.lb(a) + gap, Lazy{tag}) &&
           engine.infer(a <= engine.ub(b) - gap, Lazy{tag + 1});
  }

  void explain_wrong_order(Explanation& why, std::size_t from) const {
    for (std::size_t i = from; i < pairs_.size(); ++i) {
      const auto& [a, b] = pairs_[i];
      const bool needs_excess = !strict_ || i + 1 < pairs_.size();
      const bool exceeds = needs_excess && why.lb(a) > why.ub(b);
      explain_at_least(why, a, b, exceeds ? 1 : 0);
      if (exceeds) return;
    }
  }

  std::vector<Pair> pairs_;
  bool strict_;
  Trailed first_;   // The positions before it are fixed and equal.
  Trailed untied_;  // The first position after that one without a tie, or the size.
};

/// A number with the sign of a - b, if that sign is known.
std::optional<Value> known_order(const Engine& engine, const IntView& a, const IntView& b) {
  if (engine.ub(a) < engine.lb(b)) return -1;
  if (engine.lb(a) > engine.ub(b)) return 1;
  if (engine.is_fixed(a) && engine.is_fixed(b)) return 0;
  return constant_difference(a, b);
}

}  // namespace

void post_lex(Engine& engine, std::vector<IntView> a, std::vector<IntView> b, bool strict) {
  std::vector<Pair> pairs;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const std::optional<Value> order = known_order(engine, a[i], b[i]);
    if (!order) {
      pairs.push_back({a[i], b[i]});
    } else if (*order != 0) {
      strict = *order > 0;  // This position decides whenever the earlier ones are equal.
      break;
    }
  }
  if (!pairs.empty()) {
    engine.post(std::make_unique<Lex>(std::move(pairs), strict));
  } else if (strict) {
    engine.require(kFalse);
  }
}

}  // namespace lazuli

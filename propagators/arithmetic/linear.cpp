// enforcement -> sum <= 0, with bounds consistency. An event costs O(1), since the slack is kept
// up to date; a run looks only at the terms whose initial range exceeds the slack. Reasons are
// lazy, and spend their surplus first on leaving out terms, then on weakening a bound.
#include "propagators/arithmetic/linear.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "lcg/base/sort.hpp"
#include "propagators/arithmetic/boolean_sum.hpp"

namespace lazuli {
namespace {

class Linear : public Propagator {
 public:
  Linear(const Engine& engine, const LinearSum& sum, Lit enforcement)
      : enforcement_(enforcement), initial_slack_(static_cast<Value>(-sum.min(engine))) {
    for (const auto& [base, coefficient] : sum.terms()) {
      terms_.push_back({base.is_boolean() ? base.lit().code : base.var().code, base.is_boolean(),
                        coefficient, engine.lb(base),
                        coefficient * (engine.ub(base) - engine.lb(base))});
    }
    sort_stably(terms_, [](const Term& a, const Term& b) { return a.range > b.range; });
  }

  [[nodiscard]] std::string_view name() const override { return "linear"; }

  /// Long sums wait for the short constraints, which would often wake them again.
  [[nodiscard]] Priority priority() const override {
    return terms_.size() <= 3 ? Priority::Cheap : Priority::Linear;
  }

  void attach(Engine& engine) override {
    slack_ = Trailed(initial_slack_);
    widest_ = Trailed(terms_.front().range);
    for (Tag i = 0; i < terms_.size(); ++i) engine.watch_lb(terms_[i].base(), i);
    engine.watch_true(enforcement_);
  }

  bool notify(Engine& engine, Tag tag, Value step) override {
    // The slack may go stale here: this event is undone no later than the enforcement is.
    if (engine.is_false(enforcement_)) return false;
    const Value slack = *slack_ - terms_[tag].coefficient * step;
    engine.set(slack_, slack);
    return slack < (engine.is_true(enforcement_) ? *widest_ : 0);
  }

  bool propagate(Engine& engine) override {
    const Value slack = *slack_;
    if (slack < 0) return engine.infer(~enforcement_, Lazy{kOverflow});
    if (!engine.is_true(enforcement_)) return true;
    Value widest = 0;
    Tag i = 0;
    for (; i < terms_.size() && terms_[i].range > slack; ++i) {
      const IntView x = terms_[i].base();
      const Value lb = engine.lb(x);
      Value range = terms_[i].coefficient * (engine.ub(x) - lb);
      if (range > slack) {
        const Value room = terms_[i].coefficient == 1 ? slack : slack / terms_[i].coefficient;
        if (!engine.infer(x <= lb + room, Lazy{i})) return false;
        range = room * terms_[i].coefficient;
      }
      widest = std::max(widest, range);
    }
    engine.spend(i);
    engine.set(widest_, i < terms_.size() ? std::max(widest, terms_[i].range) : widest);
    return true;
  }

  void explain(Explanation& why, Tag tag, Atom atom) override {
    Value surplus = -initial_slack_ - 1;
    raised_.clear();
    for (auto i = static_cast<Tag>(terms_.size()); i-- > 0;) {
      const Term& term = terms_[i];
      const IntView x = term.base();
      const Value lb = i == tag ? x.needed_ub(atom) + 1 : why.lb(x);
      if (lb == term.initial_lb) continue;
      surplus += term.coefficient * (lb - term.initial_lb);
      if (i != tag) raised_.emplace_back(&term, lb);
    }
    if (tag != kOverflow) why.add(enforcement_);
    std::erase_if(raised_, [&](const auto& raised) {
      const auto& [term, lb] = raised;
      const Value gain = term->coefficient * (lb - why.root_lb(term->base()));
      if (gain > surplus) return false;
      surplus -= gain;
      return true;
    });
    for (const auto& [term, lb] : raised_) {
      const Value given_up = surplus < term->coefficient ? 0 : surplus / term->coefficient;
      surplus -= given_up * term->coefficient;
      why.add(term->base() >= lb - given_up);
    }
  }

 private:
  struct Term {
    std::uint32_t code;
    bool boolean;
    Value coefficient;
    Value initial_lb;
    Value range;  // Of coefficient * base, initially.

    [[nodiscard]] IntView base() const {
      return boolean ? IntView(Lit{code}) : IntView(IntVar{code});
    }
  };
  static constexpr Tag kOverflow = kWakeOnly - 1;

  Lit enforcement_;
  Trailed slack_;   // Minus the least value of the sum.
  Trailed widest_;  // No term's range is wider.
  std::vector<Term> terms_;
  Value initial_slack_;
  std::vector<std::pair<const Term*, Value>> raised_;
};

}  // namespace

void post_linear(Engine& engine, LinearSum sum, Lit enforcement) {
  sum.normalize(engine);
  if (engine.is_false(enforcement) || sum.max(engine) <= 0) return;
  if (sum.min(engine) > 0) {
    engine.require(~enforcement);
    return;
  }
  narrow((sum.max(engine) - sum.min(engine)) / 4);
  const auto is_boolean = [](const LinearSum::Term& term) { return term.base.is_boolean(); };
  if (std::all_of(sum.terms().begin(), sum.terms().end(), is_boolean)) {
    post_boolean_sum(engine, sum, enforcement);
  } else {
    engine.post(std::make_unique<Linear>(engine, sum, enforcement));
  }
}

}  // namespace lazuli

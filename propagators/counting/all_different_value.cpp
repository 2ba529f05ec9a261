// No value outside the exceptions is taken twice. As strong as a disequality for each pair, at one
// pass over the list for each variable that becomes fixed.
#include "propagators/counting/all_different_value.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "propagators/counting/repeats.hpp"
#include "propagators/value_literals.hpp"

namespace lazuli {
namespace {

class AllDifferentValue final : public Propagator {
 public:
  AllDifferentValue(std::vector<IntView> list, std::vector<Value> except)
      : list_(std::move(list)), except_(std::move(except)) {
    fixed_.reserve(list_.size());
  }

  [[nodiscard]] std::string_view name() const override { return "all_different_value"; }

  void attach(Engine& engine) override {
    for (Tag i = 0; i < list_.size(); ++i) {
      if (engine.is_fixed(list_[i])) {
        notify(engine, i, 0);
      } else {
        engine.watch_fixed(list_[i], i);
      }
    }
  }

  bool notify(Engine& engine, Tag i, Value /*step*/) override {
    if (!fixed_.empty() && fixed_.back() == i) return true;
    if (std::binary_search(except_.begin(), except_.end(), engine.lb(list_[i]))) return false;
    fixed_.push_back(i);
    return true;
  }

  void cancel() override { fixed_.clear(); }

  bool propagate(Engine& engine) override {
    for (const Tag i : fixed_) {
      engine.poll();
      engine.spend(std::ssize(list_));
      const Value value = engine.lb(list_[i]);
      const Atom taken = list_[i] == value;
      for (Tag other = 0; other < list_.size(); ++other) {
        if (other != i && !engine.infer(list_[other] != value, {taken})) return false;
      }
    }
    fixed_.clear();
    return true;
  }

 private:
  std::vector<IntView> list_;
  std::vector<Value> except_;  // Sorted.
  std::vector<Tag> fixed_;     // Since the last call.
};

}  // namespace

void post_all_different_value(Engine& engine, std::vector<IntView> list,
                              std::vector<Value> except) {
  if (list.size() < 2) return;
  std::erase_if(except, [](Value value) { return value < -kMaxValue || value > kMaxValue; });
  std::sort(except.begin(), except.end());
  except.erase(std::unique(except.begin(), except.end()), except.end());
  for (const IntView& x : repeated_views(list)) restrict_to(engine, x, except);
  engine.post(std::make_unique<AllDifferentValue>(std::move(list), std::move(except)));
}

}  // namespace lazuli

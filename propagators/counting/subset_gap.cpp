// A bin's load is the total size of its items. This moves the bounds of the load out of
// gaps between subset sums, and settles the items that would leave the load in one. A call takes
// O(n + dk) for d different sizes of which k fit together.
//
// The test is that of Shaw (CP 2004), and does not find every gap. Split the open items into large
// and small. A subset with at most k large ones weighs no more than the k largest and all the small
// ones, and any other no less than the k + 1 least of the large. A reason leaves out each settled
// item that could be open without closing that gap.
#include "propagators/counting/subset_gap.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "lcg/base/sort.hpp"
#include "propagators/notebook.hpp"

namespace lazuli {
namespace {

struct Item {
  Lit inside;
  Value size;
};

/// No sum lies strictly between `below` and `above`.
struct Gap {
  Value below;
  Value above;
  std::size_t taken;  // The most large items in a sum up to `below`.
  std::size_t large;
};

/// Sizes in decreasing order, of which one may be set aside.
class Sizes {
 public:
  explicit Sizes(std::size_t capacity) { sums_.reserve(capacity + 1); }

  void clear() {
    sums_.assign(1, 0);
    aside_ = kNone;
  }
  void add(Value size) { sums_.push_back(sums_.back() + size); }
  void set_aside(std::size_t place) { aside_ = place; }
  Value operator[](std::size_t place) const { return largest(place + 1) - largest(place); }

  /// A gap that holds all the wanted sums.
  std::optional<Gap> gap_around(Interval wanted) {
    const std::size_t count = sums_.size() - (aside_ == kNone ? 1 : 2);
    const Value total = largest(count);
    if (wanted.min <= 0 || wanted.max >= total) return std::nullopt;
    std::size_t large = count;
    for (; total - largest(large - 1) < wanted.min; ++steps_) --large;
    for (std::size_t taken = 0; largest(taken) < wanted.min; ++taken, ++steps_) {
      while (largest(taken) + total - largest(large) >= wanted.min) ++large;
      const Value above = largest(large) - largest(large - taken - 1);
      if (above > wanted.max) {
        return Gap{largest(taken) + total - largest(large), above, taken, large};
      }
    }
    return std::nullopt;
  }
  std::int64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  static constexpr std::size_t kNone = -1;

  [[nodiscard]] Value largest(std::size_t count) const {
    return count <= aside_ ? sums_[count] : sums_[count + 1] - (sums_[aside_ + 1] - sums_[aside_]);
  }

  std::vector<Value> sums_;  // Of each prefix.
  std::size_t aside_ = kNone;
  std::int64_t steps_ = 0;
};

class SubsetGap final : public Propagator {
 public:
  /// The largest item comes first.
  SubsetGap(std::vector<Item> items, const IntView& load, bool redundant)
      : items_(std::move(items)), load_(load), redundant_(redundant), sizes_(items_.size()) {
    open_.reserve(items_.size());
  }

  [[nodiscard]] std::string_view name() const override { return "subset_gap"; }
  [[nodiscard]] Priority priority() const override { return Priority::Costly; }
  [[nodiscard]] bool redundant() const override { return redundant_; }

  void attach(Engine& engine) override {
    for (const Item& item : items_) engine.watch_fixed(IntView(item.inside));
    engine.watch_bounds(load_);
  }

  bool propagate(Engine& engine) override {
    const bool consistent = prune_once(engine, gather(engine));
    engine.spend(std::ssize(items_) + sizes_.take_steps());
    return consistent;
  }

  void explain(Explanation& why, Tag tag, Atom atom) override {
    Pruning pruning = prunings_[tag];
    Interval& loads = pruning.loads;
    if (pruning.kind == Kind::Raise) loads.max = std::max(loads.min, load_.needed_lb(atom) - 1);
    if (pruning.kind == Kind::Lower) loads.min = std::min(loads.max, load_.needed_ub(atom) + 1);
    if (pruning.kind != Kind::Lower) why.add(load_ >= loads.min);
    if (pruning.kind != Kind::Raise) why.add(load_ <= loads.max);
    explain_items(why, pruning);
  }

 private:
  enum class Kind : std::uint8_t { Raise, Lower, Settle };

  struct Pruning {
    Kind kind;
    std::uint32_t item;  // The one that is settled, if any.
    Interval loads;      // Those that were shown impossible.
    Interval gap;        // The loads on either side of them that the test allows.
    Interval neutral;    // One more large item of such a size would not change the gap.
  };
  static constexpr std::uint32_t kNoItem = -1;

  /// Lists the open items, and returns the size of the packed ones.
  Value gather(const Engine& engine) {
    Value packed = 0;
    open_.clear();
    sizes_.clear();
    for (std::uint32_t i = 0; i < items_.size(); ++i) {
      const auto [inside, size] = items_[i];
      if (engine.is_true(inside)) {
        packed += size;
      } else if (!engine.is_false(inside)) {
        open_.push_back(i);
        sizes_.add(size);
      }
    }
    return packed;
  }

  std::optional<Pruning> refute(Kind kind, std::uint32_t item, Interval loads, Value packed) {
    const std::optional<Gap> gap = sizes_.gap_around({loads.min - packed, loads.max - packed});
    if (!gap) return std::nullopt;
    const Interval neutral{sizes_[gap->large - gap->taken - 1],
                           gap->taken == 0 ? kMaxValue : sizes_[gap->taken - 1]};
    return Pruning{kind, item, loads, {packed + gap->below, packed + gap->above}, neutral};
  }

  /// Stops at the first pruning, which wakes it again: a reason must see the items as the test did.
  bool prune_once(Engine& engine, Value packed) {
    const Value lb = engine.lb(load_);
    const Value ub = engine.ub(load_);
    if (const auto raise = refute(Kind::Raise, kNoItem, {lb, lb}, packed)) {
      return engine.infer(load_ >= raise->gap.max, prunings_.write(engine, *raise));
    }
    if (const auto lower = refute(Kind::Lower, kNoItem, {ub, ub}, packed)) {
      return engine.infer(load_ <= lower->gap.min, prunings_.write(engine, *lower));
    }
    Value tried = 0;
    for (std::size_t place = 0; place < open_.size(); ++place) {
      const auto [inside, size] = items_[open_[place]];
      if (std::exchange(tried, size) == size) continue;
      engine.poll();
      sizes_.set_aside(place);
      if (const auto with = refute(Kind::Settle, open_[place], {lb, ub}, packed + size)) {
        return engine.infer(~inside, prunings_.write(engine, *with));
      }
      if (const auto without = refute(Kind::Settle, open_[place], {lb, ub}, packed)) {
        return engine.infer(inside, prunings_.write(engine, *without));
      }
    }
    return true;
  }

  /// An item that is left out counts as open: as a small one, it narrows the gap by its size.
  void explain_items(Explanation& why, const Pruning& pruning) const {
    Value spare_below = pruning.loads.min - 1 - pruning.gap.min;
    Value spare_above = pruning.gap.max - 1 - pruning.loads.max;
    for (auto i = static_cast<std::uint32_t>(items_.size()); i-- > 0;) {
      const auto [inside, size] = items_[i];
      const bool packed = why.is_true(inside);
      if (i == pruning.item || (!packed && !why.is_false(inside))) continue;
      const Lit settled = packed ? inside : ~inside;
      if (why.holds_at_root(settled)) continue;
      if (!packed && pruning.neutral.min <= size && size <= pruning.neutral.max) continue;
      Value& spare = packed ? spare_above : spare_below;
      if (size <= spare) {
        spare -= size;
      } else {
        why.add(settled);
      }
    }
  }

  std::vector<Item> items_;
  IntView load_;
  bool redundant_;
  std::vector<std::uint32_t> open_;
  Sizes sizes_;  // Of the open items.
  Notebook<Pruning> prunings_;
};

}  // namespace

void post_subset_gap(Engine& engine, std::span<const Lit> inside, std::span<const Value> sizes,
                     const IntView& load, bool redundant) {
  std::vector<Item> items;
  for (std::size_t i = 0; i < inside.size(); ++i) {
    if (sizes[i] > 0 && !engine.is_false(inside[i])) items.push_back({inside[i], sizes[i]});
  }
  sort_stably(items, [](const Item& a, const Item& b) { return a.size > b.size; });
  if (items.size() <= 2) return;
  engine.post(std::make_unique<SubsetGap>(std::move(items), load, redundant));
}

}  // namespace lazuli

// No value is taken twice. Bounds consistent, in O(n log n) a call and nearly linear time when the
// order of the bounds has changed little.
//
// A Hall interval holds as many variables as values, so no other variable may enter it. As in
// Lopez-Ortiz, Quimper, Tromp and van Beek (IJCAI 2003), the variables take the least free value in
// the order of their upper bounds; a run of taken values that ends at such a bound is a Hall
// interval. A reason is the smallest such interval, with the bounds of its members widened to it.
#include "propagators/counting/all_different_bounds.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "propagators/counting/repeats.hpp"
#include "propagators/notebook.hpp"
#include "propagators/resort.hpp"

namespace lazuli {
namespace {

/// The values from one lower bound to just before the next. They are taken in increasing order.
struct Bucket {
  Value min;
  Value next_free;
  Value run_start;       // While it is not full: where the taken values before next_free begin.
  std::uint32_t parent;  // Leads to the first bucket from here on that is not full.
};

class AllDifferentBounds final : public Propagator {
 public:
  AllDifferentBounds(std::vector<IntView> list, bool redundant)
      : redundant_(redundant), bucket_of_(list.size()) {
    for (std::uint32_t i = 0; i < list.size(); ++i) {
      lists_[1].push_back(-list[i]);
      by_lb_.push_back({0, i});
    }
    by_ub_ = by_lb_;
    buckets_.reserve(list.size());
    halls_.reserve(list.size());
    members_.reserve(list.size());
    lists_[0] = std::move(list);
  }

  [[nodiscard]] std::string_view name() const override { return "all_different_bounds"; }
  [[nodiscard]] Priority priority() const override { return Priority::Costly; }
  [[nodiscard]] bool redundant() const override { return redundant_; }

  void attach(Engine& engine) override {
    for (const IntView& x : lists_[0]) engine.watch_bounds(x);
  }

  bool propagate(Engine& engine) override {
    if (!raise_lower_bounds(engine)) return false;
    mirror();
    return raise_lower_bounds(engine);
  }

  void explain(Explanation& why, Tag tag, Atom atom) override {
    const Push& push = pushes_[tag];
    const Value needed_end = lists_[push.side][push.item].needed_lb(atom) - 1;
    if (needed_end < push.hall_end && explain_hall(why, push, needed_end)) return;
    if (!explain_hall(why, push, push.hall_end)) throw InternalError("a Hall interval was lost");
  }

 private:
  struct Push {
    Value hall_end;
    std::uint32_t item;
    std::uint32_t side;
  };

  /// Turns to the negated list, whose orders are the present ones reversed.
  void mirror() {
    side_ ^= 1;
    by_lb_.swap(by_ub_);
    std::reverse(by_lb_.begin(), by_lb_.end());
    std::reverse(by_ub_.begin(), by_ub_.end());
  }

  void prepare(const Engine& engine) {
    for (Keyed& entry : by_lb_) entry.key = engine.lb(lists_[side_][entry.item]);
    for (Keyed& entry : by_ub_) entry.key = engine.ub(lists_[side_][entry.item]);
    resort(by_lb_);
    resort(by_ub_);
    halls_.clear();
    buckets_.clear();
    for (const auto [lb, item] : by_lb_) {
      if (buckets_.empty() || buckets_.back().min != lb) {
        buckets_.push_back({lb, lb, lb, static_cast<std::uint32_t>(buckets_.size())});
      }
      bucket_of_[item] = buckets_.back().parent;
    }
  }

  std::uint32_t first_open(std::uint32_t bucket) {
    while (buckets_[bucket].parent != bucket) {
      bucket = buckets_[bucket].parent = buckets_[buckets_[bucket].parent].parent;
    }
    return bucket;
  }

  /// Takes the least free value from a bucket on, and returns the run of taken values around it.
  Interval take_value(std::uint32_t from) {
    std::uint32_t open = first_open(from);
    Bucket& bucket = buckets_[open];
    ++bucket.next_free;
    if (open + 1 < buckets_.size() && bucket.next_free == buckets_[open + 1].min) {
      open = bucket.parent = first_open(open + 1);
      buckets_[open].run_start = bucket.run_start;
    }
    return {buckets_[open].run_start, buckets_[open].next_free - 1};
  }

  /// A variable that finds no free value lies within a Hall interval, so pushing it fails first.
  bool raise_lower_bounds(Engine& engine) {
    engine.spend(3 * std::ssize(by_ub_));
    prepare(engine);
    for (const auto [ub, item] : by_ub_) {
      if (!push_past_hall(engine, item)) return false;
      const Interval run = take_value(bucket_of_[item]);
      if (run.max != ub) continue;
      while (!halls_.empty() && halls_.back().min >= run.min) halls_.pop_back();
      halls_.push_back(run);
    }
    return true;
  }

  bool push_past_hall(Engine& engine, std::uint32_t item) {
    const Value lb = buckets_[bucket_of_[item]].min;
    if (halls_.empty() || halls_.back().max < lb) return true;
    const Interval hall = *std::partition_point(halls_.begin(), halls_.end(),
                                                [lb](const Interval& it) { return it.max < lb; });
    const Atom past = lists_[side_][item] > hall.max;
    if (lb < hall.min || engine.is_true(past)) return true;
    return engine.infer(past, pushes_.write(engine, {hall.max, item, side_}));
  }

  /// Gives the smallest Hall interval that ends at `end` and held the pushed bound, if there is
  /// one.
  bool explain_hall(Explanation& why, const Push& push, Value end) {
    const std::vector<IntView>& list = lists_[push.side];
    members_.clear();
    for (std::uint32_t item = 0; item < list.size(); ++item) {
      if (item == push.item || why.ub(list[item]) > end) continue;
      members_.push_back({-why.lb(list[item]), item});
    }
    resort(members_);
    Value size = std::max<Value>(end - why.lb(list[push.item]) + 1, 1);
    while (size <= std::ssize(members_) && -members_[size - 1].key <= end - size) ++size;
    if (size > std::ssize(members_)) return false;
    const Value start = end - size + 1;
    why.add(list[push.item] >= start);
    for (const Keyed& member : std::span(members_).first(size)) {
      const IntView& x = list[member.item];
      if (start == end) {
        why.add(x == start);
        continue;
      }
      if (why.root_lb(x) < start) why.add(x >= start);
      if (why.root_ub(x) > end) why.add(x <= end);
    }
    return true;
  }

  bool redundant_;
  std::array<std::vector<IntView>, 2> lists_;  // As given, and negated.
  std::uint32_t side_ = 0;                     // The list that the orders are about.
  std::vector<Keyed> by_lb_;
  std::vector<Keyed> by_ub_;
  std::vector<Bucket> buckets_;
  std::vector<std::uint32_t> bucket_of_;
  std::vector<Interval> halls_;  // Disjoint and increasing.
  Notebook<Push> pushes_;
  std::vector<Keyed> members_;  // By decreasing lower bound.
};

}  // namespace

void post_all_different_bounds(Engine& engine, std::vector<IntView> list, bool redundant) {
  if (list.size() < 2) return;
  if (!repeated_views(list).empty()) {
    engine.require(kFalse);
    return;
  }
  engine.post(std::make_unique<AllDifferentBounds>(std::move(list), redundant));
}

}  // namespace lazuli

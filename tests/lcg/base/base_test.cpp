#include <algorithm>
#include <catch2/catch.hpp>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "lcg/base/domain.hpp"
#include "lcg/base/integer.hpp"
#include "lcg/base/options.hpp"
#include "lcg/base/random.hpp"
#include "lcg/base/sort.hpp"
#include "lcg/base/stop.hpp"

namespace lazuli {
namespace {

std::set<Value> random_set(Random& random) {
  std::set<Value> set;
  for (std::size_t left = random.below(12); left > 0; --left) set.insert(random.between(-8, 8));
  return set;
}

Domain domain_of(const std::set<Value>& set) { return Domain::of_values({set.begin(), set.end()}); }

TEST_CASE("a domain merges the intervals that touch or overlap") {
  const Domain domain = Domain::of_intervals({{7, 9}, {1, 2}, {3, 4}, {8, 8}, {6, 5}});
  CHECK(domain.intervals() == std::vector<Interval>{{1, 4}, {7, 9}});
  CHECK(domain.has_holes());
  CHECK(domain.size() == 7);
  CHECK(Domain(1, 0).empty());
}

TEST_CASE("a wide domain costs only its intervals") {
  const Domain all(-kMaxValue, kMaxValue);
  CHECK(all.size() == 2 * kMaxValue + 1);
  CHECK(all.complement().empty());
  CHECK(Domain().complement() == all);
  CHECK(Domain::of_values({1, 1'000'000'000}).intervals().size() == 2);
}

TEST_CASE("set operations on domains agree with std::set") {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const std::set<Value> a = random_set(random);
    const std::set<Value> b = random_set(random);
    REQUIRE(domain_of(a).values() == std::vector<Value>(a.begin(), a.end()));
    for (Value v = -9; v <= 9; ++v) {
      REQUIRE(domain_of(a).intersect(domain_of(b)).contains(v) == (a.contains(v) && b.contains(v)));
      REQUIRE(domain_of(a).unite(domain_of(b)).contains(v) == (a.contains(v) || b.contains(v)));
      REQUIRE(domain_of(a).complement().contains(v) == !a.contains(v));
    }
  }
}

TEST_CASE("floor and ceiling step over the holes of a domain") {
  const Domain domain = Domain::of_intervals({{1, 2}, {7, 9}});
  CHECK(domain.ceiling(-5) == 1);
  CHECK(domain.ceiling(3) == 7);
  CHECK(domain.ceiling(8) == 8);
  CHECK(domain.floor(6) == 2);
  CHECK(domain.floor(7) == 7);
  CHECK(domain.floor(50) == 9);
}

TEST_CASE("named divisions round the right way for every sign") {
  CHECK(floor_div(7, 2) == 3);
  CHECK(floor_div(-7, 2) == -4);
  CHECK(floor_div(7, -2) == -4);
  CHECK(floor_div(-7, -2) == 3);
  CHECK(floor_div(-6, 2) == -3);
  CHECK(ceil_div(7, 2) == 4);
  CHECK(ceil_div(-7, 2) == -3);
  CHECK(ceil_div(7, -2) == -3);
  CHECK(ceil_div(-7, -2) == 4);
  CHECK(ceil_div(6, 2) == 3);
}

TEST_CASE("checked arithmetic refuses rather than wraps") {
  CHECK(checked_add(kMaxValue - 1, 1) == kMaxValue);
  CHECK(checked_mul(-(Value{1} << 30), Value{1} << 30) == -kMaxValue);
  CHECK_THROWS_AS(checked_add(kMaxValue, 1), UnsupportedError);
  CHECK_THROWS_AS(checked_mul(Value{1} << 32, Value{1} << 32), UnsupportedError);
  CHECK(saturate(Wide{kMaxValue} * kMaxValue) == kMaxValue + 1);
  CHECK(saturate(-Wide{kMaxValue} * kMaxValue) == -kMaxValue - 1);
}

TEST_CASE("every option has a unique name and takes exactly its range") {
  std::set<std::string_view> names;
  for (const OptionInfo& info : option_table()) {
    const std::string key = std::string(info.name) + "=";
    CAPTURE(key);
    Options options;
    CHECK(names.insert(info.name).second);
    CHECK(options.*info.field == std::clamp(options.*info.field, info.min, info.max));
    set_option(options, key + std::to_string(info.max));
    CHECK(options.*info.field == info.max);
    CHECK_THROWS_AS(set_option(options, key + std::to_string(info.min - 1)), InputError);
  }
}

TEST_CASE("an option takes words for 0 and 1, and nothing malformed") {
  Options options;
  set_option(options, "vivify=off");
  CHECK(options.vivify == 0);
  set_option(options, "vivify=true");
  CHECK(options.vivify == 1);
  for (const char* bad : {"vivify", "vivify=", "vivify=1x", "vivify=2", "no-such-key=1"}) {
    CHECK_THROWS_AS(set_option(options, bad), InputError);
  }
}

TEST_CASE("a kind of constraint takes its own levels by name, and no other") {
  Options options;
  set_option(options, "all-different=range");
  CHECK(options.all_different == Level::ByRange);
  CHECK_THROWS_WITH(set_option(options, "switch=range"),
                    "found 'range' for switch, expected auto|decomposed|cost|bounds");
  for (const LevelInfo& info : level_table()) {
    for (const Level level : info.levels) {
      set_option(options, std::string(info.name) + "=" + std::string(name_of(level)));
      CHECK(options.*info.field == level);
    }
  }
}

TEST_CASE("the shared sort orders as the standard's stable sort does") {
  using Item = std::pair<Value, std::size_t>;
  Random random(1);
  for (std::size_t size = 0; size < 100; ++size) {
    std::vector<Item> items(size);
    for (std::size_t i = 0; i < size; ++i) items[i] = {random.between(0, 6), i};
    std::vector<Item> expected = items;
    std::ranges::stable_sort(expected, std::greater(), &Item::first);
    sort_stably(items, std::greater(), &Item::first);
    CHECK(items == expected);
  }
}

TEST_CASE("a stop request is never lost") {
  StopToken stop;
  CHECK_NOTHROW(stop.poll());
  stop.request();
  CHECK_THROWS_AS(stop.poll(), Interrupted);
  CHECK(stop.requested());
}

}  // namespace
}  // namespace lazuli

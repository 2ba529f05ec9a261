#include "propagators/graph/stable_matching.hpp"

#include <catch2/catch.hpp>

#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

bool is_stable_at(const Assignment& value, const Hospital& hospital) {
  Value taken = 0;
  for (const auto& [choice, rank] : hospital.applicants) {
    if (value(choice) > rank && taken < hospital.capacity) return false;
    taken += value(choice) == rank ? 1 : 0;
  }
  return taken <= hospital.capacity;
}

TEST_CASE("A stable matching takes any arguments") {
  const auto matching = [](Case& draw) {
    std::vector<Hospital> hospitals(draw.size(1, 3));
    for (Hospital& hospital : hospitals) hospital.capacity = draw.number(0, 2);
    const Value count = std::ssize(hospitals);
    for (std::size_t left = draw.size(0, 5); left > 0; --left) {
      const IntView choice =
          draw.random().one_in(4) ? draw.integer(0, count) : draw.variable({0, count});
      const Value first = draw.number(0, count - 1);
      for (Value rank = 0; rank < count; ++rank) {
        auto& applicants = hospitals[(first + rank) % count].applicants;
        applicants.insert(applicants.begin() + draw.number(0, std::ssize(applicants)),
                          {choice, rank});
      }
    }
    const auto holds = [=](const Assignment& value) {
      return std::ranges::all_of(
          hospitals, [&](const Hospital& hospital) { return is_stable_at(value, hospital); });
    };
    return Constraint{holds, [=](Engine& engine) { post_stable_matching(engine, hospitals); }};
  };
  CHECK(find_fault(matching, {.cases = 1000}) == "");
}

TEST_CASE("Propagation leaves the Gale-Shapley lists, whose first entries never fail") {
  using Lists = std::vector<std::vector<Value>>;
  const Lists choices{{1, 3},    {1, 5, 4, 3}, {1, 2, 5},    {1, 2, 4},
                      {3, 1, 2}, {3, 2, 1, 5}, {3, 4, 5, 1}, {5, 4}};
  const Lists priorities{
      {3, 7, 5, 2, 4, 6, 1}, {5, 6, 3, 4}, {2, 5, 6, 1, 7}, {8, 2, 4, 7}, {3, 7, 6, 8, 2}};
  Workbench bench;
  std::vector<IntView> ranks;
  for (const auto& list : choices) ranks.push_back(bench.integer(0, std::ssize(list)));
  std::vector<Hospital> hospitals;
  for (const Value capacity : {2, 3, 1, 1, 1}) {
    Hospital& hospital = hospitals.emplace_back(Hospital{{}, capacity});
    for (const Value resident : priorities[hospitals.size() - 1]) {
      const auto& list = choices[resident - 1];
      hospital.applicants.push_back(
          {ranks[resident - 1], std::ranges::find(list, std::ssize(hospitals)) - list.begin()});
    }
  }
  post_stable_matching(bench.engine(), hospitals);
  const auto lists_left = [&] {
    Lists left(choices.size());
    for (std::size_t i = 0; i < left.size(); ++i) {
      for (const Value rank : bench.engine().values(ranks[i]))
        left[i].push_back(rank < std::ssize(choices[i]) ? choices[i][rank] : 0);
    }
    return left;
  };
  REQUIRE(bench.assume());
  CHECK(lists_left() == Lists{{0}, {1, 4, 3}, {1}, {2}, {3, 1}, {2}, {4, 5}, {5, 4}});
  CHECK(bench.count(ranks) == 3);
  REQUIRE(bench.assume({ranks[1] == 0, ranks[6] == 1}));
  CHECK(lists_left() == Lists{{0}, {1}, {1}, {2}, {3}, {2}, {4}, {5}});
  bench.engine().backtrack(1);
  REQUIRE(bench.assume({ranks[6] == 2}));
  CHECK(lists_left() == Lists{{0}, {1}, {1}, {2}, {3}, {2}, {5}, {4}});
  bench.engine().backtrack(0);
  REQUIRE(bench.assume({ranks[1] == 3}));
  CHECK(lists_left() == Lists{{0}, {3}, {1}, {2}, {1}, {2}, {5}, {4}});
}

}  // namespace
}  // namespace lazuli::harness

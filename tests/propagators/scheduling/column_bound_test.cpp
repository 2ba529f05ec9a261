#include "propagators/scheduling/column_bound.hpp"

#include <catch2/catch.hpp>

#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

constexpr std::int64_t kAmpleTicks = 100'000'000;

/// Lets the harness see the refutations.
class ColumnCheck final : public Propagator {
 public:
  ColumnCheck(Project project, int& refutations)
      : project_(std::move(project)), refutations_(refutations) {}
  [[nodiscard]] std::string_view name() const override { return "columns"; }
  [[nodiscard]] bool redundant() const override { return true; }
  void attach(Engine& engine) override {
    for (const IntView& time : project_.times) engine.watch_bounds(time);
    for (const Project::Resource& resource : project_.resources)
      engine.watch_bounds(resource.capacity);
  }
  bool propagate(Engine& engine) override {
    const ColumnVerdict verdict = test_by_columns(engine, project_, kAmpleTicks);
    if (verdict.kind != ColumnVerdict::Kind::Refuted) return true;
    ++refutations_;
    return engine.fail(verdict.reason);
  }

 private:
  Project project_;
  int& refutations_;
};

bool is_schedule_of(const Project& project, const Assignment& value) {
  const std::vector<Value> times = value(project.times);
  for (const auto& [jobs, capacity] : project.resources) {
    for (const Project::Job& job : jobs) {
      Value load = 0;
      for (const auto& [time, offset, length, demand] : jobs) {
        const Value since = times[job.time] + job.offset - times[time] - offset;
        load += since >= 0 && since < length ? demand : 0;
      }
      if (load > value(capacity)) return false;
    }
  }
  return std::ranges::all_of(project.lags, [&](const auto& lag) {
    return times[lag.before] + lag.gap <= times[lag.after];
  });
}

TEST_CASE("Column generation refutes no schedule") {
  int refutations = 0;
  const auto columns = [&](Case& draw) {
    Project project{draw.integers(draw.size(2, 4), 0, 5), {}, {}};
    const auto time = [&] {
      return static_cast<std::uint32_t>(draw.size(0, project.times.size() - 1));
    };
    for (std::size_t left = draw.size(0, 2); left > 0; --left)
      project.lags.push_back({time(), time(), draw.number(-3, 2)});
    for (std::size_t left = draw.size(1, 2); left > 0; --left) {
      auto& jobs = project.resources.emplace_back(Project::Resource{{}, draw.integer(2, 4)}).jobs;
      for (std::size_t more = draw.size(2, 4); more > 0; --more)
        jobs.push_back({time(), draw.number(-1, 1), draw.number(1, 3), draw.number(1, 2)});
    }
    return Constraint{
        .holds = [=](const Assignment& value) { return is_schedule_of(project, value); },
        .post =
            [&, project](Engine& engine) {
              engine.post(std::make_unique<ColumnCheck>(project, refutations));
            },
        .redundant = true};
  };
  CHECK(find_fault(columns, {.cases = 80, .dives = 2}) == "");
  CHECK(refutations > 0);
}

ColumnVerdict test_three_jobs(Value demand, Value horizon, Value capacity) {
  Workbench bench;
  Project project{{}, {}, {{{}, IntView::constant(capacity)}}};
  for (std::uint32_t job = 0; job < 3; ++job) {
    project.times.push_back(bench.integer(0, horizon - 2));
    project.resources[0].jobs.push_back({job, 0, 2, demand});
  }
  return test_by_columns(bench.engine(), project, kAmpleTicks);
}

TEST_CASE("Three jobs of length 2 need three machines in the program") {
  using Kind = ColumnVerdict::Kind;
  CHECK(test_three_jobs(1, 3, 2).kind == Kind::Refuted);
  CHECK(test_three_jobs(2, 4, 2).kind == Kind::Refuted);
  // With a demand of 2 there is no schedule, but the program cannot tell.
  for (const ColumnVerdict& verdict : {test_three_jobs(1, 3, 3), test_three_jobs(2, 4, 3)}) {
    CHECK(verdict.kind == Kind::Holds);
    CHECK(verdict.excess == Approx(0).margin(1e-6));
  }
}

TEST_CASE("A machine schedule has a job only once") {
  // The long job fills one machine, and the short one needs two.
  Workbench bench;
  const Project project{
      {bench.integer(0, 5), IntView()}, {}, {{{{0, 0, 1, 2}, {1, 0, 6, 1}}, IntView::constant(2)}}};
  CHECK(test_by_columns(bench.engine(), project, kAmpleTicks).kind == ColumnVerdict::Kind::Refuted);
}

}  // namespace
}  // namespace lazuli::harness

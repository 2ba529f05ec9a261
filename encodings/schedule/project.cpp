#include "encodings/schedule/project.hpp"

#include <map>

#include "propagators/scheduling/column_bound.hpp"

namespace lazuli::schedule {
namespace {

constexpr std::size_t kMostProjectJobs = 600;
constexpr std::size_t kMostProjectLags = 5000;

}  // namespace

Refuter make_column_refuter(const Engine& engine, const Resources& resources,
                            const std::vector<Difference>& differences) {
  Project project;
  std::map<std::uint32_t, std::uint32_t> by_variable;
  const auto time_of = [&](const IntView& x) {
    const auto next = static_cast<std::uint32_t>(project.times.size());
    const bool is_plain = !x.is_boolean() && x.scale() == 1 && x.offset() == 0;
    const std::uint32_t time =
        is_plain ? by_variable.try_emplace(x.var().code, next).first->second : next;
    if (time == next) project.times.push_back(x);
    return time;
  };
  std::size_t jobs = 0;
  for (const auto& [tasks, capacity] : resources.shared) {
    Project::Resource resource{{}, capacity};
    for (const auto& [start, duration, demand, end] : tasks) {
      if (engine.lb(duration) <= 0 || engine.lb(demand) <= 0) continue;
      const Value offset = start.is_boolean() ? 0 : start.offset();
      resource.jobs.push_back(
          {time_of(start - offset), offset, engine.lb(duration), engine.lb(demand)});
    }
    jobs += resource.jobs.size();
    if (!resource.jobs.empty()) project.resources.push_back(std::move(resource));
  }
  if (jobs == 0 || jobs > kMostProjectJobs) return nullptr;
  for (auto [before, after, gap, condition, delay] : differences) {
    if (!engine.is_true(condition) || delay || project.lags.size() == kMostProjectLags) continue;
    if (before.is_twin() && after.is_twin()) after = -std::exchange(before, -after);
    project.lags.push_back({time_of(IntView(before)), time_of(IntView(after)), gap});
  }
  return [&engine, project = std::move(project)](std::int64_t ticks) {
    using Kind = ColumnVerdict::Kind;
    const ColumnVerdict verdict = test_by_columns(engine, project, ticks);
    return Refutation{verdict.kind == Kind::Refuted, verdict.kind != Kind::Unfinished,
                      verdict.work};
  };
}

}  // namespace lazuli::schedule

#include "encodings/lower/agenda.hpp"

#include <map>

#include "encodings/lower/machines.hpp"
#include "encodings/schedule/advisor.hpp"
#include "encodings/schedule/cliques.hpp"
#include "encodings/schedule/project.hpp"

namespace lazuli::lower {
namespace {

/// The differences between the variables of these ends.
std::vector<Lag> lags_between(const std::vector<DueDate>& dates,
                              const std::vector<Difference>& differences) {
  std::map<std::uint32_t, std::uint32_t> by_variable;
  for (std::uint32_t i = 0; i < dates.size(); ++i) {
    if (!dates[i].end.is_boolean() && dates[i].end.scale() == 1)
      by_variable.emplace(dates[i].end.var().code, i);
  }
  std::vector<Lag> lags;
  for (const Difference& lag : differences) {
    for (const auto& [before, after] :
         {std::pair(lag.before, lag.after), std::pair(-lag.after, -lag.before)}) {
      if (lag.delay || !by_variable.contains(before.code) || !by_variable.contains(after.code))
        continue;
      const std::uint32_t i = by_variable[before.code];
      const std::uint32_t j = by_variable[after.code];
      lags.push_back(
          {i, j, lag.gap - dates[i].end.offset() + dates[j].end.offset(), lag.condition});
    }
  }
  return lags;
}

std::vector<IntView> starts_of(const schedule::Resources& resources) {
  std::map<std::uint32_t, IntView> by_variable;
  const auto add = [&](const IntView& start) {
    if (!start.is_boolean()) by_variable.emplace(start.variable_key(), start);
  };
  for (const auto& machine : resources.machines) {
    for (const Activity& task : machine->tasks) add(task.start);
  }
  for (const schedule::Resources::Shared& shared : resources.shared) {
    for (const Task& task : shared.tasks) add(task.start);
  }
  std::vector<IntView> starts;
  for (const auto& entry : by_variable) starts.push_back(entry.second);
  return starts;
}

}  // namespace

void finish_agenda(Context& context, const LinearSum& objective, Instance& instance) {
  Engine& engine = context.engine;
  Agenda& agenda = context.agenda;
  const Options& options = context.options;
  const std::vector<Difference> differences = context.relations.take_differences();
  const DifferenceExtender extend =
      post_differences(engine, differences, !agenda.late_differences.empty());
  if (!agenda.late_differences.empty()) {
    instance.refine = [&engine, extend, sources = std::move(agenda.late_differences)] {
      std::vector<Difference> more;
      for (const auto& source : sources) source(engine, more);
      if (!more.empty()) extend(more);
    };
  }
  for (const auto& [dates, cost] : agenda.due_dates) {
    post_earliness_tardiness(engine, dates, lags_between(dates, differences), cost);
  }
  if (options.disjunctive_cliques != 0) {
    for (std::vector<Activity>& clique :
         schedule::disjunctive_cliques(engine, agenda.resources.shared, differences)) {
      add_unary_filters(context, std::make_shared<const Machine>(Machine{std::move(clique)}));
    }
  }
  if (options.column_bound != 0 && !engine.infeasible())
    instance.refuter = schedule::make_column_refuter(engine, agenda.resources, differences);
  instance.guidance.starts = starts_of(agenda.resources);
  instance.guidance.is_disjunctive =
      instance.guidance.is_schedule() && !agenda.has_prices && agenda.resources.shared.empty() &&
      !agenda.resources.machines.empty() &&
      std::ranges::none_of(agenda.resources.machines,
                           [](const auto& machine) { return machine->precedes.empty(); });
  if (instance.guidance.starts.empty() || options.schedule_heuristics == 0) return;
  if (auto network = schedule::Network::of(engine, agenda.resources, differences, objective)) {
    instance.advisor = schedule::make_advisor(std::move(*network), options.seed, engine.stop());
  }
}

}  // namespace lazuli::lower

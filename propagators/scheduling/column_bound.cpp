// Van den Akker, Diepen and Hoogeveen's bound (CPAIOR 2007). A schedule of a resource splits into
// as many schedules of one machine as its capacity. The program covers each job as often as its
// demand with fractions of such schedules, ties its mean start to its time, and minimises the
// excess over the capacities. Pricing lets a job run twice until the program makes use of that.
//
// CLP only proposes prices. They are rounded, and the refutation is then worked out in integers:
// what the jobs must earn exceeds what the machines can. Its reason is the capacities, and the
// windows of the times that have a price.
#include "propagators/scheduling/column_bound.hpp"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>

#include "propagators/scheduling/machine_pricing.hpp"

namespace lazuli {
namespace {

using Kind = ColumnVerdict::Kind;

constexpr double kPriceUnit = 1 << 24;
constexpr double kHighestPrice = 1 << 10;
/// With the two above, this keeps profits within 64 bits.
constexpr Value kLongestHorizon = 1 << 13;
constexpr Value kLargestNumber = 1 << 30;
constexpr Wide kMostPricingSteps = 2'000'000;
constexpr int kMostGuards = 8;
constexpr double kTolerance = 1e-5;

/// Times are counted from their lower bounds. The first columns are theirs, then that of the
/// excess.
class Master {
 public:
  Master(const Engine& engine, const Project& project) : engine_(engine), project_(project) {
    for (const IntView& time : project.times)
      windows_.push_back({engine.lb(time), engine.ub(time)});
    for (const Project::Resource& resource : project.resources) {
      Pool& pool = pools_.emplace_back();
      for (const auto& [time, offset, length, demand] : resource.jobs)
        pool.pricing.jobs.push_back(
            {{windows_[time].min + offset, windows_[time].max + offset}, length});
    }
  }

  ColumnVerdict run(std::int64_t ticks) && {
    if (is_too_large()) return {Kind::TooLarge};
    set_up();
    for (Kind kind = Kind::Unfinished;; kind = improve(ticks)) {
      if (kind == Kind::Unfinished && work_ < ticks) continue;
      return {kind, kind == Kind::Refuted ? reason() : std::vector<Atom>(), clp_.objectiveValue(),
              work_};
    }
  }

 private:
  struct Pool {
    MachinePricing pricing;
    int row = 0;  // Of the capacity. For each job, one for its cover and one for its start follow.
    std::vector<std::pair<int, MachinePricing::Schedule>> columns;
  };

  [[nodiscard]] bool is_too_large() const {
    for (std::size_t time = 0; time < windows_.size(); ++time) {
      if (width(time) > kLargestNumber) return true;
    }
    for (std::size_t r = 0; r < pools_.size(); ++r) {
      const MachinePricing& pricing = pools_[r].pricing;
      if (pricing.horizon().max - pricing.horizon().min > kLongestHorizon ||
          pricing.size() > kMostPricingSteps || capacity(r) > kLargestNumber ||
          std::ranges::max(project_.resources[r].jobs, {}, &Project::Job::demand).demand >
              kLargestNumber) {
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] Value capacity(std::size_t r) const {
    return engine_.ub(project_.resources[r].capacity);
  }
  [[nodiscard]] Value width(std::size_t time) const {
    return windows_[time].max - windows_[time].min;
  }
  [[nodiscard]] Value gap(const Project::Lag& lag) const {
    return lag.gap + windows_[lag.before].min - windows_[lag.after].min;
  }

  void add_row(std::vector<int> columns, std::vector<double> factors, double least, double most) {
    clp_.addRow(static_cast<int>(columns.size()), columns.data(), factors.data(), least, most);
  }

  void set_up() {
    clp_.setLogLevel(0);
    const int excess = static_cast<int>(windows_.size());
    clp_.resize(0, excess + 1);
    for (int time = 0; time < excess; ++time)
      clp_.setColumnUpper(time, static_cast<double>(width(time)));
    clp_.setColumnLower(excess, -COIN_DBL_MAX);
    clp_.setObjectiveCoefficient(excess, 1);
    for (const Project::Lag& lag : project_.lags) {
      if (lag.before == lag.after || gap(lag) <= -width(lag.before)) continue;
      lags_.push_back(lag);
      add_row({static_cast<int>(lag.before), static_cast<int>(lag.after)}, {-1, 1},
              static_cast<double>(gap(lag)), COIN_DBL_MAX);
    }
    for (std::size_t r = 0; r < pools_.size(); ++r) {
      pools_[r].row = clp_.numberRows();
      add_row({excess}, {-1}, -COIN_DBL_MAX, static_cast<double>(capacity(r)));
      for (const Project::Job& job : project_.resources[r].jobs) {
        const auto demand = static_cast<double>(job.demand);
        add_row({}, {}, demand, demand);
        add_row({static_cast<int>(job.time)}, {-demand}, 0, 0);
      }
      // Mixtures of these give a job any mean start.
      for (std::uint32_t job = 0; job < pools_[r].pricing.jobs.size(); ++job) {
        add_column(pools_[r], {{job, 0}});
        add_column(pools_[r], {{job, width(project_.resources[r].jobs[job].time)}});
      }
    }
  }

  void add_column(Pool& pool, MachinePricing::Schedule schedule) {
    std::ranges::sort(schedule, {}, &MachinePricing::Run::job);
    std::vector<int> rows{pool.row};
    std::vector<double> factors{1};
    for (const auto [job, delay] : schedule) {
      const int cover = pool.row + 1 + 2 * static_cast<int>(job);
      if (rows.back() != cover + 1) rows.insert(rows.end(), {cover, cover + 1});
      factors.resize(rows.size());
      factors[rows.size() - 2] += 1;
      factors.back() += static_cast<double>(delay);
    }
    pool.columns.emplace_back(clp_.numberColumns(), std::move(schedule));
    clp_.addColumn(static_cast<int>(rows.size()), rows.data(), factors.data());
  }

  [[nodiscard]] Value price(int row) const {
    const double dual = clp_.dualRowSolution()[row];
    return std::abs(dual) < kHighestPrice ? std::llround(dual * kPriceUnit) : 0;
  }

  /// One round of the simplex method and of pricing.
  Kind improve(std::int64_t ticks) {
    engine_.poll();
    const std::int64_t step = 10 * std::int64_t{clp_.numberRows()} + clp_.getNumElements() / 2;
    clp_.setMaximumIterations(
        static_cast<int>(std::min<std::int64_t>((ticks - work_) / step + 1, 1000)));
    clp_.primal();
    work_ += step * (10 + clp_.numberIterations());
    if (clp_.isIterationLimitReached()) return Kind::Unfinished;
    if (!clp_.isProvenOptimal()) return Kind::Holds;
    if (clp_.objectiveValue() < kTolerance) return guard_repeats() ? Kind::Unfinished : Kind::Holds;

    std::vector<MachinePricing::Schedule> schedules(pools_.size());
    std::vector<Wide> slopes(windows_.size());
    Wide shortfall = 0;
    for (std::size_t r = 0; r < pools_.size(); ++r) {
      Pool& pool = pools_[r];
      int row = pool.row;
      for (std::size_t j = 0; j < pool.pricing.jobs.size(); ++j) {
        const Project::Job& job = project_.resources[r].jobs[j];
        shortfall += Wide{job.demand} * (pool.pricing.jobs[j].profit = price(++row));
        slopes[job.time] += Wide{job.demand} * (pool.pricing.jobs[j].slope = price(++row));
      }
      work_ += static_cast<std::int64_t>(pool.pricing.size());
      const Value best = pool.pricing.solve(schedules[r]);
      shortfall -= Wide{capacity(r)} * best;
      if (static_cast<double>(best + price(pool.row)) < kTolerance * kPriceUnit)
        schedules[r].clear();
    }
    if (shortfall + least_of(slopes) > 0) return Kind::Refuted;
    bool has_grown = false;
    for (std::size_t r = 0; r < pools_.size(); ++r) {
      has_grown |= !schedules[r].empty();
      if (!schedules[r].empty()) add_column(pools_[r], std::move(schedules[r]));
    }
    return has_grown ? Kind::Unfinished : Kind::Holds;
  }

  /// A lower bound on the sum of the times with these weights, by the lags' prices.
  Wide least_of(std::vector<Wide> weights) {
    Wide least = 0;
    is_priced_.assign(windows_.size(), false);
    for (int row = 0; row < std::ssize(lags_); ++row) {
      const Value flow = std::max<Value>(price(row), 0);
      least += Wide{flow} * gap(lags_[row]);
      weights[lags_[row].after] -= flow;
      weights[lags_[row].before] += flow;
    }
    for (std::size_t time = 0; time < windows_.size(); ++time) {
      is_priced_[time] = weights[time] != 0;
      if (weights[time] < 0) least += weights[time] * width(time);
    }
    return least;
  }

  /// Guards the job that the solution repeats most in each resource, and bars those columns.
  bool guard_repeats() {
    bool has_guarded = false;
    for (Pool& pool : pools_) {
      if (pool.pricing.guards == kMostGuards || 2 * pool.pricing.size() > kMostPricingSteps)
        continue;
      std::vector<double> repeats(pool.pricing.jobs.size());
      for (const auto& [column, runs] : pool.columns) {
        for (std::size_t i = 1; i < runs.size(); ++i) {
          if (runs[i].job == runs[i - 1].job) repeats[runs[i].job] += clp_.getColSolution()[column];
        }
      }
      const auto worst =
          static_cast<std::uint32_t>(std::ranges::max_element(repeats) - repeats.begin());
      if (repeats[worst] < kTolerance || pool.pricing.jobs[worst].guard != 0) continue;
      pool.pricing.jobs[worst].guard = 1U << pool.pricing.guards++;
      for (const auto& [column, runs] : pool.columns) {
        if (std::ranges::count(runs, worst, &MachinePricing::Run::job) > 1)
          clp_.setColumnUpper(column, 0);
      }
      has_guarded = true;
    }
    return has_guarded;
  }

  [[nodiscard]] std::vector<Atom> reason() const {
    std::vector<Atom> atoms;
    std::vector<bool> is_needed = is_priced_;
    for (std::size_t r = 0; r < pools_.size(); ++r) {
      atoms.push_back(project_.resources[r].capacity <= capacity(r));
      for (std::size_t j = 0; j < pools_[r].pricing.jobs.size(); ++j) {
        const MachinePricing::Job& job = pools_[r].pricing.jobs[j];
        if (job.profit != 0 || job.slope != 0) is_needed[project_.resources[r].jobs[j].time] = true;
      }
    }
    for (std::size_t time = 0; time < windows_.size(); ++time) {
      const IntView& x = project_.times[time];
      if (is_needed[time])
        atoms.insert(atoms.end(), {x >= windows_[time].min, x <= windows_[time].max});
    }
    return atoms;
  }

  const Engine& engine_;
  const Project& project_;
  std::vector<Interval> windows_;
  std::vector<Project::Lag> lags_;  // Those that the windows do not imply; they are the first rows.
  std::vector<Pool> pools_;
  std::vector<bool> is_priced_;  // By time.
  ClpSimplex clp_;
  std::int64_t work_ = 0;
};

}  // namespace

ColumnVerdict test_by_columns(const Engine& engine, const Project& project, std::int64_t ticks) {
  return Master(engine, project).run(ticks);
}

}  // namespace lazuli

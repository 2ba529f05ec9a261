#include "propagators/relaxation/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "propagators/relaxation/pruner.hpp"
#include "propagators/relaxation/pseudo_costs.hpp"
#include "propagators/relaxation/separator.hpp"

namespace lazuli::lp {
namespace {

constexpr std::int64_t kTicksForSolution = 2'000'000;
/// In the tree, looking for violated rows may take one part in so many of the work.
constexpr std::int64_t kSeparationDivisor = 5;
constexpr int kMostCutRounds = 60;
constexpr int kMostStalls = 3;
constexpr double kTolerance = 1e-6;

class LinearRelaxation : public Propagator, public Relaxation {
  using Status = Simplex::Status;

 public:
  LinearRelaxation(Engine& engine, Program program, bool with_cuts)
      : engine_(engine), program_(std::move(program)), with_cuts_(with_cuts) {}

  [[nodiscard]] std::string_view name() const override { return "lp"; }
  [[nodiscard]] Priority priority() const override { return Priority::Costly; }

  void attach(Engine& engine) override {
    for (ColumnId column = 0; column < program_.columns(); ++column) {
      if (program_.view(column)) engine.watch_bounds(*program_.view(column), column);
    }
    engine.watch_ub(program_.cost());
  }
  void set_id(PropagatorId id) { id_ = id; }

  /// A solution that is still within the bounds is still optimal.
  bool notify(Engine& /*engine*/, Tag column, Value /*step*/) override {
    if (!is_current()) return true;
    if (!simplex_.has_column(column) || column == cost_column_) return false;
    const double value = simplex_.point()[column];
    return value < static_cast<double>(program_.lb(column)) - kTolerance ||
           value > static_cast<double>(program_.ub(column)) + kTolerance;
  }

  bool propagate(Engine& engine) override {
    for (;;) {
      solve();
      if (!prune(engine)) return false;
      if (status_ != Status::Optimal || engine.level() == 0 || !separate_in_tree()) return true;
    }
  }

  void explain(Explanation& why, Tag tag, Atom atom) override { pruner_.explain(why, tag, atom); }

  bool tighten() override {
    solve();
    engine_.reopen(id_);
    if (status_ == Status::Unfinished)
      return simplex_.iterations() > std::exchange(seen_iterations_, simplex_.iterations());
    bool goes_on = status_ == Status::Optimal && separator_.add_violated_rows();
    if (status_ == Status::Optimal && !goes_on) {
      goes_on = with_cuts_ && is_cutting_worthwhile() && separator_.add_cuts();
      simplex_.retire_slack_rows(goes_on ? 3 : 1);
      if (!goes_on) cut_rounds_ = stalls_ = 0;
      usual_rows_ = simplex_.rows().size();
    }
    engine_.spend(separator_.take_work());
    return goes_on;
  }

  std::optional<Atom> branch() override {
    if (!is_current()) {
      engine_.reopen(id_);
      return kTrue;
    }
    if (status_ != Status::Optimal) return std::nullopt;
    if (*rounded_ == 0 || *rounded_for_ != solutions_) {
      engine_.spend(std::ssize(simplex_.columns()));
      if (const std::optional<Atom> atom = pseudo_costs_.choose()) return atom;
      engine_.set(rounded_for_, solutions_);
      engine_.set(rounded_, 0);
    }
    return next_whole_value();
  }

  [[nodiscard]] std::optional<double> value(const IntView& x) const override {
    const std::optional<ColumnId> column = program_.find(x);
    if (!column || !simplex_.has_column(*column)) return std::nullopt;
    return value_of(program_, simplex_.point(), x);
  }

  [[nodiscard]] double root_bound() const override { return root_bound_; }

  [[nodiscard]] std::vector<Counter> counters() const override {
    return {{"lp_rows", std::ssize(simplex_.rows())},
            {"lp_columns", std::ssize(simplex_.columns())},
            {"lp_cuts", separator_.cuts()},
            {"lp_solutions", solutions_},
            {"lp_iterations", simplex_.iterations()}};
  }

 private:
  [[nodiscard]] bool is_current() const { return *current_ == solutions_; }

  void solve() {
    status_ = simplex_.solve(kTicksForSolution);
    engine_.set(current_, ++solutions_);
    engine_.spend(simplex_.take_work());
    const auto ceiling = static_cast<double>(engine_.ub(program_.cost()));
    if (status_ == Status::Optimal && engine_.level() == 0)
      root_bound_ = std::max(root_bound_, simplex_.objective());
    if (status_ == Status::Optimal) pseudo_costs_.observe(simplex_.objective());
    if (status_ == Status::Infeasible)
      pseudo_costs_.observe(std::min(ceiling, simplex_.objective() + (ceiling - root_bound_) / 4));
  }

  bool prune(Engine& engine) {
    if (!program_.objective().empty() &&
        !pruner_.propagate(engine, combiner_.combine(simplex_.duals(), true))) {
      return false;
    }
    if (status_ != Status::Infeasible) return true;
    Multipliers ray = simplex_.ray();
    if (!pruner_.propagate(engine, combiner_.combine(ray, true))) return false;
    for (Multiplier& multiplier : ray) multiplier.factor = -multiplier.factor;
    return pruner_.propagate(engine, combiner_.combine(ray, true));
  }

  bool separate_in_tree() {
    if (engine_.work() < next_separation_) return false;
    const bool has_added =
        separator_.add_violated_rows() || (with_cuts_ && separator_.add_graph_cuts());
    const std::int64_t work = separator_.take_work();
    engine_.spend(work);
    next_separation_ = engine_.work() + (has_added ? 1 : kSeparationDivisor) * work;
    if (has_added && simplex_.rows().size() > usual_rows_ + usual_rows_ / 2 + 20) {
      simplex_.retire_slack_rows(2);
      usual_rows_ = std::max(usual_rows_, simplex_.rows().size() * 3 / 4);
    }
    return has_added;
  }

  bool is_cutting_worthwhile() {
    const double objective = simplex_.objective();
    if (!first_objective_) first_objective_ = objective;
    const double gain = objective - std::exchange(last_objective_, objective);
    stalls_ = gain > 1e-6 + 0.01 * (objective - *first_objective_) ? 0 : stalls_ + 1;
    return ++cut_rounds_ <= kMostCutRounds && stalls_ <= kMostStalls;
  }

  /// Fixes the next column at its whole value, which needs no new solution.
  std::optional<Atom> next_whole_value() {
    const std::vector<ColumnId>& columns = simplex_.columns();
    for (Value place = *rounded_; place < std::ssize(columns); ++place) {
      const std::optional<IntView>& x = program_.view(columns[place]);
      if (!x || engine_.is_fixed(*x)) continue;
      engine_.set(rounded_, place);
      const double value = std::clamp(std::round(simplex_.point()[columns[place]]), -1e18, 1e18);
      const Value whole = std::clamp(static_cast<Value>(value), engine_.lb(*x), engine_.ub(*x));
      return whole < engine_.ub(*x) ? *x <= whole : *x >= whole;
    }
    engine_.set(rounded_, std::ssize(columns));
    return std::nullopt;
  }

  Engine& engine_;
  Program program_;
  bool with_cuts_;
  std::optional<ColumnId> cost_column_ = program_.find(program_.cost());
  PropagatorId id_ = 0;
  Simplex simplex_{program_};
  Combiner combiner_{program_};
  Separator separator_{program_, simplex_, combiner_};
  Pruner pruner_{program_};
  PseudoCosts pseudo_costs_{program_, simplex_};

  Status status_ = Status::Unfinished;
  Value solutions_ = 0;
  Trailed current_{-1};  // The number of the solution that belongs to this branch.
  Trailed rounded_;      // So many columns are fixed,
  Trailed rounded_for_;  // since this solution was found to be whole.
  double root_bound_ = -0x1p62;
  std::optional<double> first_objective_;
  double last_objective_ = 0;
  int cut_rounds_ = 0;
  int stalls_ = 0;
  std::size_t usual_rows_ = 0;
  std::int64_t seen_iterations_ = 0;
  std::int64_t next_separation_ = 0;
};

}  // namespace

Relaxation* post_relaxation(Engine& engine, Program program, bool with_cuts) {
  auto propagator = std::make_unique<LinearRelaxation>(engine, std::move(program), with_cuts);
  LinearRelaxation* relaxation = propagator.get();
  relaxation->set_id(engine.post(std::move(propagator)));
  return relaxation;
}

}  // namespace lazuli::lp

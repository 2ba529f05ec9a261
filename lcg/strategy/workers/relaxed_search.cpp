// Tightens the relaxation at the root, and then lets it choose the decisions.
#include <algorithm>
#include <cmath>

#include "lcg/strategy/workers/branch_and_bound.hpp"
#include "lcg/strategy/workers/workers.hpp"

namespace lazuli {
namespace {

class RelaxedSearch : public BranchAndBound {
 public:
  explicit RelaxedSearch(const Seat& seat) : BranchAndBound(seat, Role::Relaxed) {
    if (!instance_.costs.empty()) plain_bound_ = engine_.root_lb(instance_.costs[0]);
    if (instance_.relaxation != nullptr)
      search_.set_oracle([this] { return instance_.relaxation->branch(); });
  }

  /// Follows how much of the gap that propagation leaves it closes, and how little then remains.
  [[nodiscard]] double promise() const override {
    if (instance_.relaxation == nullptr) return engine_.infeasible() ? 1 : 0;
    // It has a claim to its first solution, and to more rows while they raise the bound.
    const double youth = std::max(Momentum().at(engine_.work() / 8), tightening_.at(work()));
    if (instance_.costs.empty()) return 0.03 + 0.3 * youth + 0.5 * refuting_share();
    const double bound = instance_.relaxation->root_bound();
    const double gain = bound - static_cast<double>(plain_bound_);
    const auto best = board_.best();
    if (gain <= 0 || !best) return 0.03 + 0.5 * youth + (gain > 0 ? 0.4 : 0);
    const auto cost = static_cast<double>(best->costs[0]);
    const double gap = std::max(cost - bound - 1, 0.0);
    const double closed = gain / (gain + gap);
    const double nearness = 1 / (1 + std::pow(gap / (0.05 * std::abs(cost) + 1e-9), 2));
    return 0.03 + 0.5 * youth + std::pow(closed, 8) * (0.25 + 3 * nearness) +
           0.5 * closed * solving_.at(work());
  }

  [[nodiscard]] Statistics statistics() const override {
    Statistics statistics = BranchAndBound::statistics();
    if (instance_.relaxation == nullptr) return statistics;
    for (const Counter& counter : instance_.relaxation->counters())
      statistics.counters.push_back(counter);
    return statistics;
  }

 private:
  /// Of all conflicts, the part that the relaxation found.
  [[nodiscard]] double refuting_share() const {
    const std::vector<PropagatorStatistics>& rows = engine_.scheduler().statistics();
    return static_cast<double>(rows.back().conflicts) /
           static_cast<double>(search_.conflicts() + 10);
  }

  void step() override {
    if (engine_.work() < next_tightening_) return BranchAndBound::step();
    if (!search_.start_afresh()) return;
    const bool goes_on = instance_.relaxation->tighten();
    if (const double bound = instance_.relaxation->root_bound();
        bound > noted_bound_ + 0.01 * std::abs(noted_bound_)) {
      noted_bound_ = bound;
      tightening_.succeed(work());
    }
    if (!engine_.propagate() || goes_on) return;
    next_tightening_ = 2 * engine_.work() + options_.first_turn;
    Board::Point point;
    for (const IntView& x : instance_.variables) point.push_back(instance_.relaxation->value(x));
    board_.set_relaxed(std::move(point));
  }

  Value plain_bound_ = 0;
  double noted_bound_ = -0x1p62;
  Momentum tightening_;
  std::int64_t next_tightening_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_relaxed_search(const Seat& seat) {
  Seat own = stable_only(seat);
  own.options.inprocess = own.options.vivify = 0;
  own.options.shaving = own.options.lower_bounding = 0;
  return std::make_unique<RelaxedSearch>(own);
}

}  // namespace lazuli

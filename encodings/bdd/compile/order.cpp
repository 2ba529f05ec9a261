#include "encodings/bdd/compile/order.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <set>

#include "lcg/base/sort.hpp"
#include "lcg/model/arguments.hpp"
#include "lcg/model/weighted_sum.hpp"

namespace lazuli::bdd {
namespace {

using Order = std::vector<std::size_t>;

constexpr int kGravityRounds = 30;
constexpr std::size_t kGreedyStarts = 8;

class OrderChooser {
 public:
  OrderChooser(const model::Model& model, const Layout& layout)
      : count_(layout.shown()), scopes_of_(count_), importance_(count_), bits_(count_) {
    const model::ExpressionPool& pool = model.expressions;
    for (const model::Constraint& constraint : model.constraints) {
      const auto* sum = std::get_if<model::Sum>(&constraint.data);
      const auto row = sum != nullptr ? model::excess(pool, *sum) : std::nullopt;
      Order scope = model::variables_in(
          pool, row ? weigh(pool, *row) : model::arguments(pool, constraint.data));
      std::erase_if(scope, [&](std::size_t x) { return x >= count_; });
      if (scope.size() < 2) continue;
      for (const std::size_t x : scope) scopes_of_[x].push_back(scopes_.size());
      scopes_.push_back(std::move(scope));
    }
    for (std::size_t x = 0; x < count_; ++x) {
      bits_[x] =
          std::log2(static_cast<double>(std::max<Value>(model.variables[x].domain.size(), 1)));
    }
  }

  Order run(const StopToken& stop) {
    Order given(count_);
    std::iota(given.begin(), given.end(), 0);
    // Where every row has every variable, all orders look alike; large coefficients first is best.
    Order best = given;
    sort_stably(best,
                [&](std::size_t a, std::size_t b) { return importance_[a] > importance_[b]; });
    const Order by_importance = best;
    double best_width = width(best);
    const auto consider = [&](const Order& order) {
      stop.poll();
      const double estimate = width(order);
      if (estimate >= best_width - 1e-9) return;
      best = order;
      best_width = estimate;
    };
    consider(given);
    const std::size_t starts = std::min(count_, kGreedyStarts);
    for (std::size_t i = 0; i < starts; ++i) consider(grow(i * count_ / starts, by_importance));
    for (Order order : {given, best}) {
      for (int round = 0; round < kGravityRounds; ++round) consider(order = gravitate(order));
    }
    return best;
  }

 private:
  /// Adds to the importance of the row's variables, and returns its terms that count.
  model::List weigh(const model::ExpressionPool& pool, const model::WeightedSum& row) {
    double total = 1;
    for (const auto& term : row.terms) total += std::abs(static_cast<double>(term.weight));
    model::List terms;
    for (const auto& [expr, weight] : row.terms) {
      if (weight != 0) terms.push_back(expr);
      if (!pool.is_variable(expr) || pool.variable_index(expr) >= count_) continue;
      importance_[pool.variable_index(expr)] += std::abs(static_cast<double>(weight)) / total;
    }
    return terms;
  }

  static std::vector<std::size_t> positions(const Order& order) {
    std::vector<std::size_t> position(order.size());
    for (std::size_t i = 0; i < order.size(); ++i) position[order[i]] = i;
    return position;
  }

  /// A cut needs no more bits than the variables above it that still matter, nor than those below
  /// it that are already involved, nor than a few for each constraint that crosses it. The estimate
  /// is a soft maximum of that over all cuts.
  [[nodiscard]] double width(const Order& order) const {
    const std::vector<std::size_t> position = positions(order);
    std::vector<std::array<double, 3>> change(count_ + 1);
    std::vector<std::size_t> first_met = position;
    std::vector<std::size_t> last_needed = position;
    for (const Order& scope : scopes_) {
      const auto [low, high] = std::minmax_element(
          scope.begin(), scope.end(), [&](auto a, auto b) { return position[a] < position[b]; });
      const double state_bits = std::max(bits_[*low], std::log2(static_cast<double>(scope.size())));
      change[position[*low]][0] += state_bits;
      change[position[*high]][0] -= state_bits;
      for (const std::size_t x : scope) {
        first_met[x] = std::min(first_met[x], position[*low]);
        last_needed[x] = std::max(last_needed[x], position[*high]);
      }
    }
    for (std::size_t x = 0; x < count_; ++x) {
      change[position[x]][1] += bits_[x];
      change[last_needed[x]][1] -= bits_[x];
      change[first_met[x]][2] += bits_[x];
      change[position[x]][2] -= bits_[x];
    }
    std::array<double, 3> open{};
    double total = 0;
    for (const auto& step : change) {
      for (std::size_t i = 0; i < open.size(); ++i) open[i] += step[i];
      total += std::pow(*std::min_element(open.begin(), open.end()), 4);
    }
    return std::log1p(total);
  }

  /// Takes next the variable that brings the open constraints closest to their end.
  [[nodiscard]] Order grow(std::size_t start, const Order& tie_break) const {
    const std::vector<std::size_t> rank = positions(tie_break);
    std::vector<double> pull(count_);
    std::vector<std::size_t> placed(scopes_.size());
    std::set<std::pair<double, std::size_t>> waiting;
    for (std::size_t x = 0; x < count_; ++x) waiting.emplace(0.0, rank[x]);
    Order order;
    for (std::size_t x = start; !waiting.empty();) {
      waiting.erase({-pull[x], rank[x]});
      order.push_back(x);
      for (const std::size_t scope : scopes_of_[x]) {
        // Only now and then, or a long constraint would take quadratic time.
        if (!std::has_single_bit(++placed[scope])) continue;
        for (const std::size_t other : scopes_[scope]) {
          if (waiting.erase({-pull[other], rank[other]}) == 0) continue;
          pull[other] +=
              static_cast<double>(placed[scope]) / static_cast<double>(scopes_[scope].size());
          waiting.emplace(-pull[other], rank[other]);
        }
      }
      if (!waiting.empty()) x = tie_break[waiting.begin()->second];
    }
    return order;
  }

  /// Moves each variable to the mean of the centres of its constraints.
  [[nodiscard]] Order gravitate(Order order) const {
    const std::vector<std::size_t> position = positions(order);
    std::vector<double> target(position.begin(), position.end());
    for (const Order& scope : scopes_) {
      double centre = 0;
      for (const std::size_t x : scope) centre += static_cast<double>(position[x]);
      for (const std::size_t x : scope) target[x] += centre / static_cast<double>(scope.size());
    }
    for (std::size_t x = 0; x < count_; ++x)
      target[x] /= static_cast<double>(scopes_of_[x].size() + 1);
    sort_stably(order, [&](std::size_t a, std::size_t b) { return target[a] < target[b]; });
    return order;
  }

  std::size_t count_;
  std::vector<Order> scopes_;
  std::vector<Order> scopes_of_;
  std::vector<double> importance_;  // Its share of the coefficients, summed over the rows.
  std::vector<double> bits_;
};

}  // namespace

std::vector<std::size_t> choose_order(const model::Model& model, const Layout& layout,
                                      const StopToken& stop) {
  return OrderChooser(model, layout).run(stop);
}

}  // namespace lazuli::bdd

// Finds a bounded, weighted sum of prices, where each price is an element of one list of constants
// and the indices differ. A sum may have several such groups, say one for each machine. They make
// one resourceCost, with their lists of prices end to end, so that their bounds add up.
#include <map>
#include <utility>

#include "encodings/presolve/finders.hpp"
#include "encodings/presolve/linear_statements.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::presolve {
namespace {

using model::Expr;

constexpr std::size_t kLeastPrices = 3;
/// What is found then stays within a multiple of the size of the elements.
constexpr int kUsesOfAPrice = 2;

/// The indices of one allDifferent that look up one list of prices.
struct Market {
  std::size_t all_different;
  Value start;
  std::vector<Value> prices;
  friend auto operator<=>(const Market&, const Market&) = default;
};

struct Price {
  Expr slot;
  std::size_t market;
  int uses = 0;
};

class ResourceCostFinder {
 public:
  explicit ResourceCostFinder(Rewrite& rewrite) : rewrite_(rewrite) {}

  void run() {
    collect_prices();
    if (prices_.size() < kLeastPrices) return;
    for (const LinearStatement& statement : LinearReader(rewrite_).statements()) {
      rewrite_.poll();
      try {
        if (!statement.origin) note_objective(statement.form);
        const bool turns = statement.is_equation && is_pushed_up(statement.form);
        find_in(statement.form.times(turns ? -1 : 1));
      } catch (const UnsupportedError&) {
        continue;  // Its numbers are too large for the propagator.
      }
    }
  }

 private:
  /// For each expression, the longest allDifferent or circuit that has it.
  [[nodiscard]] std::map<Expr, std::size_t> homes() const {
    std::vector<std::pair<std::size_t, const model::List*>> lists;
    rewrite_.each<model::AllDifferent>([&](std::size_t index, const model::AllDifferent& data) {
      if (data.except.empty()) lists.emplace_back(index, &data.list);
    });
    rewrite_.each<model::Circuit>([&](std::size_t index, const model::Circuit& circuit) {
      lists.emplace_back(index, &circuit.list);
    });
    sort_stably(lists,
                [](const auto& a, const auto& b) { return a.second->size() > b.second->size(); });
    std::map<Expr, std::size_t> homes;
    for (const auto& [index, list] : lists) {
      for (const Expr item : *list) homes.emplace(item, index);
    }
    return homes;
  }

  void collect_prices() {
    const std::map<Expr, std::size_t> home_of = homes();
    std::map<Market, std::size_t> numbers;
    rewrite_.each<model::Element>([&](std::size_t /*index*/, const model::Element& element) {
      const auto home = home_of.find(element.index);
      if (home == home_of.end() || element.condition.relation != model::Relation::Eq) return;
      Market market{home->second, element.start, {}};
      for (const Expr item : element.list) {
        const std::optional<Value> price = rewrite_.constant(item);
        if (!price) return;
        market.prices.push_back(*price);
      }
      const auto [entry, is_new] = numbers.emplace(market, markets_.size());
      if (is_new) markets_.push_back(std::move(market));
      prices_.emplace(element.condition.operand, Price{element.index, entry->second});
    });
  }

  void note_objective(const LinearForm& form) {
    for (const auto& [expr, weight] : form.terms) minimised_.emplace(expr, weight > 0);
  }

  /// Whether an equation's prices are worth bounding from above, and not from below: the objective
  /// wants their sum high, or says nothing and their weights are negative.
  [[nodiscard]] bool is_pushed_up(const LinearForm& form) const {
    Wide weights = 0;
    for (const auto& [expr, weight] : form.terms) {
      if (prices_.contains(expr)) {
        weights += weight;
      } else if (const auto goal = minimised_.find(expr); goal != minimised_.end()) {
        return goal->second == (weight > 0);
      }
    }
    return weights < 0;
  }

  /// In form <= 0.
  void find_in(const LinearForm& form) {
    std::map<std::size_t, LinearForm> groups;  // By market.
    LinearForm rest{{}, form.constant};
    for (const LinearForm::Term& term : form.terms) {
      const auto price = prices_.find(term.expr);
      const bool is_priced = price != prices_.end() && price->second.uses < kUsesOfAPrice;
      (is_priced ? groups[price->second.market] : rest).terms.push_back(term);
    }
    model::ResourceCost cost;
    std::size_t origin = 0;
    for (auto& [market, group] : groups) {
      if (group.terms.size() < kLeastPrices) {
        rest.terms.insert(rest.terms.end(), group.terms.begin(), group.terms.end());
        continue;
      }
      append(cost, markets_[market], std::move(group));
      origin = markets_[market].all_different;
    }
    if (cost.list.empty()) return;
    cost.condition = {model::Relation::Le, rest.times(-1).expression(rewrite_.pool())};
    rewrite_.add_implied(std::move(cost), origin);
  }

  void append(model::ResourceCost& cost, const Market& market, LinearForm group) {
    for (LinearForm::Term& term : group.terms) {
      Price& price = prices_.at(term.expr);
      ++price.uses;
      term.expr = price.slot;
    }
    group.normalize();  // Two prices may have one slot.
    const Value shift = narrow(Wide{std::ssize(cost.prices)} - market.start);
    for (const auto& [slot, weight] : group.terms) {
      cost.list.push_back(LinearForm{{{slot, 1}}, shift}.expression(rewrite_.pool()));
      cost.consumptions.push_back(weight);
    }
    cost.prices.insert(cost.prices.end(), market.prices.begin(), market.prices.end());
  }

  Rewrite& rewrite_;
  std::vector<Market> markets_;
  std::map<Expr, Price> prices_;
  std::map<Expr, bool> minimised_;  // The terms of the objective; false if it wants one high.
};

}  // namespace

void find_resource_cost(Rewrite& rewrite) { ResourceCostFinder(rewrite).run(); }

}  // namespace lazuli::presolve

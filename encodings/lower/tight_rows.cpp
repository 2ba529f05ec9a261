#include "encodings/lower/tight_rows.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "encodings/bdd/deep_stack.hpp"
#include "encodings/bdd/manager.hpp"
#include "lcg/base/sort.hpp"
#include "propagators/extensional/cost_diagram.hpp"

namespace lazuli::lower {
namespace {

constexpr std::size_t kMostRowsTried = 60;
/// A table of so many times the limit may be spent on trying rows.
constexpr std::size_t kRoomForTrying = 50;

class TightRows {
 public:
  TightRows(Builder& builder, const LinearSum& objective)
      : engine_(builder.engine),
        limit_(static_cast<std::size_t>(builder.options.cost_diagram_limit)),
        meter_{engine_.stop()} {
    for (const auto& [base, weight] : objective.terms()) {
      if (base.is_boolean()) paid_[base.lit().var()] = {base.lit(), weight};
    }
    std::vector<std::pair<double, LinearSum>> ranked;
    for (LinearSum row : builder.relations.boolean_rows()) {
      row.normalize(engine_);
      const double cost = row.terms().size() <= limit_ ? fractional_cost(row) : 0;
      if (cost > 0) ranked.emplace_back(-cost, std::move(row));
    }
    sort_stably(ranked, [](const auto& a, const auto& b) { return a.first < b.first; });
    ranked.resize(std::min(ranked.size(), kMostRowsTried));
    for (auto& entry : ranked) {
      for (const LinearSum::Term& term : entry.second.terms()) levels_[term.base.lit().var()] = 0;
      rows_.push_back(std::move(entry.second));
    }
    for (auto& [var, level] : levels_) {
      level = static_cast<std::uint32_t>(literals_.size());
      literals_.push_back(paid_.contains(var) ? paid_[var] : WeightedLiteral{Lit::of(var), 0});
      costs_.push_back({0, literals_.back().weight});
    }
  }

  /// Conjoins, from the dearest on, each row that raises the bound and keeps the size.
  bdd::Diagram conjoin() {
    bdd::Manager manager(static_cast<std::uint32_t>(literals_.size()), meter_);
    bdd::Diagram best = manager.extract(bdd::kOne);
    bdd::Ref root = bdd::kOne;
    Value bound = 0;
    for (const LinearSum& row : rows_) {
      if (manager.size() > kRoomForTrying * limit_) break;
      meter_.node_limit = manager.size() + 4 * limit_;
      try {
        const bdd::Ref both = manager.both(root, diagram_of(row, manager));
        bdd::Diagram trial = manager.extract(both);
        const Value raised = bdd::costs_below(trial, costs_)[trial.root];
        if (trial.size() > limit_ || raised <= bound) continue;
        best = std::move(trial);
        root = both;
        bound = raised;
      } catch (const bdd::TooLarge&) {
        continue;
      }
    }
    return best;
  }

  /// The levels that have nodes, with the long edges filled in.
  Diagram layered(const bdd::Diagram& diagram, std::vector<WeightedLiteral>& used) const {
    Diagram result{1, {}};
    std::map<bdd::Ref, std::uint32_t> layer{{diagram.root, 0}};
    while (layer.rbegin()->first != bdd::kOne) {
      const std::uint32_t level = diagram.nodes[layer.rbegin()->first].level;
      used.push_back(literals_[level]);
      std::vector<Diagram::Edge>& edges = result.layers.emplace_back();
      std::map<bdd::Ref, std::uint32_t> next;
      for (const auto& [ref, from] : layer) {
        for (const int bit : {0, 1}) {
          const bdd::Ref child = diagram.follow(ref, level, bit);
          if (child == bdd::kZero) continue;
          const auto [entry, is_new] = next.try_emplace(child, result.nodes);
          result.nodes += is_new ? 1 : 0;
          edges.push_back({from, bit, entry->second});
        }
      }
      layer = std::move(next);
    }
    return result;
  }

  [[nodiscard]] std::size_t levels() const { return literals_.size(); }

 private:
  /// What meeting the row costs if its literals may be fractions.
  [[nodiscard]] double fractional_cost(const LinearSum& row) const {
    auto excess = static_cast<double>(row.constant());
    std::vector<std::pair<double, double>> reliefs;  // The price of a unit, and the units.
    for (const auto& [base, weight] : row.terms()) {
      const auto paid = paid_.find(base.lit().var());
      if (paid == paid_.end() || paid->second.lit == base.lit()) continue;
      const auto units = static_cast<double>(weight);
      excess += units;
      reliefs.emplace_back(static_cast<double>(paid->second.weight) / units, units);
    }
    std::sort(reliefs.begin(), reliefs.end());
    double cost = 0;
    for (const auto& [price, units] : reliefs) {
      cost += price * std::clamp(excess, 0.0, units);
      excess -= units;
    }
    return cost;
  }

  bdd::Ref diagram_of(const LinearSum& row, bdd::Manager& manager) {
    std::vector<bdd::Manager::Summand> summands;
    for (const auto& [base, weight] : row.terms()) {
      const std::uint32_t level = levels_.at(base.lit().var());
      const bdd::Ref bit = manager.bit(level);
      summands.push_back(
          {literals_[level].lit == base.lit() ? bit : manager.negation(bit), weight});
    }
    return manager.sum_within(std::move(summands), static_cast<Value>(row.constant()),
                              {-kMaxValue, 0});
  }

  Engine& engine_;
  std::size_t limit_;
  bdd::Meter meter_;
  std::unordered_map<BoolVar, WeightedLiteral> paid_;
  std::vector<LinearSum> rows_;
  std::map<BoolVar, std::uint32_t> levels_;
  std::vector<WeightedLiteral> literals_;  // By level; its bit 1 is the one that costs.
  bdd::Costs costs_;
};

}  // namespace

void bound_by_tight_rows(Builder& builder, const LinearSum& objective, const IntView& cost) {
  Engine& engine = builder.engine;
  if (builder.relations.boolean_rows().empty() ||
      objective.max(engine) - objective.min(engine) > kMaxValue)
    return;
  TightRows rows(builder, objective);
  bdd::Diagram diagram{};
  bdd::with_deep_stack(rows.levels(), [&] { diagram = rows.conjoin(); });
  if (diagram.root == bdd::kZero) throw Infeasible();
  if (diagram.root == bdd::kOne) return;

  std::vector<WeightedLiteral> literals;
  Diagram layers = rows.layered(diagram, literals);
  LinearSum rest = objective;
  Value total = 0;
  for (const auto& [lit, weight] : literals) {
    rest.add(lit, -weight);
    total += weight;
  }
  const IntView part = engine.new_int(0, total);
  builder.relations.require(at_most(rest + part, cost));
  post_cost_diagram(engine, std::move(literals), std::move(layers), part);
}

}  // namespace lazuli::lower

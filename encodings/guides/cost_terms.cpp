#include <algorithm>
#include <map>
#include <set>

#include "encodings/guides/guides.hpp"
#include "propagators/arithmetic/linear.hpp"

namespace lazuli::guides {
namespace {

constexpr int kDeepestExpansion = 4;

class Expander {
 public:
  Expander(const Engine& engine, const lower::Sketch& sketch) : engine_(engine) {
    for (const auto& [condition, sum] : sketch.rows) {
      for (const LinearSum::Term& term : sum.terms()) {
        if (!term.base.is_boolean() && engine.is_true(condition))
          rows_below_[(-term.base).var().code].push_back(&sum);
      }
    }
  }

  LinearSum expand(const LinearSum& objective) {
    LinearSum expanded = narrow(objective.constant());
    for (const auto& [x, weight] : objective.terms()) {
      const std::optional<LinearSum> below = sum_below(x, objective.terms().size() == 1);
      if (below) gone_.insert(x.variable_key());
      expanded.add(below.value_or(x), weight);
    }
    expanded.normalize(engine_);
    return expanded;
  }

 private:
  std::optional<LinearSum> sum_below(const IntView& x, bool is_whole_objective) {
    if (x.is_boolean()) return std::nullopt;
    std::vector<const LinearSum*> rows = rows_below_[x.var().code];
    std::erase_if(rows, [this](const LinearSum* row) {
      return std::ranges::any_of(row->terms(), [this](const LinearSum::Term& term) {
        return gone_.contains(term.base.variable_key());
      });
    });
    if (rows.size() != 1) return std::nullopt;
    LinearSum below = *rows[0] + x;
    below.normalize(engine_);
    const bool loses = below.min(engine_) < engine_.lb(x) && !is_whole_objective;
    if (loses || below.terms().size() >= rows[0]->terms().size()) return std::nullopt;
    return below;
  }

  const Engine& engine_;
  std::map<std::uint32_t, std::vector<const LinearSum*>> rows_below_;  // By a variable's code.
  std::set<std::uint32_t> gone_;
};

}  // namespace

CostTerms cost_terms_of(Engine& engine, const lower::Sketch& sketch) {
  LinearSum objective = sketch.objective;
  objective.normalize(engine);
  Expander expander(engine, sketch);
  for (int depth = 0; depth < kDeepestExpansion; ++depth) objective = expander.expand(objective);
  CostTerms result{{}, objective.constant(), {}};
  for (const auto& [x, weight] : objective.terms()) {
    if (x.is_boolean()) engine.keep(x.lit());
    result.terms.push_back({x, weight});
  }
  result.add = [&engine](const IntView& a, const IntView& b) {
    const IntView total = engine.new_int(checked_add(engine.lb(a), engine.lb(b)),
                                         checked_add(engine.ub(a), engine.ub(b)));
    if (total.is_boolean()) engine.keep(total.lit());
    post_linear(engine, LinearSum(a) + b - total);
    return total;
  };
  return result;
}

}  // namespace lazuli::guides

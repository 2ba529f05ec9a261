// Repairs one violated row at a time, by the move that does most for the weighted violation of all
// rows. Where no move helps, the violated rows gain weight. Clauses are rows too.
#include <algorithm>
#include <cmath>
#include <map>

#include "encodings/guides/guides.hpp"
#include "lcg/base/random.hpp"

namespace lazuli::guides {
namespace {

constexpr std::int64_t kMostWalkedLiterals = 3'000'000;
constexpr std::size_t kMostMovesTried = 24;
constexpr std::size_t kMostRowsWeighted = 16;

class LocalSearch : public Advisor {
 public:
  LocalSearch(Engine& engine, const lower::Sketch& sketch, const Instance& instance,
              std::uint64_t seed)
      : engine_(engine), random_(seed) {
    if (!instance.costs.empty()) cost_ = instance.costs[0];
    for (const auto& [condition, sum] : sketch.rows) add_row(condition, sum);
    for (const std::vector<Lit>& clique : sketch.cliques) add_row(kTrue, total(clique, 1) - 1);
    engine.clauses().visit_lasting(
        [this](std::span<const Lit> clause) { add_row(kTrue, total(clause, -1) + 1); });
    if (cost_) add_row(kTrue, sketch.objective, true);
    // At its highest, the cost is out of the way of the objective.
    for (Variable& variable : variables_) {
      if (is_cost(variable))
        variable.value = cost_->base() == variable.x ? variable.range.max : variable.range.min;
    }
    recount();
  }

  std::vector<Atom> advise(std::int64_t ticks) override {
    std::vector<Atom> atoms;
    for (work_ = 0; work_ < ticks;) {
      if (++steps_ % 1024 == 0) engine_.poll();
      if (!violated_.empty()) {
        repair(rows_[violated_[random_.below(violated_.size())]]);
        continue;
      }
      if (!limit_row_ && std::exchange(has_advised_, true)) break;
      atoms.clear();
      for (const Variable& variable : variables_) {
        if (!is_cost(variable)) atoms.push_back(variable.x == variable.value);
      }
      work_ += std::ssize(variables_) / 2 + 1;
      if (limit_row_) demand_better();
    }
    return atoms;
  }

  void hear_of(const Engine& engine) override {
    if (!limit_row_) return;
    for (Variable& variable : variables_) {
      if (!is_cost(variable) || !is_cost_apart_) variable.value = engine.lb(variable.x);
    }
    recount();
    demand_better();
  }

 private:
  /// Its weight times the value of a variable, or times the truth of an atom about it.
  struct Term {
    std::uint32_t owner;  // A variable in a row's list, and a row in a variable's.
    double weight;
    Atom::Kind kind;  // Boolean stands for the value itself.
    bool is_negated;
    Value threshold;

    [[nodiscard]] double at(Value value) const {
      if (kind == Atom::Kind::Boolean) return weight * static_cast<double>(value);
      const bool holds = kind == Atom::Kind::AtLeast ? value >= threshold : value == threshold;
      return holds != is_negated ? weight : 0;
    }
  };
  struct Variable {
    IntView x;
    Interval range;
    Value value;
    std::vector<Term> terms{};  // Those of one row stand together.
    std::int64_t moved_at = -100;
  };
  /// The terms and the constant sum to at most 0.
  struct Row {
    std::vector<Term> terms;
    double constant;
    double unit;  // Of its violation.
    double sum = 0;
    double weight = 1;
    bool is_objective = false;
    std::int32_t place = -1;  // In violated_.

    [[nodiscard]] double penalty(double total) const {
      if (is_objective) return weight * total / unit;  // Every gain counts.
      return total <= 1e-6 ? 0 : weight * (total / unit + 0.2);
    }
  };

  static LinearSum total(std::span<const Lit> literals, Value weight) {
    LinearSum sum;
    for (const Lit lit : literals) sum.add(lit, weight);
    return sum;
  }

  [[nodiscard]] bool is_cost(const Variable& variable) const {
    return cost_ && variable.x.variable_key() == cost_->variable_key();
  }

  void demand_better() {
    Row& limit = rows_[*limit_row_];
    limit.constant += 1 - limit.sum;
    set_sum(static_cast<std::uint32_t>(*limit_row_), 1);
  }

  std::uint32_t variable_of(const IntView& x) {
    const auto [entry, is_new] = by_key_.try_emplace(x.variable_key(), variables_.size());
    const Interval range{engine_.lb(x), engine_.ub(x)};
    if (is_new)
      variables_.push_back(
          {x, range, engine_.next_value(x, std::clamp<Value>(0, range.min, range.max))});
    return entry->second;
  }

  void add_term(Row& row, const IntView& base, double weight) {
    Atom atom = base.is_boolean() ? engine_.domains().meaning(base.lit()) : kTrue;
    if (atom.is_boolean()) {
      const bool is_negated = base.is_boolean() ? base.lit().negated() : base.var().is_twin();
      if (is_negated && base.is_boolean()) row.constant += weight;
      row.terms.push_back({variable_of(is_negated ? (-base).base() : base),
                           is_negated ? -weight : weight, atom.kind(), false, 0});
      return;
    }
    const bool is_negated = atom.var().is_twin() || atom.kind() == Atom::Kind::NotEqual;
    if (is_negated) atom = ~atom;
    row.terms.push_back(
        {variable_of(IntView(atom.var())), weight, atom.kind(), is_negated, atom.value()});
  }

  void add_row(Lit condition, LinearSum sum, bool is_limit = false) {
    sum.normalize(engine_);
    const auto excess = static_cast<double>(sum.max(engine_));
    if (sum.terms().empty() || engine_.is_false(condition) || (excess <= 0 && !is_limit)) return;
    Row row{{}, static_cast<double>(sum.constant()), 0};
    for (const auto& [base, weight] : sum.terms()) {
      add_term(row, base, static_cast<double>(weight));
      row.unit += static_cast<double>(weight) / static_cast<double>(sum.terms().size());
    }
    if (!engine_.is_true(condition)) add_term(row, IntView(~condition), -excess);
    if (is_limit) {
      limit_row_ = rows_.size();
      row.constant -= excess;
      row.is_objective = true;
      is_cost_apart_ = std::ranges::none_of(sum.terms(), [&](const LinearSum::Term& term) {
        return term.base.variable_key() == cost_->variable_key();
      });
    }
    for (Term term : row.terms)
      variables_[std::exchange(term.owner, rows_.size())].terms.push_back(term);
    rows_.push_back(std::move(row));
  }

  void set_sum(std::uint32_t index, double sum) {
    Row& row = rows_[index];
    row.sum = sum;
    if (sum > 1e-6 && row.place < 0) {
      row.place = static_cast<std::int32_t>(violated_.size());
      violated_.push_back(index);
    } else if (sum <= 1e-6 && row.place >= 0) {
      rows_[violated_.back()].place = row.place;
      violated_[std::exchange(row.place, -1)] = violated_.back();
      violated_.pop_back();
    }
  }

  void recount() {
    for (std::uint32_t index = 0; index < rows_.size(); ++index) {
      double sum = rows_[index].constant;
      for (const Term& term : rows_[index].terms) sum += term.at(variables_[term.owner].value);
      set_sum(index, sum);
    }
  }

  /// Calls `visit` with each row of a variable and its sum after a move.
  template <class Visit>
  void after_move(const Variable& variable, Value value, Visit visit) {
    work_ += 2 + std::ssize(variable.terms);
    for (auto term = variable.terms.begin(); term != variable.terms.end();) {
      const std::uint32_t row = term->owner;
      double change = 0;
      for (; term != variable.terms.end() && term->owner == row; ++term)
        change += term->at(value) - term->at(variable.value);
      if (change != 0) visit(row, rows_[row].sum + change);
    }
  }

  /// A value that lowers the term, and mends the row if it can; else the variable's own.
  Value mending_value(const Term& term, double excess) {
    const auto& [min, max] = variables_[term.owner].range;
    const Value own = variables_[term.owner].value;
    Value value = term.threshold;
    if (term.kind == Atom::Kind::Boolean) {
      const double steps = std::min(std::ceil(excess / std::abs(term.weight) - 1e-9), 0x1p60);
      value = own + static_cast<Value>(term.weight > 0 ? -steps : steps);
    } else if (term.kind == Atom::Kind::AtLeast) {
      value -= own >= value ? 1 : 0;
    } else if (own == value) {
      value = random_.between(min, max);
    }
    value = std::clamp(value, min, max);
    const IntView& x = variables_[term.owner].x;
    if (!x.is_boolean()) {
      const Domain& domain = engine_.domains().initial(x.var());
      value = value < own ? domain.floor(value) : domain.ceiling(value);
    }
    return term.at(value) < term.at(own) ? value : own;
  }

  void repair(const Row& row) {
    std::optional<std::pair<std::uint32_t, Value>> best;
    double best_gain = -std::numeric_limits<double>::infinity();
    std::size_t tried = 0;
    const std::size_t first = random_.below(row.terms.size());
    for (std::size_t k = 0; k < row.terms.size() && tried < kMostMovesTried; ++k, ++work_) {
      const Term& term = row.terms[(first + k) % row.terms.size()];
      const Variable& variable = variables_[term.owner];
      const Value value = mending_value(term, row.sum);
      if (value == variable.value || steps_ - variable.moved_at < 3) continue;
      ++tried;
      double gain = 1e-9 * static_cast<double>(steps_ - variable.moved_at);
      after_move(variable, value, [&](std::uint32_t other, double sum) {
        gain += rows_[other].penalty(rows_[other].sum) - rows_[other].penalty(sum);
      });
      if (gain > best_gain) best = {term.owner, value};
      best_gain = std::max(best_gain, gain);
    }
    work_ += 10;
    if (best_gain < 1e-3) {
      for (std::size_t k = 0; k < std::min(violated_.size(), kMostRowsWeighted); ++k) {
        Row& other = rows_[violated_[(steps_ + k) % violated_.size()]];
        // The objective waits until the constraints hold.
        other.weight += !other.is_objective || violated_.size() == 1 ? 1 : 0;
      }
      if (!best || !random_.one_in(4)) return;
    }
    Variable& variable = variables_[best->first];
    after_move(variable, best->second,
               [this](std::uint32_t other, double sum) { set_sum(other, sum); });
    variable.value = best->second;
    variable.moved_at = steps_;
  }

  const Engine& engine_;
  Random random_;
  std::optional<IntView> cost_;
  std::map<std::uint32_t, std::uint32_t> by_key_;
  std::vector<Variable> variables_;
  std::vector<Row> rows_;
  std::vector<std::uint32_t> violated_;
  std::optional<std::size_t> limit_row_;  // Keeps the cost below the best.
  bool is_cost_apart_ = false;
  bool has_advised_ = false;
  std::int64_t steps_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace

std::shared_ptr<Advisor> make_local_search(Engine& engine, const lower::Sketch& sketch,
                                           const Instance& instance, std::uint64_t seed) {
  if (!lower::is_linear(engine) || engine.clauses().added_literals() > kMostWalkedLiterals)
    return nullptr;
  engine.spend(10 * engine.clauses().added_literals());
  return std::make_shared<LocalSearch>(engine, sketch, instance, seed);
}

}  // namespace lazuli::guides

// Linear constraints narrow the domains. Then those go that the domains or another one imply, and
// the coefficients of the others are cut down to what can matter.
#include <algorithm>
#include <memory_resource>
#include <unordered_map>

#include "encodings/presolve/ranges.hpp"
#include "encodings/reduce/reduction.hpp"

namespace lazuli::reduce {
namespace {

using presolve::LinearForm;
using presolve::LinearStatement;

constexpr int kMostSweeps = 8;

/// Hashes and compares statements by their terms alone.
struct ByTerms {
  std::size_t operator()(const LinearStatement* statement) const {
    std::uint64_t hash = 0;
    for (const auto& [expr, weight] : statement->form.terms)
      hash = ((hash + expr.id) * 0x9e3779b97f4a7c15 + weight) * 0x9e3779b97f4a7c15;
    return hash;
  }
  bool operator()(const LinearStatement* a, const LinearStatement* b) const {
    return a->form.terms == b->form.terms;
  }
};

class Tightener {
 public:
  explicit Tightener(Reduction& reduction)
      : reduction_(reduction), bounds_(reduction.bounds()), ranges_(reduction.pool, bounds_) {}

  std::int64_t run() {
    const std::vector<LinearStatement> statements = reduction_.statements();
    for (int sweep = 0; sweep < kMostSweeps && !reduction_.is_infeasible; ++sweep) {
      const std::int64_t before = changes_;
      for (const LinearStatement& statement : statements) {
        reduction_.stop.poll();
        narrow_by(statement.form, 1);
        if (statement.is_equation) narrow_by(statement.form, -1);
      }
      if (changes_ == before) break;
    }
    for (const LinearStatement& statement : statements) {
      reduction_.stop.poll();
      if (!reduction_.is_infeasible) weigh(statement);
    }
    reduction_.commit();
    return changes_;
  }

 private:
  Interval range_of(model::Expr expr) {
    const model::ExpressionPool& pool = reduction_.pool;
    return pool.is_variable(expr) ? bounds_[pool.variable_index(expr)] : ranges_.of(expr);
  }

  /// Of the form times a sign. Nothing if a term is too wide to be sure of.
  std::optional<Wide> least(const LinearForm& form, Value sign) {
    Wide total = sign * form.constant;
    for (const auto& [expr, weight] : form.terms) {
      const Interval range = range_of(expr);
      if (std::max(-range.min, range.max) > presolve::kUsefulBound) return std::nullopt;
      total += Wide{sign * weight} * (sign * weight > 0 ? range.min : range.max);
      if (total >> 120 != 0 && total >> 120 != -1) return std::nullopt;
    }
    return total;
  }

  void narrow_by(const LinearForm& form, Value sign) {
    const std::optional<Wide> min = least(form, sign);
    if (!min) return;
    reduction_.is_infeasible |= *min > 0;
    for (const auto& [expr, weight] : form.terms) {
      const Interval range = range_of(expr);
      if (*min > 0 || !reduction_.pool.is_variable(expr) ||
          Wide{std::abs(weight)} * (range.max - range.min) <= -*min)
        continue;
      const auto room = static_cast<Value>(-*min / std::abs(weight));
      const std::size_t variable = reduction_.pool.variable_index(expr);
      reduction_.restrict(variable, sign * weight > 0 ? Domain(range.min, range.min + room)
                                                      : Domain(range.max - room, range.max));
      bounds_[variable] = {reduction_.domain_of(expr).min(), reduction_.domain_of(expr).max()};
      ++changes_;
    }
  }

  void drop(std::size_t constraint) {
    reduction_.drop(constraint);
    ++changes_;
  }

  void weigh(const LinearStatement& statement) {
    const LinearForm& form = statement.form;
    const std::optional<Wide> minus_max = least(form, -1);
    if (minus_max && *minus_max >= 0 && (!statement.is_equation || least(form, 1) == 0))
      return drop(*statement.origin);
    const auto [entry, is_new] = by_terms_.try_emplace(&statement, &statement);
    const LinearStatement*& twin = entry->second;
    if (!is_new && implies(*twin, statement)) return drop(*statement.origin);
    if (!is_new && implies(statement, *twin)) drop(*std::exchange(twin, &statement)->origin);
    if (minus_max && !statement.is_equation && *minus_max > -kMaxValue)
      clip(statement, static_cast<Value>(-*minus_max));
  }

  /// They have the same terms.
  static bool implies(const LinearStatement& a, const LinearStatement& b) {
    if (b.is_equation) return a.is_equation && a.form.constant == b.form.constant;
    return a.form.constant >= b.form.constant;
  }

  /// A flag that makes up for the greatest excess by itself needs no larger weight than that.
  void clip(const LinearStatement& statement, Value excess) {
    const auto is_flag = [this](const LinearForm::Term& term) {
      return reduction_.is_flag(term.expr);
    };
    const auto is_heavy = [&](const LinearForm::Term& term) {
      return std::abs(term.weight) > excess;
    };
    const LinearForm& form = statement.form;
    if (!std::ranges::all_of(form.terms, is_flag) || std::ranges::none_of(form.terms, is_heavy))
      return;
    model::Sum sum{{}, {}, {model::Relation::Le}};
    Wide limit = -excess;
    for (const auto& [expr, weight] : form.terms) {
      const Value clipped = std::clamp(weight, -excess, excess);
      sum.list.push_back(expr);
      sum.coefficients.push_back(reduction_.pool.constant(clipped));
      limit += std::max<Value>(clipped, 0);
    }
    if (saturate(limit) != limit || std::abs(saturate(limit)) > kMaxValue) return;
    sum.condition.operand = reduction_.pool.constant(static_cast<Value>(limit));
    reduction_.model.constraints[*statement.origin].data = std::move(sum);
    ++changes_;
  }

  Reduction& reduction_;
  std::vector<Interval> bounds_;
  presolve::Ranges ranges_;
  std::pmr::monotonic_buffer_resource arena_;  // So that a stop frees the map at once.
  /// The strongest statement so far with the terms of the key.
  std::pmr::unordered_map<const LinearStatement*, const LinearStatement*, ByTerms, ByTerms>
      by_terms_{&arena_};
  std::int64_t changes_ = 0;
};

}  // namespace

std::int64_t tighten(Reduction& reduction) { return Tightener(reduction).run(); }

}  // namespace lazuli::reduce

// Which value to try first.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// In falling order of authority: what the current style says; the target, which is the longest
/// trail without a conflict since the last rephasing; the value that a variable last had; the end
/// that the objective prefers; false, or the low end.
class Phases {
 public:
  explicit Phases(const Engine& engine) : engine_(engine) {}

  /// Adds a Boolean, or forgets the past of one that is reused.
  void reset(BoolVar var);
  /// The objective would like this view to be low.
  void add_cost(const IntView& x);
  void save(Lit lit) { saved_[lit.var()] = phase_of(lit); }
  /// Offers the first `length` literals of the trail as a target.
  void offer_target(std::uint32_t length);
  /// Adopts the current complete assignment.
  void follow_solution();
  /// The same for the variables that the atoms fix.
  void follow(std::span<const Atom> equalities);
  /// Moves on to the next style, and returns whether that can make any difference.
  bool change_style();
  /// Starts afresh from, in turn, the best trail, the preferred values, and their opposites.
  void rephase();

  [[nodiscard]] Lit choose(BoolVar var, bool use_target) const;
  /// The value of a variable in the best solution, if the style is to follow that.
  [[nodiscard]] std::optional<Value> solution_value(IntVar var) const;
  [[nodiscard]] bool prefers_high(IntVar var) const { return wish(IntView(var)) == Truth::True; }

 private:
  enum class Style : std::uint8_t {
    Optimistic,  ///< The objective's terms at their best end, and the rest as in the best solution.
    NearBest,    ///< Everything as in the best solution.
    Free,        ///< Neither.
  };

  /// True if the objective wants the variable of this view, not its negation, to be high.
  [[nodiscard]] Truth wish(const IntView& x) const {
    return x.variable_key() < wishes_.size() ? wishes_[x.variable_key()] : Truth::Unknown;
  }
  [[nodiscard]] Truth wish(BoolVar var) const;
  static Truth phase_of(Lit lit) { return lit.negated() ? Truth::False : Truth::True; }
  [[nodiscard]] std::optional<bool> in_solution(BoolVar var) const;

  const Engine& engine_;
  std::vector<Truth> saved_;
  std::vector<Truth> target_;
  std::vector<Truth> best_;
  std::vector<Truth> wishes_;  // By IntView::variable_key.
  Style style_ = Style::Optimistic;
  std::uint32_t target_length_ = 0;
  std::uint32_t best_length_ = 0;
  std::int64_t rephasings_ = 0;
  std::vector<bool> solution_;          // By Boolean variable.
  std::vector<Value> solution_values_;  // By integer variable.
};

}  // namespace lazuli

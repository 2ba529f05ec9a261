// Which value to try first.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// In falling order of authority: the best solution; the target, which is the longest trail
/// without a conflict since the last rephasing; the value that a variable last had; the model's
/// preference.
class Phases {
 public:
  explicit Phases(const Engine& engine) : engine_(engine) {}

  /// Adds a Boolean, or forgets the past of one that is reused.
  void reset(BoolVar var);
  /// Makes the low end of a view its preferred end.
  void prefer_low(const IntView& x);
  void save(Lit lit) { saved_[lit.var()] = phase_of(lit); }
  /// Offers the first `length` literals of the trail as a target.
  void offer_target(std::uint32_t length);
  /// Adopts the current complete assignment.
  void follow_solution();
  [[nodiscard]] bool has_solution() const { return !solution_.empty(); }
  /// Starts afresh from, in turn, the best trail, the preferred values, and their opposites.
  void rephase();

  [[nodiscard]] Lit choose(BoolVar var, bool use_target) const;
  /// The value of a view in the best solution.
  [[nodiscard]] std::optional<Value> solution_value(const IntView& x) const;
  [[nodiscard]] bool prefers_high(IntVar var) const {
    return var.index() < high_.size() && high_[var.index()];
  }

 private:
  static Truth phase_of(Lit lit) { return lit.negated() ? Truth::False : Truth::True; }
  [[nodiscard]] std::optional<bool> in_solution(BoolVar var) const;
  [[nodiscard]] bool preferred(BoolVar var) const;

  const Engine& engine_;
  std::vector<Truth> saved_;
  std::vector<Truth> target_;
  std::vector<Truth> best_;
  std::vector<bool> prefers_true_;
  std::vector<bool> high_;  // By integer variable.
  std::uint32_t target_length_ = 0;
  std::uint32_t best_length_ = 0;
  std::int64_t rephasings_ = 0;
  std::vector<bool> solution_;          // By Boolean variable.
  std::vector<Value> solution_values_;  // By integer variable.
};

}  // namespace lazuli

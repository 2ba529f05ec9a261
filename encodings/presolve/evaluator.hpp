// Runs one small expression on many assignments. The checker has an evaluator of its own.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lcg/model/expression.hpp"

namespace lazuli {

class Evaluator {
 public:
  /// Nothing if the expression has more than `max_variables` variables, or very many nodes.
  static std::optional<Evaluator> compile(const model::ExpressionPool& pool, model::Expr root,
                                          std::size_t max_variables);

  /// The indices of its variables.
  [[nodiscard]] const std::vector<std::size_t>& variables() const { return variables_; }
  [[nodiscard]] std::size_t size() const { return steps_.size(); }
  /// Whether it needs more than sums, comparisons and connectives.
  [[nodiscard]] bool is_nonlinear() const { return nonlinear_; }

  /// Takes a value for each of variables(). Throws UnsupportedError if a number leaves the range.
  std::optional<Value> evaluate(std::span<const Value> values);
  bool holds(std::span<const Value> values) { return evaluate(values).value_or(0) != 0; }

 private:
  struct Step {
    model::Expr expr;
    model::Op op;
    Value payload;  // A constant, or a place in variables_.
    std::vector<std::uint32_t> operands;
  };

  std::optional<std::uint32_t> add_step(const model::ExpressionPool& pool, model::Expr expr,
                                        std::size_t depth);

  std::vector<Step> steps_;
  std::vector<std::size_t> variables_;
  std::size_t max_variables_ = 0;
  bool nonlinear_ = false;
  std::vector<Value> results_;
  std::vector<Value> operands_;
};

}  // namespace lazuli

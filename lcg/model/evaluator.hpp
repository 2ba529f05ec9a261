// The value of an expression under an assignment. Part of the checker: no solving code may use it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lcg/model/model.hpp"

namespace lazuli::model {

/// Computes each expression at most once, and only when it is needed.
class Evaluator {
 public:
  /// Both must outlive the evaluator and stay as they are.
  Evaluator(const ExpressionPool& pool, const Assignment& assignment)
      : pool_(pool), assignment_(assignment), results_(pool.size()) {}

  [[nodiscard]] const ExpressionPool& pool() const { return pool_; }

  /// Nothing if the expression has no value. Throws UnsupportedError if it is out of range.
  std::optional<Value> value(Expr expr);

 private:
  struct Result {
    bool known = false;
    std::optional<Value> value;
  };

  std::optional<Value> compute(Expr expr);
  bool is_true(Expr expr) { return value(expr).value_or(0) != 0; }
  bool connective(Op op, std::span<const Expr> operands);

  const ExpressionPool& pool_;
  const Assignment& assignment_;
  std::vector<Result> results_;
};

/// The number of different values.
std::size_t count_distinct(std::vector<Value> values);

}  // namespace lazuli::model

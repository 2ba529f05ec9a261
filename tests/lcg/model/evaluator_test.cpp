#include "lcg/model/evaluator.hpp"

#include <catch2/catch.hpp>

namespace lazuli::model {
namespace {

std::optional<Value> value_of(const ExpressionPool& pool, Expr expr) {
  const Assignment none;
  return Evaluator(pool, none).value(expr);
}

std::optional<Value> apply(Op op, const std::vector<Value>& values) {
  ExpressionPool pool;
  List operands;
  for (const Value value : values) operands.push_back(pool.constant(value));
  return value_of(pool, pool.apply(op, operands));
}

TEST_CASE("equal expressions are stored once") {
  ExpressionPool pool;
  const Expr first = pool.apply(Op::Sub, {pool.variable(0), pool.constant(0)});
  for (Value filler = 1; filler < 1000; ++filler) pool.constant(filler);
  CHECK(pool.apply(Op::Sub, {pool.variable(0), pool.constant(0)}) == first);
  CHECK(pool.apply(Op::Sub, {pool.constant(0), pool.variable(0)}) != first);
}

TEST_CASE("division rounds towards zero") {
  CHECK(apply(Op::Div, {-7, 2}) == -3);
  CHECK(apply(Op::Mod, {-7, 2}) == -1);
  CHECK(apply(Op::Mod, {7, -2}) == 1);
  CHECK(!apply(Op::Div, {1, 0}));
  CHECK(!apply(Op::Mod, {1, 0}));
}

TEST_CASE("powers take any exponent") {
  CHECK(apply(Op::Pow, {2, -1}) == 0);
  CHECK(apply(Op::Pow, {-1, -3}) == -1);
  CHECK(apply(Op::Pow, {1, kMaxValue}) == 1);
  CHECK(apply(Op::Pow, {0, kMaxValue}) == 0);
  CHECK(apply(Op::Pow, {0, 0}) == 1);
  CHECK(apply(Op::Pow, {-2, 3}) == -8);
  CHECK(apply(Op::Pow, {2, 60}) == kMaxValue);
  CHECK(!apply(Op::Pow, {0, -1}));
  CHECK_THROWS_AS(apply(Op::Pow, {2, kMaxValue}), UnsupportedError);
}

TEST_CASE("only a result that is out of range is refused") {
  CHECK(apply(Op::Add, {kMaxValue, kMaxValue, -kMaxValue}) == kMaxValue);
  CHECK(apply(Op::Mul, {kMaxValue, kMaxValue, 0}) == 0);
  CHECK_THROWS_AS(apply(Op::Mul, {kMaxValue, 16}), UnsupportedError);
  CHECK_THROWS_AS(apply(Op::Dist, {kMaxValue, -1}), UnsupportedError);
}

TEST_CASE("operators with many operands") {
  CHECK(apply(Op::Add, {}) == 0);
  CHECK(apply(Op::Mul, {}) == 1);
  CHECK(apply(Op::And, {}) == 1);
  CHECK(apply(Op::Or, {}) == 0);
  CHECK(apply(Op::In, {3}) == 0);
  CHECK(apply(Op::NotIn, {3, 1, 3}) == 0);
  CHECK(apply(Op::Ne, {1, 2, 1}) == 0);
  CHECK(apply(Op::Eq, {2, 2, 3}) == 0);
  CHECK(apply(Op::Xor, {1, 5, -1}) == 1);
  CHECK(apply(Op::Iff, {0, 0, 0}) == 1);
  CHECK(apply(Op::Iff, {0, 0, 1}) == 0);
  CHECK(apply(Op::NValues, {4, 1, 4}) == 2);
}

TEST_CASE("the nearest predicate takes a missing value as false") {
  ExpressionPool pool;
  const Expr zero = pool.constant(0);
  const Expr one = pool.constant(1);
  const Expr missing = pool.apply(Op::Div, {one, zero});
  CHECK(!value_of(pool, pool.apply(Op::Mul, {zero, missing})));
  CHECK(value_of(pool, pool.apply(Op::Ne, {missing, one})) == 0);
  CHECK(value_of(pool, pool.apply(Op::NotIn, {missing, one})) == 0);
  CHECK(value_of(pool, pool.apply(Op::Not, {missing})) == 1);
  CHECK(value_of(pool, pool.apply(Op::If, {one, one, missing})) == 1);
  CHECK(value_of(pool, pool.apply(Op::If, {missing, one, zero})) == 0);
  CHECK(!value_of(pool, pool.apply(Op::If, {zero, one, missing})));
}

TEST_CASE("a shared subexpression is computed once") {
  ExpressionPool pool;
  Expr expr = pool.constant(3);
  for (int level = 0; level < 200; ++level) expr = pool.apply(Op::Max, {expr, expr});
  CHECK(value_of(pool, expr) == 3);
}

}  // namespace
}  // namespace lazuli::model

// Product, division, modulo and power.
#include <catch2/catch.hpp>
#include <string>
#include <utility>

#include "propagators/arithmetic/division.hpp"
#include "propagators/arithmetic/modulo.hpp"
#include "propagators/arithmetic/power.hpp"
#include "propagators/arithmetic/product.hpp"
#include "tests/support/harness/harness.hpp"
#include "tests/support/harness/workbench.hpp"

namespace lazuli::harness {
namespace {

constexpr Value kBillion = 1'000'000'000;
constexpr Interval kAll{-kMaxValue, kMaxValue};

using Post = void (*)(Engine&, IntView, IntView, IntView);
using Meaning = bool (*)(Value, Value, Value);

bool is_product(Value x, Value y, Value z) { return Wide{x} * y == z; }
bool is_quotient(Value x, Value y, Value z) { return y != 0 && x / y == z; }
bool is_remainder(Value x, Value y, Value z) { return y != 0 && x % y == z; }

bool is_power(Value x, Value y, Value z) {
  if (x == 0) return y >= 0 && z == (y == 0 ? 1 : 0);
  if (x == 1 || x == -1) return z == (y % 2 == 0 ? 1 : x);
  if (y < 0) return z == 0;
  for (; y > 0; --y, z /= x) {
    if (z == 0 || z % x != 0) return false;
  }
  return z == 1;
}

std::string fault_of(Post post, Meaning meaning, Interval xs, Interval ys, Interval zs,
                     Consistency consistency = Consistency::None, int cases = 300) {
  const auto constraint = [=](Case& draw) {
    const IntView x = draw.integer(xs.min, xs.max);
    const IntView y = draw.integer(ys.min, ys.max);
    const IntView z = draw.integer(zs.min, zs.max);
    return Constraint{[=](const Assignment& v) { return meaning(v(x), v(y), v(z)); },
                      [=](Engine& engine) { post(engine, x, y, z); }, consistency};
  };
  return find_fault(constraint, {.cases = cases});
}

std::string fault_of_square(Interval xs, Interval zs, Consistency consistency) {
  return find_fault([=](Case& draw) {
    const IntView x = draw.integer(xs.min, xs.max);
    const IntView z = draw.integer(zs.min, zs.max);
    const Value sign = draw.random().one_in(3) ? -1 : 1;
    return Constraint{[=](const Assignment& v) { return is_product(v(x), sign * v(x), v(z)); },
                      [=](Engine& engine) { post_product(engine, x, sign > 0 ? x : -x, z); },
                      consistency};
  });
}

/// Three variables under one constraint.
struct Ternary : Workbench {
  Ternary(Post post, Interval xs, Interval ys, Interval zs)
      : x(integer(xs.min, xs.max)), y(integer(ys.min, ys.max)), z(integer(zs.min, zs.max)) {
    post(engine(), x, y, z);
  }
  std::int64_t solutions() { return count({x, y, z}); }

  IntView x;
  IntView y;
  IntView z;
};

TEST_CASE("A product agrees with brute force") {
  CHECK(fault_of(post_product, is_product, {-4, 4}, {-4, 4}, {-12, 12}) == "");
  CHECK(fault_of(post_product, is_product, {0, 7}, {0, 7}, {0, 40}) == "");
  CHECK(fault_of(post_product, is_product, {0, 1}, {-6, 6}, {-6, 6}) == "");
  CHECK(fault_of(post_product, is_product, kAll, kAll, kAll) == "");
}

TEST_CASE("A square is bounds consistent") {
  CHECK(fault_of_square({-7, 7}, {-20, 40}, Consistency::Bounds) == "");
  CHECK(fault_of_square(kAll, kAll, Consistency::None) == "");
}

TEST_CASE("Division agrees with brute force") {
  CHECK(fault_of(post_division, is_quotient, {-12, 12}, {-4, 4}, {-6, 6}) == "");
  CHECK(fault_of(post_division, is_quotient, {0, 30}, {0, 6}, {0, 12}) == "");
  CHECK(fault_of(post_division, is_quotient, kAll, kAll, kAll) == "");
}

TEST_CASE("Modulo agrees with brute force") {
  CHECK(fault_of(post_modulo, is_remainder, {-12, 12}, {-5, 5}, {-5, 5}) == "");
  CHECK(fault_of(post_modulo, is_remainder, {0, 30}, {0, 8}, {0, 8}) == "");
  CHECK(fault_of(post_modulo, is_remainder, kAll, kAll, kAll) == "");
}

TEST_CASE("Division and modulo by a constant are bounds consistent") {
  for (const Interval y : {Interval{-3, -3}, Interval{5, 5}}) {
    CHECK(fault_of(post_division, is_quotient, {-20, 20}, y, {-6, 6}, Consistency::Bounds) == "");
    CHECK(fault_of(post_modulo, is_remainder, {-20, 20}, y, {-6, 6}, Consistency::Bounds) == "");
  }
}

TEST_CASE("A power is bounds consistent") {
  CHECK(fault_of(post_power, is_power, {-4, 4}, {-3, 5}, {-28, 33}, Consistency::Bounds) == "");
  CHECK(fault_of(post_power, is_power, kAll, kAll, kAll, Consistency::None, 40) == "");
  CHECK(fault_of(post_power, is_power, {-4, 4}, {28, 62}, kAll, Consistency::None, 60) == "");
}

TEST_CASE("Quotients round towards zero") {
  CHECK(Ternary(post_division, {-7, -7}, {2, 2}, {-3, -3}).solutions() == 1);
  CHECK(Ternary(post_modulo, {-7, -7}, {2, 2}, {-1, -1}).solutions() == 1);
  CHECK(Ternary(post_modulo, {7, 7}, {-2, -2}, {1, 1}).solutions() == 1);
  CHECK(Ternary(post_modulo, {-3, 3}, {3, 3}, {-3, 3}).solutions() == 7);
}

TEST_CASE("A divisor may span zero") {
  CHECK(Ternary(post_division, {-2, 2}, {-2, 2}, {-2, 2}).solutions() == 20);
}

TEST_CASE("Powers with small exponents") {
  for (const auto& [exponent, result] : {std::pair{-2, 0}, {-1, 0}, {0, 1}, {1, 2}, {2, 4}}) {
    Ternary power(post_power, {2, 2}, {-2, 2}, {-9, 9});
    REQUIRE(power.assume({power.y == exponent}));
    CHECK(power.bounds(power.z) == Interval{result, result});
  }
  CHECK(Ternary(post_power, {0, 0}, {0, 0}, {1, 1}).solutions() == 1);
  CHECK(Ternary(post_power, {0, 0}, {-5, -1}, kAll).solutions() == 0);
}

TEST_CASE("No remainder equals its divisor") {
  for (const Value limit : {Value{5}, kMaxValue}) {
    Workbench bench;
    const IntView b = bench.integer(-limit, limit);
    post_modulo(bench.engine(), bench.integer(-limit, limit), b, b);
    CHECK_FALSE(bench.assume());
  }
}

TEST_CASE("Arithmetic is exact at the ends of the range") {
  Ternary product(post_product, {1 << 30, kMaxValue}, {-kMaxValue, -(1 << 30)}, kAll);
  REQUIRE(product.assume());
  CHECK(product.bounds(product.x) == Interval{1 << 30, 1 << 30});
  CHECK(product.bounds(product.z) == Interval{-kMaxValue, -kMaxValue});
  CHECK(Ternary(post_product, {kBillion * 5, kMaxValue}, {kBillion * 4, kMaxValue}, kAll)
            .solutions() == 0);

  Ternary square(post_power, kAll, {2, 2}, {0, kMaxValue - 1});
  REQUIRE(square.assume());
  CHECK(square.bounds(square.x) == Interval{1 - (1 << 30), (1 << 30) - 1});

  // 60 has twelve divisors, and eight of them are even and so allow a negative base too.
  CHECK(Ternary(post_power, kAll, kAll, {kMaxValue, kMaxValue}).solutions() == 20);

  Ternary modulo(post_modulo, {1, kMaxValue}, {kBillion, kBillion}, {0, 0});
  REQUIRE(modulo.assume());
  CHECK(modulo.bounds(modulo.x) == Interval{kBillion, kMaxValue / kBillion * kBillion});

  Ternary division(post_division, {0, kBillion}, {-kBillion, kBillion}, {1000, kBillion});
  REQUIRE(division.assume());
  CHECK(division.bounds(division.y) == Interval{1, kBillion / 1000});
}

TEST_CASE("Bounds do not creep across a wide domain") {
  constexpr Value kPrime = kMaxValue - 93;
  Ternary factors(post_product, {2, kMaxValue}, {2, kMaxValue}, {kPrime, kPrime});
  CHECK(factors.assume());
  CHECK(factors.engine().work() < 10'000);

  Workbench bench;
  const IntView x = bench.integer(0, kBillion);
  post_division(bench.engine(), x, bench.integer(1, kBillion), x + 1);
  CHECK(bench.assume());
  CHECK(bench.engine().work() < 10'000);
}

TEST_CASE("Reasons of a product leave out needless bounds and spend the slack") {
  Ternary product(post_product, {0, 100}, {0, 100}, {0, 10'000});
  const IntView x = product.x;
  const IntView y = product.y;
  const IntView z = product.z;
  REQUIRE(product.assume({x <= 90, y <= 80, x >= 10, y >= 7, z <= 200}));
  CHECK(product.has_reason(z >= 70, {x >= 10, y >= 7}));
  CHECK(product.has_reason(z >= 20, {x >= 3, y >= 7}));
  CHECK(product.has_reason(x <= 28, {y >= 7, z <= 202}));
}

TEST_CASE("The reason for a quotient covers every dividend that gives it") {
  Ternary division(post_division, {0, kBillion}, {1000, 1000}, {0, kBillion});
  REQUIRE(division.assume({division.x >= 123'456}));
  CHECK(division.has_reason(division.z >= 123, {division.x >= 123'000}));
}

}  // namespace
}  // namespace lazuli::harness

// z = x ^ y, bounds consistent. Bases from -1 to 1 and exponents up to 0 give a few fixed results.
// Any other base leaves the supported range after 60 exponents, so those are tried one by one.
#include "propagators/arithmetic/power.hpp"

#include <algorithm>
#include <cmath>

#include "lcg/integer/engine.hpp"
#include "propagators/arithmetic/box.hpp"
#include "propagators/arithmetic/product.hpp"

namespace lazuli {
namespace {

/// For a positive base and exponent.
Value saturated_power(Value base, Value exponent) {
  Value result = 1;
  for (; exponent > 1; exponent /= 2) {
    if (exponent % 2 == 1) result = saturate(Wide{result} * base);
    base = saturate(Wide{base} * base);
  }
  return saturate(Wide{result} * base);
}

/// The least base of the range whose power exceeds `limit`, or the one after the range.
Value first_base_above(Interval bases, Value exponent, Value limit) {
  if (saturated_power(bases.min, exponent) > limit) return bases.min;
  if (saturated_power(bases.max, exponent) <= limit) return bases.max + 1;
  if (exponent == 1) return limit + 1;
  // Floating point gives only a first guess.
  const double root = std::pow(static_cast<double>(limit), 1 / static_cast<double>(exponent));
  Value base = std::max(static_cast<Value>(root), bases.min);
  while (saturated_power(base, exponent) > limit) --base;
  while (saturated_power(base, exponent) <= limit) ++base;
  return base;
}

void add_fixed_results(Box box, Hull& hull) {
  const auto add = [&](Interval bases, Interval exponents, Value result) {
    Box part = box;
    if (clip(part.z, result, result) && clip(part.x, bases.min, bases.max) &&
        clip(part.y, exponents.min, exponents.max)) {
      hull.add(part);
    }
  };
  const Interval even{box.y.min + (box.y.min & 1), box.y.max - (box.y.max & 1)};
  const Interval odd{box.y.min | 1, (box.y.max - 1) | 1};
  add(box.x, {0, 0}, 1);
  add({1, 1}, box.y, 1);
  add({0, 0}, {1, kMaxValue}, 0);
  add({-1, -1}, even, 1);
  add({-1, -1}, odd, -1);
  add({2, kMaxValue}, {-kMaxValue, -1}, 0);
  add({-kMaxValue, -2}, {-kMaxValue, -1}, 0);
}

/// Positive powers of the bases of one sign with a magnitude of at least 2.
void add_growing_powers(const Box& box, Value sign, Hull& hull) {
  Interval bases = with_sign(sign, box.x);
  if (!clip(bases, 2, kMaxValue)) return;
  const Value largest = std::max(box.z.max, -box.z.min);
  for (Value exponent = std::max<Value>(box.y.min, 1);
       exponent <= box.y.max && saturated_power(bases.min, exponent) <= largest; ++exponent) {
    const Value z_sign = exponent % 2 == 0 ? 1 : sign;
    const Interval results = with_sign(z_sign, box.z);
    const Interval x{first_base_above(bases, exponent, results.min - 1),
                     first_base_above(bases, exponent, results.max) - 1};
    if (x.min > x.max) continue;
    const Interval z{saturated_power(x.min, exponent), saturated_power(x.max, exponent)};
    hull.add({with_sign(sign, x), {exponent, exponent}, with_sign(z_sign, z)});
  }
}

bool narrow_power(Box& box) {
  Hull hull;
  add_fixed_results(box, hull);
  add_growing_powers(box, 1, hull);
  add_growing_powers(box, -1, hull);
  return hull.assign_to(box);
}

}  // namespace

void post_power(Engine& engine, IntView base, IntView exponent, IntView z) {
  if (engine.is_true(exponent == 2)) {
    post_product(engine, base, base, z);
  } else {
    post_box(engine, "power", narrow_power, base, exponent, z);
  }
}

}  // namespace lazuli

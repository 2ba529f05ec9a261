// z = x / y, towards zero. On magnitudes that is z * y <= x < (z + 1) * y, which is narrowed for
// each combination of signs in constant time. It is bounds consistent once the divisor is fixed.
#include "propagators/arithmetic/division.hpp"

#include "lcg/integer/engine.hpp"
#include "propagators/arithmetic/box.hpp"

namespace lazuli {
namespace {

/// Divides only to prune.
bool narrow_division(Box& box) {
  auto& [x, y, z] = box;
  if (!clip(y, 1, kMaxValue)) return false;
  if (Wide{z.min + 1} * y.max <= x.min) z.min = x.min / y.max;
  if (Wide{z.max} * y.min > x.max) z.max = x.max / y.min;
  if (z.min > z.max) return false;
  if (Wide{z.max + 1} * y.min <= x.min) y.min = x.min / (z.max + 1) + 1;
  if (Wide{z.min} * y.max > x.max) y.max = x.max / z.min;
  return y.min <= y.max && clip(x, Wide{z.min} * y.min, Wide{z.max + 1} * y.max - 1);
}

}  // namespace

void post_division(Engine& engine, IntView x, IntView y, IntView z) {
  engine.require(y != 0);
  if (x == y || x == -y) {
    engine.require(z == (x == y ? 1 : -1));
  } else {
    post_box(engine, "division", narrow_by_signs<narrow_division, SignOfZ::OfProduct>, x, y, z);
  }
}

}  // namespace lazuli

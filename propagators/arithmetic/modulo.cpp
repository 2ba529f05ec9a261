// z = x % y, with the sign of x. On magnitudes that is x = q * y + z with z < y, which is narrowed
// for each combination of signs in constant time. The quotient q needs no variable: its range
// follows from the others. It is bounds consistent once the divisor is fixed.
#include "propagators/arithmetic/modulo.hpp"

#include "lcg/integer/engine.hpp"
#include "propagators/arithmetic/box.hpp"

namespace lazuli {
namespace {

bool narrow_modulo(Box& box) {
  auto& [x, y, z] = box;
  if (!clip(z, 0, std::min(x.max, y.max - 1))) return false;
  y.min = std::max(y.min, z.min + 1);
  const Interval multiple{std::max<Value>(x.min - z.max, 0), x.max - z.min};  // Of q * y.
  const Interval q{ceil_div(multiple.min, y.max), multiple.max / y.min};
  if (q.min > q.max) return false;
  if (Wide{q.max} * y.min < multiple.min) y.min = ceil_div(multiple.min, q.max);
  if (Wide{q.min} * y.max > multiple.max) y.max = multiple.max / q.min;
  const Wide least = Wide{q.min} * y.min;
  const Wide most = Wide{q.max} * y.max;
  return y.min <= y.max && clip(x, least + z.min, most + z.max) &&
         clip(z, x.min - most, x.max - least);
}

}  // namespace

void post_modulo(Engine& engine, IntView x, IntView y, IntView z) {
  engine.require(y != 0);
  if (z == y || z == -y) {
    engine.require(kFalse);  // A remainder is smaller than its divisor.
  } else if (x == y || x == -y) {
    engine.require(z == 0);
  } else {
    post_box(engine, "modulo", narrow_by_signs<narrow_modulo, SignOfZ::OfX>, x, y, z);
  }
}

}  // namespace lazuli

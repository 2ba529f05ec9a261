// x * y = z by interval arithmetic on each combination of signs, in constant time. A square is
// bounds consistent; for a product, that would mean factoring.
#include "propagators/arithmetic/product.hpp"

#include <cmath>

#include "lcg/integer/engine.hpp"
#include "propagators/arithmetic/box.hpp"

namespace lazuli {
namespace {

/// Divides only to prune. `other` is not just 0 unless z can be 0.
bool narrow_factor(Interval& factor, Interval other, Interval z) {
  if (Wide{factor.min} * other.max < z.min) factor.min = ceil_div(z.min, other.max);
  if (Wide{factor.max} * other.min > z.max) factor.max = z.max / other.min;
  return factor.min <= factor.max;
}

bool narrow_product(Box& box) {
  auto& [x, y, z] = box;
  return clip(z, Wide{x.min} * y.min, Wide{x.max} * y.max) && narrow_factor(x, y, z) &&
         narrow_factor(y, x, z);
}

Value floor_sqrt(Value number) {
  auto root = static_cast<Value>(std::sqrt(static_cast<double>(number)));  // Only a first guess.
  while (root * root > number) --root;
  while ((root + 1) * (root + 1) <= number) ++root;
  return root;
}

bool narrow_square(Box& box) {
  Interval& x = box.x;
  Interval& z = box.z;
  if (Wide{x.min} * x.min < z.min) x.min = floor_sqrt(z.min - 1) + 1;
  if (Wide{x.max} * x.max > z.max) x.max = floor_sqrt(z.max);
  return x.min <= x.max && clip(z, Wide{x.min} * x.min, Wide{x.max} * x.max);
}

}  // namespace

void post_product(Engine& engine, IntView x, IntView y, IntView z) {
  if (x == y || x == -y) {
    post_box(engine, "square", narrow_by_signs<narrow_square, SignOfZ::Positive>, x,
             IntView::constant(0), x == y ? z : -z);
  } else {
    post_box(engine, "product", narrow_by_signs<narrow_product, SignOfZ::OfProduct>, x, y, z);
  }
}

}  // namespace lazuli

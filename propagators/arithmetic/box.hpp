// What the non-linear propagators share. Each says only how to narrow three intervals; pruning
// and the search for weak reasons are done here.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "lcg/base/domain.hpp"
#include "lcg/integer/view.hpp"

namespace lazuli {

class Engine;

/// The bounds of the arguments of z = f(x, y).
struct Box {
  Interval x;
  Interval y;
  Interval z;
};

/// Shrinks a box without losing a solution, or returns false if it has none. It must be exact on
/// a single point. Reasons are weakest if a smaller box never gives a larger result.
using Narrow = bool (*)(Box& box);

/// Keeps the bounds of x, y and z narrowed. `name` must outlive the engine.
void post_box(Engine& engine, std::string_view name, Narrow narrow_box, IntView x, IntView y,
              IntView z);

/// Intersects `range` with [min, max], and returns whether anything is left.
inline bool clip(Interval& range, Wide min, Wide max) {
  if (min > range.max || max < range.min || min > max) return false;
  if (min > range.min) range.min = static_cast<Value>(min);
  if (max < range.max) range.max = static_cast<Value>(max);
  return true;
}

/// The range times a sign of 1 or -1.
inline Interval with_sign(Value sign, Interval range) {
  return sign > 0 ? range : Interval{-range.max, -range.min};
}

/// The least box around the parts of a case analysis.
class Hull {
 public:
  void add(const Box& part) {
    box_ = empty_ ? part : Box{join(box_.x, part.x), join(box_.y, part.y), join(box_.z, part.z)};
    empty_ = false;
  }
  /// Returns false if there was no part.
  bool assign_to(Box& box) const {
    box = box_;
    return !empty_;
  }

 private:
  static Interval join(Interval a, Interval b) {
    return {std::min(a.min, b.min), std::max(a.max, b.max)};
  }

  Box box_{};
  bool empty_ = true;
};

/// Whose sign z has when it is not zero.
enum class SignOfZ : std::uint8_t { Positive, OfX, OfProduct };

/// Narrows a box of any signs with a function that knows only magnitudes.
template <Narrow kNarrowMagnitudes, SignOfZ kSign>
bool narrow_by_signs(Box& box) {
  if (box.x.min >= 0 && box.y.min >= 0) return clip(box.z, 0, kMaxValue) && kNarrowMagnitudes(box);
  Hull hull;
  for (const Value x_sign : {1, -1}) {
    for (const Value y_sign : {1, -1}) {
      const Value z_sign =
          (kSign == SignOfZ::Positive ? 1 : x_sign) * (kSign == SignOfZ::OfProduct ? y_sign : 1);
      Box part{with_sign(x_sign, box.x), with_sign(y_sign, box.y), with_sign(z_sign, box.z)};
      if (clip(part.x, x_sign > 0 ? 0 : 1, kMaxValue) &&
          clip(part.y, y_sign > 0 ? 0 : 1, kMaxValue) && clip(part.z, 0, kMaxValue) &&
          kNarrowMagnitudes(part)) {
        hull.add({with_sign(x_sign, part.x), with_sign(y_sign, part.y), with_sign(z_sign, part.z)});
      }
    }
  }
  return hull.assign_to(box);
}

}  // namespace lazuli

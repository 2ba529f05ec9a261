#include "encodings/presolve/ranges.hpp"

namespace lazuli::presolve {
namespace {

/// Each end is infinite or useful, so a sum or product with an infinite one is never useful.
Interval widened(Wide min, Wide max) {
  const auto lower = [](Wide end) {
    return end < -kUsefulBound ? -kMaxValue : static_cast<Value>(std::min<Wide>(end, kUsefulBound));
  };
  return {lower(min), -lower(-max)};
}

Interval opposite(Interval a) { return {-a.max, -a.min}; }
Value magnitude(Interval a) { return std::max(a.max, -a.min); }

Interval combined(model::Op op, Interval a, Interval b) {
  using enum model::Op;
  switch (op) {
    case Add:
      return widened(a.min + b.min, a.max + b.max);
    case Sub:
      return combined(Add, a, opposite(b));
    case Dist:
      return {0, magnitude(combined(Sub, a, b))};
    case Mul: {
      const auto [min, max] = std::minmax(
          {Wide{a.min} * b.min, Wide{a.min} * b.max, Wide{a.max} * b.min, Wide{a.max} * b.max});
      return widened(min, max);
    }
    case Div:
      return b.min >= 0 ? join(a, {0, 0}) : Interval{-magnitude(a), magnitude(a)};
    case Mod:
      return {std::clamp<Value>(a.min, -magnitude(b), 0),
              std::clamp<Value>(a.max, 0, magnitude(b))};
    case Min:
      return {std::min(a.min, b.min), std::min(a.max, b.max)};
    case Max:
      return {std::max(a.min, b.min), std::max(a.max, b.max)};
    default: {
      Wide power = 1;
      for (Value step = 0; magnitude(a) > 1 && step < b.max && power <= kUsefulBound; ++step)
        power *= magnitude(a);
      return widened(a.min >= 0 ? 0 : -power, power);
    }
  }
}

}  // namespace

Interval Ranges::of(model::Expr expr) {
  if (pool_.operands(expr).empty()) return compute(expr);
  if (const auto entry = known_.find(expr.id); entry != known_.end()) return entry->second;
  const Interval range = compute(expr);
  return known_[expr.id] = range;
}

Interval Ranges::compute(model::Expr expr) {
  using enum model::Op;
  const model::Op op = pool_.op(expr);
  const std::span<const model::Expr> operands = pool_.operands(expr);
  if (model::is_predicate(op)) return {0, 1};
  if (op == Constant) return widened(pool_.constant_value(expr), pool_.constant_value(expr));
  if (op == Variable)
    return widened(variables_[pool_.variable_index(expr)].min,
                   variables_[pool_.variable_index(expr)].max);
  if (op == NValues) return {0, std::ssize(operands)};
  if (op == If) return join(of(operands[1]), of(operands[2]));
  if (operands.empty()) return {0, 1};
  Interval range = of(operands[0]);
  for (const model::Expr operand : operands.subspan(1)) range = combined(op, range, of(operand));
  return op == Neg ? opposite(range) : op == Abs ? Interval{0, magnitude(range)} : range;
}

}  // namespace lazuli::presolve

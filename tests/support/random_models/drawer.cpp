#include "tests/support/random_models/drawer.hpp"

#include <algorithm>

namespace lazuli::random_models {

using model::Expr;
using model::List;
using model::Op;
using model::Relation;

std::vector<Value> Drawer::values(std::size_t count) {
  return several(count, [this] { return value(); });
}

std::vector<Value> Drawer::distinct_values(std::size_t count) {
  std::vector<Value> distinct = Domain::of_values(values(count)).values();
  random_.shuffle(distinct);
  return distinct;
}

Expr Drawer::variable() {
  return model_.expressions.variable(random_.below(model_.variables.size()));
}

Expr Drawer::integer(int depth) {
  if (depth <= 0 || one_in(4)) return leaf();
  if (one_in(8)) return predicate(depth);
  const auto operand = [&] { return integer(depth - 1); };
  const Op op = pick({Op::Neg, Op::Abs, Op::Add, Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Mod,
                      Op::Pow, Op::Min, Op::Max, Op::Dist, Op::If, Op::NValues});
  switch (op) {
    case Op::Neg:
    case Op::Abs:
      return apply(op, {operand()});
    case Op::Add:
    case Op::NValues:
      return apply(op, several(length(), operand));
    case Op::Min:
    case Op::Max:
      return apply(op, several(size(1, 3), operand));
    case Op::If:
      return apply(op, {predicate(depth - 1), operand(), operand()});
    // Powers and long products take leaves, so that no number leaves the supported range.
    case Op::Pow:
      return apply(op, {leaf(), leaf()});
    case Op::Mul:
      return apply(
          op, one_in(4) ? several(size(0, 3), [this] { return leaf(); }) : List{operand(), leaf()});
    default:
      return apply(op, several(2, operand));
  }
}

Expr Drawer::comparison(int depth) {
  const Op op = pick({Op::Lt, Op::Le, Op::Ge, Op::Gt, Op::Eq, Op::Ne, Op::In, Op::NotIn});
  const auto operand = [&] { return integer(depth - 1); };
  if (op != Op::In && op != Op::NotIn) {
    const bool takes_many = op == Op::Eq || op == Op::Ne;
    return apply(op, several(takes_many && one_in(4) ? size(3, 4) : 2, operand));
  }
  List operands = parameters(size(0, 4), -1, typical_max_);
  operands.insert(operands.begin(), operand());
  return apply(op, operands);
}

Expr Drawer::predicate(int depth) {
  if (depth <= 1 || one_in(2)) return comparison(depth);
  const auto operand = [&] { return one_in(5) ? integer(depth - 1) : predicate(depth - 1); };
  const Op op = pick({Op::Not, Op::And, Op::Or, Op::Or, Op::Xor, Op::Iff, Op::Imp});
  const std::size_t count = op == Op::Not   ? 1
                            : op == Op::Imp ? 2
                                            : size(op != Op::Iff && one_in(5) ? 0 : 2, 3);
  return apply(op, several(count, operand));
}

Expr Drawer::argument() {
  if (one_in(7)) return constant(value());
  return one_in(6) ? integer(one_in(3) ? 2 : 1) : variable();
}

List Drawer::list(std::size_t count) {
  if (one_in(2)) return several(count, [this] { return argument(); });
  List list;
  for (std::size_t i = 0; i < model_.variables.size(); ++i) {
    list.push_back(model_.expressions.variable(i));
  }
  random_.shuffle(list);
  while (list.size() < count) list.push_back(argument());
  list.resize(count);
  return list;
}

List Drawer::parameters(std::size_t count, Value min, Value max) {
  const bool varying = one_in(3);
  return several(count,
                 [&] { return varying && one_in(2) ? argument() : constant(number(min, max)); });
}

model::Condition Drawer::condition(Value min, Value max) {
  const Relation relation =
      pick({Relation::Lt, Relation::Le, Relation::Le, Relation::Ge, Relation::Gt, Relation::Eq,
            Relation::Eq, Relation::Ne, Relation::In, Relation::NotIn});
  const auto likely = [&] { return number(min, max); };
  if (relation != Relation::In && relation != Relation::NotIn) {
    return {relation, one_in(2) ? argument() : constant(likely())};
  }
  const Value low = likely();
  return {relation,
          {},
          one_in(2) ? Domain(low, number(low, max + 1))
                    : Domain::of_values(several(size(0, 4), likely))};
}

}  // namespace lazuli::random_models

// Draws the parts that constraints are made of.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <vector>

#include "lcg/base/random.hpp"
#include "lcg/model/model.hpp"

namespace lazuli::random_models {

/// Adds expressions over the variables of a model to its pool.
class Drawer {
 public:
  /// Constants fall mostly between 0 and `typical_max`.
  Drawer(model::Model& model, Random& random, Value typical_max)
      : model_(model), random_(random), typical_max_(typical_max) {}

  bool one_in(std::size_t count) { return random_.one_in(count); }
  Value number(Value min, Value max) { return random_.between(min, max); }
  std::size_t size(std::size_t min, std::size_t max) { return min + random_.below(max - min + 1); }
  /// Of a list: now and then 0 or 1.
  std::size_t length() { return one_in(8) ? size(0, 1) : size(2, 5); }
  template <class Item>
  Item pick(std::initializer_list<Item> items) {
    return items.begin()[random_.below(items.size())];
  }
  template <class Make>
  auto several(std::size_t count, Make make) {
    std::vector<decltype(make())> items;
    while (items.size() < count) items.push_back(make());
    return items;
  }

  /// A value that variables are likely to have.
  Value value() { return one_in(5) ? number(-3, typical_max_ + 2) : number(0, typical_max_); }
  std::vector<Value> values(std::size_t count);
  /// At most `count` values.
  std::vector<Value> distinct_values(std::size_t count);

  model::Expr constant(Value value) { return model_.expressions.constant(value); }
  model::Expr variable();
  model::Expr integer(int depth);
  model::Expr predicate(int depth);
  /// Mostly a variable; otherwise a constant or a nested expression.
  model::Expr argument();
  /// Arguments; often distinct variables, as in real models.
  model::List list(std::size_t count);
  /// Mostly constants from `min` to `max`, as for coefficients and lengths.
  model::List parameters(std::size_t count, Value min, Value max);
  /// A condition of any form on a number that is likely to be from `min` to `max`.
  model::Condition condition(Value min, Value max);
  model::Condition value_condition() { return condition(0, typical_max_); }

 private:
  model::Expr leaf() { return one_in(4) ? constant(value()) : variable(); }
  model::Expr apply(model::Op op, const model::List& operands) {
    return model_.expressions.apply(op, operands);
  }
  model::Expr comparison(int depth);

  model::Model& model_;
  Random& random_;
  Value typical_max_;
};

/// The index of an alternative of ConstraintData.
std::size_t draw_kind(Drawer& draw);
model::ConstraintData draw_constraint(Drawer& draw, std::size_t kind);

}  // namespace lazuli::random_models

// The corners of each constraint. The XCSP3 tests compare whole solution sets with predicates.
#include "lcg/model/checker.hpp"

#include <catch2/catch.hpp>

#include "lcg/model/arguments.hpp"

namespace lazuli::model {
namespace {

/// Checks constraints whose arguments are constants.
struct Fixture {
  Model model;

  List of(const std::vector<Value>& values) {
    List list;
    for (const Value value : values) list.push_back(at(value));
    return list;
  }
  Expr at(Value value) { return model.expressions.constant(value); }
  Condition is(Relation relation, Value value) { return {relation, at(value)}; }
  bool holds(ConstraintData data) {
    model.constraints = {{std::move(data)}};
    const bool verdict = is_solution(model, {});
    CHECK(find_violation(model, {}).has_value() != verdict);
    return verdict;
  }
};

TEST_CASE_METHOD(Fixture, "empty lists") {
  CHECK(holds(AllDifferent{}));
  CHECK(holds(AllEqual{}));
  CHECK(holds(Ordered{}));
  CHECK(holds(Sum{{}, {}, is(Relation::Eq, 0)}));
  CHECK(holds(Cardinality{{}, of({1}), {is(Relation::Eq, 0)}, true}));
  CHECK(!holds(Extremum{{}, true, is(Relation::Ne, 0)}));
  CHECK(!holds(ArgExtremum{{}, true, 0, Rank::Any, is(Relation::Ne, 0)}));
  CHECK(!holds(Lex{{{}, {}}, Relation::Lt}));
  CHECK(!holds(Circuit{}));
  CHECK(holds(Regular{{}, std::make_shared<Automaton>(Automaton{2, 0, {0}, {}})}));
  CHECK(!holds(Regular{{}, std::make_shared<Automaton>(Automaton{2, 0, {1}, {}})}));
}

TEST_CASE_METHOD(Fixture, "a sum is exact beyond 64 bits") {
  const List big = of({kMaxValue, kMaxValue, 1});
  CHECK(holds(Sum{big, of({kMaxValue, -kMaxValue, 5}), is(Relation::Eq, 5)}));
  CHECK(holds(Sum{big, of({16, 0, 0}), is(Relation::Gt, kMaxValue)}));
  CHECK(holds(Sum{big, of({16, 0, 0}), {Relation::NotIn, {}, Domain(0, kMaxValue)}}));
  const List many(200, at(kMaxValue));
  CHECK_THROWS_AS(holds(Sum{many, many, is(Relation::Ge, 0)}), UnsupportedError);
}

TEST_CASE_METHOD(Fixture, "an argument without a value violates its constraint") {
  const Expr missing = model.expressions.apply(Op::Mod, {at(1), at(0)});
  CHECK(!holds(AllDifferent{{missing}}));
  CHECK(!holds(Element{{at(4), missing}, 0, at(0), Rank::Any, is(Relation::Eq, 4)}));
}

TEST_CASE_METHOD(Fixture, "scheduling does not walk the horizon") {
  const List origins = of({0, kMaxValue - 1});
  const List heights = of({2, 2});
  CHECK(holds(Cumulative{origins, of({kMaxValue - 1, kMaxValue}), heights, is(Relation::Le, 3)}));
  CHECK(!holds(Cumulative{origins, of({kMaxValue, kMaxValue}), heights, is(Relation::Le, 3)}));
}

TEST_CASE_METHOD(Fixture, "a cumulative condition holds only while a task runs") {
  CHECK(holds(Cumulative{of({0, 5}), of({1, 1}), of({2, 3}), is(Relation::Ge, 2)}));
  CHECK(!holds(Cumulative{of({0, 5}), of({1, 1}), of({2, 0}), is(Relation::Ge, 2)}));
  CHECK(holds(Cumulative{of({0, 0}), of({0, -1}), of({9, 9}), is(Relation::Le, -1)}));
}

TEST_CASE_METHOD(Fixture, "a long box overlaps one that is not its neighbour") {
  const std::vector<List> origins{of({0, 0}), of({1, 5}), of({3, 1})};
  CHECK(!holds(NoOverlap{origins, {of({4, 2}), of({1, 1}), of({1, 1})}}));
  CHECK(holds(NoOverlap{origins, {of({3, 2}), of({1, 1}), of({1, 1})}}));
}

TEST_CASE_METHOD(Fixture, "with a condition for each bin, items stay in those bins") {
  const std::vector<Condition> limits{is(Relation::Le, 5), is(Relation::Ge, 0)};
  CHECK(holds(BinPacking{of({1, 1}), {2, 3}, limits, true, 1}));
  CHECK(!holds(BinPacking{of({1, 3}), {2, 3}, limits, true, 1}));
  CHECK(!holds(BinPacking{of({2, 2}), {2, 3}, {is(Relation::Ge, 1), limits[0]}, true, 1}));
}

TEST_CASE_METHOD(Fixture, "arguments leave out the unused operand of a membership") {
  const List list = of({7, 8});
  const ExpressionPool& pool = model.expressions;
  CHECK(arguments(pool, Sum{list, {}, {Relation::In, {}, Domain(0, 1)}}) == list);
  CHECK(arguments(pool, Sum{list, of({1, 1}), is(Relation::Le, 9)}) == of({7, 8, 1, 1, 9}));
  CHECK(arguments(pool, Circuit{list, 0, at(2)}) == of({7, 8, 2}));
}

TEST_CASE("a violation names its source, line and values") {
  Model model;
  model.symbols = {"red", "green", "blue"};
  const Expr x = model.add_variable("x", Domain::of_intervals({{0, 3}, {5, 5}}));
  const Expr colour = model.add_variable("colour", Domain(0, 1), true);
  model.sources.push_back({"allDifferent", "c1", "no clash", 12});
  model.add(AllDifferent{{x, colour}}, 1);

  CHECK(!find_violation(model, {5, 1}));
  const Violation clash = find_violation(model, {1, 1}).value_or(Violation{});
  CHECK(clash.message == "allDifferent 'c1' (no clash) is violated with x = 1, colour = green");
  CHECK(clash.line == 12);
  CHECK(find_violation(model, {4, 1}).value_or(Violation{}).message ==
        "x = 4 is outside its domain 0..3 5");
  CHECK(find_violation(model, {5, 2}).value_or(Violation{}).message ==
        "colour = blue is outside its domain red green");
}

TEST_CASE("an objective needs a value at every level") {
  Model model;
  const Expr x = model.add_variable("x", Domain(0, 3));
  CHECK(objective_value(model, {2}).empty());
  model.objective = {false, {x, model.expressions.apply(Op::Div, {x, x})}};
  CHECK(objective_value(model, {2}) == std::vector<Value>{2, 1});
  CHECK(!is_solution(model, {0}));
  CHECK(find_violation(model, {0}).has_value());
}

}  // namespace
}  // namespace lazuli::model

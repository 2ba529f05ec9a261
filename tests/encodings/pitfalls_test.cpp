// Cases that solvers are known to get wrong, each with its right result.
#include <catch2/catch.hpp>
#include <memory>
#include <string>

#include "encodings/solve_model.hpp"

namespace lazuli::model {
namespace {

constexpr Value kBillion = 1'000'000'000;

struct Sketch : Model {
  Expr var(Value min, Value max) { return add_variable("x", Domain(min, max)); }
  List vars(int count, Value min, Value max) {
    List list;
    while (count-- > 0) list.push_back(var(min, max));
    return list;
  }
  Expr num(Value value) { return expressions.constant(value); }
  List nums(std::initializer_list<Value> values) {
    List list;
    for (const Value value : values) list.push_back(num(value));
    return list;
  }
  Expr op(Op kind, std::initializer_list<Expr> operands) {
    return expressions.apply(kind, operands);
  }
  void require(Op kind, std::initializer_list<Expr> operands) {
    add(Intension{op(kind, operands)});
  }
  Condition is(Relation relation, Value value) { return {relation, num(value)}; }

  /// The number of solutions, which must not depend on whether clauses or propagators are used.
  [[nodiscard]] std::uint64_t count() const {
    Request request;
    request.enumerate = true;
    const Outcome with_clauses = solve_model(*this, request, StopToken());
    request.options.tabulate_limit = request.options.table_clause_limit = 0;
    request.options.mdd_clause_limit = 0;
    request.options.value_limit = 2;
    CHECK(solve_model(*this, request, StopToken()).solutions == with_clauses.solutions);
    CHECK(with_clauses.complete);
    return with_clauses.solutions;
  }

  /// Solves, and checks that the work was little next to the width of the domains.
  [[nodiscard]] Outcome solve_cheaply(std::int64_t budget = 200'000) const {
    StopToken stop;
    Request request;
    int heartbeats = 0;
    request.on_progress = [&](const Progress&) {
      if (++heartbeats > 100) stop.request();
    };
    Outcome outcome = solve_model(*this, request, stop);
    for (const Counter& counter : outcome.statistics.counters) {
      if (counter.name == "work") CHECK(counter.value < budget);
    }
    return outcome;
  }
};

TEST_CASE_METHOD(Sketch, "Arithmetic") {
  SECTION("does not wrap at 32 bits") {
    add(Sum{vars(2, 1, 10), nums({214748365, -1}), is(Relation::Ge, 2147483650)});
    CHECK(count() == 0);
  }
  SECTION("refuses what could overflow, and names the line") {
    const Expr x = var(0, kBillion);
    sources.push_back({"intension", "", "", 42});
    add(Intension{op(Op::Eq, {op(Op::Mul, {x, x, x}), num(8)})}, 1);
    CHECK_THROWS_MATCHES(count(), UnsupportedError,
                         Catch::Predicate<UnsupportedError>(
                             [](const UnsupportedError& error) { return error.line() == 42; }));
  }
  SECTION("sees the parity of an equation, whose bounds say nothing") {
    // One equation makes two flags equal, and the other opposite.
    const List flags = vars(2, 0, 1);
    for (const Value total : {120, 121}) {
      Sum sum{flags, nums({1, 3}), is(Relation::Eq, total)};
      for (int term = 0; term < 40; ++term) {
        sum.list.push_back(var(0, 1));
        sum.coefficients.push_back(num(2 + 2 * (term % 5)));
      }
      add(sum);
    }
    CHECK(solve_cheaply(20'000).status == Status::Unsatisfiable);
  }
  SECTION("rounds towards zero") {
    require(Op::Eq, {op(Op::Div, {var(-7, -7), var(2, 2)}), num(-3)});
    require(Op::Eq, {op(Op::Mod, {var(-7, -7), var(2, 2)}), num(-1)});
    require(Op::Eq, {op(Op::Mod, {var(7, 7), var(-2, -2)}), num(1)});
    require(Op::Eq, {op(Op::Mod, {var(-3, 3), num(3)}), var(-3, 3)});
    CHECK(count() == 7);
  }
  SECTION("takes a divisor that spans zero") {
    require(Op::Eq, {op(Op::Div, {var(-2, 2), var(-2, 2)}), var(-2, 2)});
    CHECK(count() == 20);
  }
  SECTION("takes negative exponents") {
    require(Op::Eq, {op(Op::Pow, {num(2), var(-2, 2)}), num(0)});
    CHECK(count() == 2);
  }
  SECTION("takes negative domains") {
    require(Op::Eq, {op(Op::Abs, {var(-3, 3)}), var(-3, 3)});
    CHECK(count() == 7);
  }
}

TEST_CASE_METHOD(Sketch, "Repeated arguments") {
  const Expr x = var(-5, 5);
  SECTION("in allDifferent") { add(AllDifferent{{x, var(0, 9), x}}); }
  SECTION("fixed alike in allDifferent") { add(AllDifferent{{var(15, 15), x, var(15, 15)}}); }
  SECTION("as divisor and remainder") { require(Op::Eq, {op(Op::Mod, {var(-5, 5), x}), x}); }
  CHECK(count() == 0);
}

TEST_CASE_METHOD(Sketch, "A cardinality may cover a value twice") {
  add(Cardinality{
      {var(0, 1)}, nums({1, 1}), {{Relation::Eq, var(0, 1)}, {Relation::Eq, var(0, 1)}}});
  CHECK(count() == 2);
}

TEST_CASE_METHOD(Sketch, "Empty and constant arguments") {
  const Expr x = var(0, 2);
  const auto no_rows = std::make_shared<std::vector<Value>>();
  SECTION("that hold") {
    add(AllDifferent{{}});
    add(AllDifferent{{x}});
    add(Ordered{{x}, {}, Relation::Lt});
    add(Regular{{}, std::make_shared<Automaton>(Automaton{1, 0, {0}, {}})});
    add(Cardinality{{}, nums({1}), {{Relation::Eq, var(0, 3)}}});
    add(Table{{x}, no_rows, false});
    add(Sum{nums({1}), nums({1}), is(Relation::Eq, 1)});
    CHECK(count() == 3);
  }
  SECTION("that fail") {
    SECTION("membership") { require(Op::In, {x}); }
    SECTION("supports") { add(Table{{x}, no_rows, true}); }
    SECTION("regular") { add(Regular{{}, std::make_shared<Automaton>(Automaton{2, 0, {1}, {}})}); }
    CHECK(count() == 0);
  }
}

TEST_CASE_METHOD(Sketch, "A task of zero duration uses nothing") {
  SECTION("alone") {
    add(Cumulative{nums({0}), {var(0, 1)}, nums({2}), is(Relation::Le, 1)});
    CHECK(count() == 1);
  }
  SECTION("among others") {
    add(Cumulative{
        nums({0, 0, 0}), {num(5), var(0, 1), var(0, 1)}, nums({1, 1, 1}), is(Relation::Le, 2)});
    CHECK(count() == 3);
  }
  SECTION("unless noOverlap is strict") {
    const bool zero_ignored = GENERATE(true, false);
    add(NoOverlap{{nums({0}), nums({1})}, {nums({2}), nums({0})}, zero_ignored});
    CHECK(count() == (zero_ignored ? 1 : 0));
  }
}

TEST_CASE_METHOD(Sketch, "Counts that XCSP3 fixes") {
  SECTION("circuit") {
    add(Circuit{vars(3, 0, 2)});
    CHECK(count() == 5);
  }
  SECTION("stars in conflicts") {
    add(Table{
        vars(3, 0, 3),
        std::make_shared<std::vector<Value>>(std::vector<Value>{0, kStar, 2, kStar, 3, kStar}),
        false});
    CHECK(count() == 45);
  }
  SECTION("a nondeterministic automaton") {
    const Automaton last_but_one{
        3, 0, {2}, {{0, 0, 0}, {0, 1, 0}, {0, 1, 1}, {1, 0, 2}, {1, 1, 2}}};
    add(Regular{vars(4, 0, 1), std::make_shared<Automaton>(last_but_one)});
    CHECK(count() == 8);
  }
  SECTION("different lists") {
    add(AllDifferentLists{{vars(2, -1, 0), vars(2, -1, 0), vars(2, -1, 0)}});
    CHECK(count() == 24);
  }
}

TEST_CASE_METHOD(Sketch, "Eight queens with very wide diagonal variables") {
  const List queens = vars(8, 0, 7);
  add(AllDifferent{queens});
  for (const Op direction : {Op::Add, Op::Sub}) {
    const List diagonals = vars(8, -kBillion * kBillion, kBillion * kBillion);
    for (int i = 0; i < 8; ++i) require(Op::Eq, {diagonals[i], op(direction, {queens[i], num(i)})});
    add(AllDifferent{diagonals});
  }
  CHECK(count() == 92);
}

TEST_CASE_METHOD(Sketch, "Work does not grow with the width of domains") {
  const List x = vars(6, 0, kBillion);
  const List lengths(6, num(kBillion / 10));
  const auto optimum = [&](bool maximize, Op kind) {
    objective = {maximize, {expressions.apply(kind, x)}};
    const Outcome outcome = solve_cheaply();
    REQUIRE(outcome.status == Status::Optimal);
    return outcome.best->objective[0];
  };
  SECTION("in a cycle of precedences") {
    require(Op::Lt, {x[0], x[1]});
    require(Op::Lt, {x[1], x[0]});
    CHECK(solve_cheaply().status == Status::Unsatisfiable);
  }
  SECTION("in a cycle with variable durations") {
    require(Op::Le, {op(Op::Add, {x[0], var(1, 5)}), x[1]});
    require(Op::Le, {op(Op::Add, {x[1], var(1, 5)}), x[0]});
    CHECK(solve_cheaply().status == Status::Unsatisfiable);
  }
  SECTION("in a cycle whose length only a decision makes positive") {
    const List delays = vars(2, 0, 5);
    require(Op::Le, {op(Op::Add, {x[0], delays[0]}), x[1]});
    require(Op::Le, {op(Op::Add, {x[1], delays[1]}), x[0]});
    require(Op::Ne, {delays[0], delays[1]});
    CHECK(solve_cheaply().status == Status::Unsatisfiable);
  }
  SECTION("in a cycle through a maximum and an element") {
    add(Extremum{{x[0], x[1]}, true, {Relation::Eq, x[2]}});
    add(Element{{x[2], op(Op::Add, {x[2], num(1)})}, 0, x[3], Rank::Any, {Relation::Eq, x[4]}});
    require(Op::Lt, {x[4], x[0]});
    add(Count{{x[3]}, nums({1}), is(Relation::Eq, 1)});
    CHECK(solve_cheaply().status == Status::Unsatisfiable);
  }
  SECTION("in allDifferent") {
    add(AllDifferent{x});
    CHECK(optimum(true, Op::Min) == kBillion - 5);
  }
  SECTION("in cumulative") {
    add(Cumulative{x, lengths, List(6, num(1)), is(Relation::Le, 3)});
    CHECK(optimum(false, Op::Max) == kBillion / 10);
  }
  SECTION("in the constraints that count") {
    add(NValues{x, {}, is(Relation::Eq, 3)});
    add(Count{x, nums({kBillion / 2}), is(Relation::Eq, 2)});
    add(Precedence{x, {7, kBillion}, true});
    add(BinPacking{x, {1, 1, 1, 1, 1, 1}, {is(Relation::Le, 2)}});
    CHECK(solve_cheaply().status == Status::Satisfiable);
  }
  SECTION("in tables and elements") {
    add(Table{{x[0], x[1]},
              std::make_shared<std::vector<Value>>(std::vector<Value>{5, kStar, kStar, kBillion})});
    add(Element{{x[0], x[1], x[2]}, 0, x[3], Rank::Any, {Relation::Eq, x[4]}});
    CHECK(optimum(true, Op::Add) == 5 * kBillion + 2);
  }
}

TEST_CASE_METHOD(Sketch, "A long chain of precedences takes linear work") {
  const List x = vars(10'000, 0, kBillion);
  add(Ordered{x, List(x.size() - 1, num(1000)), Relation::Le});
  objective = {false, {x.back()}};
  CHECK(solve_cheaply(3'000'000).best->objective[0] == 9'999'000);
}

}  // namespace
}  // namespace lazuli::model

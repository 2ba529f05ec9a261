// Expressions, tables, automata and templates, against predicates that say what they mean.
#include <algorithm>
#include <catch2/catch.hpp>

#include "tests/frontends/xcsp3/support.hpp"

namespace lazuli::xcsp3::testing {
namespace {

TEST_CASE("integer operators") {
  expect_meaning(array("[3]", "-2..2"),
                 "<intension>eq(add(x[0],neg(x[1]),1),sub(x[2],+1))</intension>",
                 [](Values x) { return x[0] - x[1] + 1 == x[2] - 1; });
  expect_meaning(array("[3]", "-2..2"), "<intension>lt(mul(x[0],x[1],2),sqr(x[2]))</intension>",
                 [](Values x) { return 2 * x[0] * x[1] < x[2] * x[2]; });
  expect_meaning(array("[3]", "-2..2"), "<intension>ge(min(x[0],x[1]),max(x[2],0))</intension>",
                 [](Values x) { return std::min(x[0], x[1]) >= std::max<Value>(x[2], 0); });
  expect_meaning(array("[3]", "-2..2"), "<intension>gt(dist(x[0],x[1]),abs(x[2]))</intension>",
                 [](Values x) { return std::abs(x[0] - x[1]) > std::abs(x[2]); });
  expect_meaning(array("[3]", "-2..2"), "<intension>le(pow(x[0],3),if(x[1],x[2],0))</intension>",
                 [](Values x) { return x[0] * x[0] * x[0] <= (x[1] != 0 ? x[2] : 0); });
  expect_meaning(array("[3]", "-2..2"),
                 "<intension><function> eq( add(x[]) , 1 ) </function></intension>",
                 [](Values x) { return x[0] + x[1] + x[2] == 1; });
}

TEST_CASE("signs, zero divisors and repeated operands") {
  CHECK(count_solutions(array("[2]", "-3..3"), "<intension>eq(mod(x[0],3),x[1])</intension>") == 7);
  CHECK(count_solutions(array("[3]", "-2..2"), "<intension>eq(div(x[0],x[2]),x[1])</intension>") ==
        20);
  CHECK(count_solutions(array("[2]", "-3..3"), "<intension>eq(abs(x[0]),x[1])</intension>") == 7);
  CHECK(count_solutions(array("[2]", "-5..5"), "<intension>eq(mod(x[0],x[1]),x[1])</intension>") ==
        0);
  CHECK(count_solutions(array("[2]", "1..10"),
                        "<sum><list>x[]</list><coeffs>214748365 -1</coeffs>"
                        "<condition>(ge,2147483650)</condition></sum>") == 0);
}

TEST_CASE("predicates") {
  CHECK(count_solutions(array("[3]", "0..2"), "<intension>ne(x[0],x[1],x[2])</intension>") == 6);
  CHECK(count_solutions(array("[3]", "0..2"), "<intension>eq(x[0],x[1],x[2])</intension>") == 3);
  expect_meaning(array("[4]", "0 1"),
                 "<intension>imp(and(x[0],not(x[1])),or(x[2],x[3]))</intension>",
                 [](Values x) { return x[0] == 0 || x[1] + x[2] + x[3] > 0; });
  expect_meaning(array("[4]", "0 1"), "<intension>xor(x[0],x[1],x[2])</intension>",
                 [](Values x) { return (x[0] + x[1] + x[2]) % 2 == 1; });
  CHECK(count_solutions(array("[4]", "0 1"), "<intension>iff(x[])</intension>") == 2);
  expect_meaning(array("[3]", "-2..2"), "<intension>in(x[0],set(-2,x[1]))</intension>",
                 [](Values x) { return x[0] == -2 || x[0] == x[1]; });
  expect_meaning(array("[3]", "-2..2"), "<intension>notin(x[0],-1..1)</intension>",
                 [](Values x) { return std::abs(x[0]) == 2; });
  expect_meaning(array("[3]", "-2..2"), "<intension>in(x[0],{-2,0..1})</intension>",
                 [](Values x) { return x[0] != -1 && x[0] != 2; });
  CHECK(count_solutions(array("[3]", "-2..2"), "<intension>in(x[0],set())</intension>") == 0);
}

TEST_CASE("clause and instantiation") {
  expect_meaning(array("[4]", "0 1"), "<clause> x[0] not(x[1]) </clause>",
                 [](Values x) { return x[0] == 1 || x[1] == 0; });
  expect_meaning(array("[4]", "0..2"),
                 "<instantiation><list>x[]</list><values>2x2 * 0</values></instantiation>",
                 [](Values x) { return x[0] == 2 && x[1] == 2 && x[3] == 0; });
}

TEST_CASE("ordinary and starred tables") {
  expect_meaning(array("[3]", "0..2"),
                 "<extension><list>x[0..1]</list><supports>(0,1) ( 2 , * )(9,9)</supports>"
                 "</extension>",
                 [](Values x) { return (x[0] == 0 && x[1] == 1) || x[0] == 2; });
  CHECK(count_solutions(
            array("[3]", "0..3"),
            "<extension><list>x[]</list><conflicts>(0,*,2)(*,3,*)</conflicts></extension>") == 45);
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<extension><list>x[]</list><supports></supports></extension>") == 0);
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<extension><list>x[]</list><conflicts></conflicts></extension>") == 27);
}

TEST_CASE("unary tables") {
  expect_meaning(array("[1]", "0..9"),
                 "<extension><list>x[0]</list><supports>1 7..1000000000000</supports>"
                 "</extension>",
                 [](Values x) { return x[0] == 1 || x[0] >= 7; });
  CHECK(count_solutions(array("[1]", "0..9"),
                        "<extension><list>x[0]</list><conflicts>1..3 5</conflicts></extension>") ==
        6);
  CHECK(count_solutions(array("[1]", "0..9"),
                        "<extension><list>x[0]</list><supports>(1)(3)</supports></extension>") ==
        2);
}

TEST_CASE("hybrid tables") {
  expect_meaning(array("[2]", "0..4"),
                 "<extension type='hybrid-1'><list>x[]</list><supports>(≠1,≥4)(1..2,{0,2})"
                 "(≤0,∁1..4)</supports></extension>",
                 [](Values x) {
                   return (x[0] != 1 && x[1] == 4) ||
                          ((x[0] == 1 || x[0] == 2) && (x[1] == 0 || x[1] == 2)) ||
                          x[0] + x[1] == 0;
                 });
  expect_meaning(array("[3]", "0..20"),
                 "<extension type='hybrid-1'><list>x[]</list>"
                 "<conflicts>(﹤9,﹥2,∁{1,5})</conflicts></extension>",
                 [](Values x) { return x[0] >= 9 || x[1] <= 2 || x[2] == 1 || x[2] == 5; });
  expect_meaning(array("[3]", "-2..2"),
                 "<extension type='hybrid-2'><list>x[]</list><supports>(*,≥c0+1,c0-c1)"
                 "(≠0,c0+-1,2)</supports></extension>",
                 [](Values x) {
                   return (x[1] > x[0] && x[2] == x[0] - x[1]) ||
                          (x[0] != 0 && x[1] == x[0] - 1 && x[2] == 2);
                 });
  CHECK(count_solutions(
            array("[3]", "0..2"),
            "<extension><list>x[]</list><supports>({0,2},1,*)</supports></extension>") == 6);
}

TEST_CASE("symbolic variables") {
  expect_meaning("<array id='x' size='[2]' type='symbolic'> red green blue </array>",
                 "<intension>ne(x[0],green)</intension><extension><list>x[]</list>"
                 "<conflicts>(red,*)(blue,blue)(pink,red)</conflicts></extension>",
                 [](Values x) { return x[0] == 2 && x[1] != 2; });
  CHECK(
      count_solutions("<var id='a' type='symbolic'>b c</var><var id='b' type='symbolic'>c d</var>",
                      "<intension>eq(a,b)</intension><extension><list>a</list>"
                      "<supports>b c</supports></extension>") == 1);
}

TEST_CASE("regular") {
  expect_meaning(array("[4]", "0 1"),
                 "<regular><list>x[]</list><transitions>(a,0,a)(a,1,a)(a,1,b)(b,0,c)(b,1,c)"
                 "(b,7,c)</transitions><start>a</start><final>c</final></regular>",
                 [](Values x) { return x[2] == 1; });
  expect_meaning(array("[3]", "0..2"),
                 "<regular><list>x[]</list><transitions>(a,≠1,a)(a,1,b)(b,{0,2},b)</transitions>"
                 "<start>a</start><final>b</final></regular>",
                 [](Values x) { return std::count(x.begin(), x.end(), 1) == 1; });
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<regular><list></list><transitions>(a,0,b)</transitions><start>a</start>"
                        "<final>a b</final></regular>") == 27);
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<regular><list></list><transitions>(a,0,b)</transitions><start>a</start>"
                        "<final>b</final></regular>") == 0);
}

TEST_CASE("an mdd need not list its root first") {
  expect_meaning(array("[3]", "0..2"),
                 "<mdd><list>x[0..1]</list><transitions>(m,2,t)(n,0,t)(r,0,m)(r,1,n)"
                 "(r,5,n)</transitions></mdd>",
                 [](Values x) { return (x[0] == 0 && x[1] == 2) || (x[0] == 1 && x[1] == 0); });
}

TEST_CASE("groups and blocks") {
  expect_meaning(array("[3]", "0..2"),
                 "<block><block><group><intension>lt(%0,%1)</intension>"
                 "<args>x[0] add(x[1],1)</args><args>0 x[2]</args></group></block></block>",
                 [](Values x) { return x[0] <= x[1] && x[2] > 0; });
  expect_meaning(array("[4]", "0..2"),
                 "<group><sum><list>%...</list><condition>(eq,%0)</condition></sum>"
                 "<args>x[]</args><args>1 x[2..3]</args></group>",
                 [](Values x) { return x[0] == x[1] + x[2] + x[3] && x[2] + x[3] == 1; });
  expect_meaning(array("[3]", "0..2"),
                 "<group><sum><list>%0 %1</list><condition>(in,%2)</condition></sum>"
                 "<args>x[0..1] 3..9</args><args>x[1..2] {1,4}</args></group>",
                 [](Values x) { return x[0] + x[1] >= 3 && (x[1] + x[2]) % 3 == 1; });
}

TEST_CASE("an argument may be an operator, a state or tuples") {
  expect_meaning(array("[2]", "0..2"),
                 "<group><flow><list>%0 %1</list><balance>1 -1</balance><arcs>%2</arcs></flow>"
                 "<args>x[] (0,1)(1,0)</args></group>",
                 [](Values x) { return x[0] == x[1] + 1; });
  expect_meaning(array("[3]", "0..2"),
                 "<group><ordered><list>%0 %1</list><operator>%2</operator></ordered>"
                 "<args>x[0..1] lt</args><args>x[1..2] ge</args></group>",
                 [](Values x) { return x[0] < x[1] && x[1] >= x[2]; });
  expect_meaning(array("[2]", "0..2"),
                 "<group><regular><list>%0</list><transitions>(a,0,x)(x,1,a)(x,2,7)</transitions>"
                 "<start>%1</start><final>%...</final></regular>"
                 "<args>x[0] a x</args><args>x[1] x a 7</args></group>",
                 [](Values x) { return x[0] == 0 && x[1] != 0; });
}

TEST_CASE("slide") {
  CHECK(count_solutions(array("[4]", "0..3"),
                        "<slide><list>x[]</list><intension>lt(%0,%1)</intension></slide>") == 1);
  CHECK(count_solutions(array("[3]", "0..2"),
                        "<slide circular='true'><list>x[]</list><intension>ne(%0,%1)</intension>"
                        "</slide>") == 6);
  expect_meaning(array("[5]", "0 1"),
                 "<slide><list offset='2' collect='2'>x[]</list><intension>lt(%0,%1)</intension>"
                 "</slide>",
                 [](Values x) { return x[0] < x[1] && x[2] < x[3]; });
  expect_meaning(array("[5]", "0..2"),
                 "<slide><list collect='2'>x[0..2]</list><list>x[3..4]</list>"
                 "<intension>eq(add(%0,%1),%2)</intension></slide>",
                 [](Values x) { return x[0] + x[1] == x[3] && x[1] + x[2] == x[4]; });
  CHECK(count_solutions(array("[4]", "0 1"),
                        "<slide><list collect='3'>x[]</list><sum><list>%...</list>"
                        "<condition>(eq,1)</condition></sum></slide>") == 3);
}

}  // namespace
}  // namespace lazuli::xcsp3::testing

// Malformed instances, forms that are not handled, and limits.
#include <catch2/catch.hpp>

#include "frontends/xcsp3/limits.hpp"
#include "lcg/model/checker.hpp"
#include "tests/frontends/xcsp3/support.hpp"

namespace lazuli::xcsp3::testing {
namespace {

using Catch::StartsWith;

std::string with_variables(const std::string& variables) {
  return failure_of(document(variables, ""));
}

std::string with_constraint(const std::string& constraint) {
  return failure_of(document(array("[3]", "0..2"), constraint));
}

std::string nested(const std::string& open, const std::string& core, const std::string& close,
                   std::size_t depth) {
  std::string text;
  for (std::size_t i = 0; i < depth; ++i) text += open;
  text += core;
  for (std::size_t i = 0; i < depth; ++i) text += close;
  return text;
}

TEST_CASE("an error says what was found, where, and what was expected") {
  CHECK(with_constraint("<allDifferent>x[0]\n<!--\n-->x[3]</allDifferent>") ==
        "error 5: found 'x[3]' in <allDifferent>, expected indices within x[0..2]");
  CHECK(with_constraint("<intension>eq(y,1)</intension>") ==
        "error 3: found 'y' in <intension>, expected a declared variable");
  CHECK(with_constraint("<intension>sub(1,2,3)</intension>") ==
        "error 3: found 'sub' in <intension>, expected it to have 2 operands, not 3");
  CHECK(with_constraint(
            "<sum><list>x[]</list>\n<coeffs>1 2</coeffs><condition>(eq,1)</condition></sum>") ==
        "error 4: found 2 items in <coeffs>, expected 3");
  CHECK(with_constraint("<group><intension>eq(%0,%1)</intension>\n<args>x[0]</args></group>") ==
        "error 4: found no argument for %1, expected one");
  CHECK(with_constraint("<group><intension>%0</intension>\n<args>y</args></group>") ==
        "error 4: found 'y' in <args>, expected a declared variable");
  CHECK(failure_of("<html/>") == "error 1: found <html>, expected <instance>");
}

TEST_CASE("what could be read in two ways is not read") {
  using Catch::Contains;
  CHECK_THAT(with_constraint("<slide><list>x[]</list><allDifferent>%...</allDifferent></slide>"),
             Contains("expected collect"));
  CHECK_THAT(with_constraint(
                 "<slide><list collect='3'>x[]</list><intension>eq(%0,%1)</intension></slide>"),
             Contains("found 3 arguments"));
  CHECK(with_constraint("<group><intension>eq(%0,%1)</intension>\n<args>x[]</args></group>") ==
        "error 4: found 3 arguments, expected the template's 2");
  CHECK_THAT(with_constraint("<allDifferent><matrix>x[]</matrix></allDifferent>"),
             Contains("two dimensions"));
  const std::string holed = "<array id='x' size='[3]'><domain for='x[0] x[2]'>0 1</domain></array>";
  for (const char* text :
       {"<element><list>x[]</list><index>x[0]</index><value>1</value></element>",
        "<channel>x[]</channel>", "<circuit>x[]</circuit>",
        "<group><circuit>%...</circuit><args>x[]</args></group>",
        "<maximumArg><list>x[]</list><condition>(eq,1)</condition></maximumArg>"}) {
    CHECK_THAT(failure_of(document(holed, text)), StartsWith("unsupported 3") && Contains("holes"));
  }
  const std::string mixed = "<var id='a' type='symbolic'>r g</var><var id='n'>0 1</var>";
  CHECK_THAT(failure_of(document(
                 mixed, "<extension><list>n a</list><supports>(r,g)</supports></extension>")),
             Contains("expected an integer"));
  CHECK_THAT(failure_of(document(
                 mixed, "<extension><list>n a</list><supports>(0,0)</supports></extension>")),
             Contains("expected a symbol"));
  CHECK_THAT(
      failure_of(document(
          mixed,
          "<group><extension><list>%0 %1</list><supports>(0,r)</supports></extension><args>n "
          "a</args><args>a n</args></group>")),
      Contains("expected a symbol"));
}

TEST_CASE("malformed variables") {
  for (const char* text :
       {"<var>1</var>", "<var id='a'/>", "<var id='1a'>1</var>", "<var id='a'>1.5</var>",
        "<var id='a'>3..1</var>", "<var id='a'>1,2</var>", "<var id='a' as='b'/>",
        "<var id='a'>1</var><var id='a'>1</var>", "<array id='a'>1</array>",
        "<array id='a' size='[0]'>1</array>", "<array id='a' size='[2'>1</array>",
        "<array id='a' size='[2]'><domain for='b[]'>1</domain></array>", "stray"}) {
    CAPTURE(text);
    CHECK_THAT(with_variables(text), StartsWith("error 2: found "));
  }
  CHECK(with_variables(array("[2]", "<domain for='x[]'>1</domain><domain for='x[1]'>2</domain>")) ==
        "error 2: found 'x[1]' in <domain>, expected cells that have no domain yet");
}

TEST_CASE("malformed constraints") {
  for (const char* text :
       {"<intension/>",
        "<intension>eq(x[0],1</intension>",
        "<intension>eq(x[0],1))</intension>",
        "<intension>eq(x[0],,1)</intension>",
        "<intension>same(x[0],1)</intension>",
        "<intension>eq(%0,1)</intension>",
        "<intension>eq(x,1)</intension>",
        "<intension>eq(x[0][0],1)</intension>",
        "<intension>eq(x[0],1..2)</intension>",
        "<intension>in(x[0],x[1])</intension>",
        "<allDifferent>x[0] *</allDifferent>",
        "<extension><list>x[]</list></extension>",
        "<extension><list>x[]</list><supports>(1,2)</supports></extension>",
        "<extension><list>x[]</list><supports>(1,2,0,1)</supports></extension>",
        "<extension type='hybrid-2'><list>x[]</list><supports>(*,*,c3)</supports></extension>",
        "<mdd><list>x[0]</list><transitions>(a,0,t)(b,1,t)</transitions></mdd>",
        "<sum><list>x[]</list></sum>",
        "<sum><list>x[]</list><condition>(in,1)</condition></sum>",
        "<sum><list>x[]</list><condition>(le,1..2)</condition></sum>",
        "<ordered><list>x[]</list><operator>eq</operator></ordered>",
        "<lex><list>x[]</list><list>x[0]</list><operator>le</operator></lex>",
        "<lex><matrix>(1,2)(3)</matrix><operator>le</operator></lex>",
        "<precedence><list>x[]</list><values>1 1</values></precedence>",
        "<channel><list>x[]</list><list>x[0]</list></channel>",
        "<flow><list>x[0]</list><balance>1 -1</balance><arcs>(0,2)</arcs></flow>",
        "<noOverlap><origins>(1,2)</origins><lengths>(1,2,3)</lengths></noOverlap>",
        "<slide><list offset='0'>x[]</list><intension>%0</intension></slide>",
        "<slide><list>x[]</list><list>x[0]</list><intension>eq(%0,%1)</intension></slide>",
        "<group><args>x[0]</args></group>",
        "<sum></count>"}) {
    CAPTURE(text);
    CHECK_THAT(with_constraint(text), StartsWith("error 3: found "));
  }
}

TEST_CASE("a truncated file is an error, never a smaller problem") {
  const std::string whole = document(array("[2]", "0 1"), "<allDifferent> x[] </allDifferent>");
  for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
    CHECK_THAT(failure_of(whole.substr(0, size)), StartsWith("error "));
  }
}

TEST_CASE("a form that is not handled is refused by name") {
  CHECK(with_constraint("<nCircuits/>") == "unsupported 3: <nCircuits> is not supported");
  CHECK(with_constraint("<intension reifiedBy='x[1]'>x[0]</intension>") ==
        "unsupported 3: <intension> with reifiedBy='x[1]' is not supported");
  CHECK(with_constraint("<cumulative>\n<machines/></cumulative>") ==
        "unsupported 4: <machines> in <cumulative> is not supported");
  for (const char* text :
       {"<allDifferent type='soft'>x[]</allDifferent>", "<group type='soft'/>",
        "<extension type='soft'><list>x[0]</list><supports>1</supports></extension>",
        "<allDifferent><list startIndex='1'>x[]</list></allDifferent>",
        "<nValues><list>x[]</list><list>x[]</list><condition>(eq,1)</condition></nValues>",
        "<intension>eq(sqrt(x[0]),1)</intension>", "<or><clause>x[0]</clause></or>"}) {
    CAPTURE(text);
    CHECK_THAT(with_constraint(text), StartsWith("unsupported 3: "));
  }
  CHECK_THAT(with_variables("<var id='r' type='real'>[0,1]</var>"), StartsWith("unsupported 2"));
  CHECK_THAT(with_variables("<var id='a'>0..+infinity</var>"), StartsWith("unsupported 2"));
  CHECK_THAT(failure_of("<instance format='XCSP3' type='WCSP'/>"), StartsWith("unsupported 1"));
  CHECK_THAT(failure_of(document(
                 "", "", "<objectives><minimize>1</minimize><minimize>2</minimize></objectives>")),
             StartsWith("unsupported 4: <objectives> with several"));
}

TEST_CASE("sizes and numbers beyond the limits are refused") {
  CHECK(with_variables("<var id='a'>-1152921504606846976..1152921504606846976</var>") == "nothing");
  for (const char* text :
       {"<var id='a'>1152921504606846977</var>", "<var id='a'>-99999999999999999999999</var>",
        "<array id='a' size='[4294967296][4294967296]'>0</array>"}) {
    CHECK_THAT(with_variables(text), StartsWith("unsupported 2: "));
  }
  CHECK_THAT(with_constraint("<allEqual>0x99999999999</allEqual>"), StartsWith("unsupported 3"));
  CHECK_THAT(with_constraint("<allEqual>0..99999999999</allEqual>"), StartsWith("unsupported 3"));
}

TEST_CASE("nesting is limited, even when a template and its arguments add up") {
  const auto negated = [](const std::string& core, std::size_t depth) {
    return nested("not(", core, ")", depth);
  };
  const std::string deepest = "<intension>" + negated("x[0]", kMaxExpressionDepth) + "</intension>";
  CHECK(is_solution(read_text(document(array("[1]", "0 1"), deepest)).model, {1}));
  CHECK_THAT(
      with_constraint("<intension>" + negated("x[0]", kMaxExpressionDepth + 1) + "</intension>"),
      StartsWith("unsupported 3: an expression nested"));
  CHECK_THAT(with_constraint("<group><intension>" + negated("%0", kMaxExpressionDepth) +
                             "</intension><args>not(x[0])</args></group>"),
             StartsWith("unsupported 3: an expression nested"));
  CHECK_THAT(with_constraint(nested("<block>", "", "</block>", kMaxElementDepth)),
             StartsWith("unsupported 3: <block> nested"));
}

TEST_CASE("entities are never expanded") {
  const std::string body = document("<var id='a'>1 &more;</var>", "");
  for (const char* doctype : {"<!DOCTYPE instance [<!ENTITY more '2'>]>",
                              "<!DOCTYPE instance [<!ENTITY more SYSTEM 'more.txt'>]>",
                              "<!DOCTYPE instance SYSTEM 'more.dtd'>"}) {
    CHECK_THAT(failure_of(doctype + body),
               Catch::EndsWith("the XML entity 'more' is not supported"));
  }
}

}  // namespace
}  // namespace lazuli::xcsp3::testing

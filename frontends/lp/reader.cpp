#include "frontends/lp/reader.hpp"

#include <fmt/core.h>

#include <string>
#include <utility>
#include <vector>

#include "frontends/lp/tokens.hpp"
#include "frontends/program/draft.hpp"

namespace lazuli::lp {
namespace {

using program::Limit;

Token::Kind mirrored(Token::Kind relation) {
  using enum Token::Kind;
  return relation == AtMost ? AtLeast : relation == AtLeast ? AtMost : relation;
}

class Reader {
  using enum Token::Kind;

 public:
  Reader(std::string_view text, const StopToken& stop)
      : tokens_(tokenize(text, stop)), stop_(stop) {}

  program::Instance read() && {
    program::on_line(line_, [&] {
      if (at(Minimize) || at(Maximize)) read_objective();
      while (!at(End)) read_section();
    });
    for (const std::size_t binary : binaries_) {
      program::Range& bounds = draft_.columns[binary].bounds;
      if (!bounds.lower || bounds.lower->sign() < 0) bounds.lower = Decimal(0);
      if (!bounds.upper || bounds.upper->approximation() > 1) bounds.upper = Decimal(1);
    }
    for (const program::Column& column : draft_.columns) {
      const program::Range& bounds = column.bounds;
      if (bounds.lower == Decimal(0) && bounds.upper && bounds.upper->sign() < 0) {
        draft_.warn(fmt::format("{} has a negative upper bound and the lower bound 0",
                                io::quote(column.name)),
                    column.line);
      }
    }
    return std::move(draft_).finish();
  }

 private:
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  [[nodiscard]] bool at(Token::Kind kind) const { return peek().kind == kind; }
  const Token& take() {
    line_ = peek().line;
    return tokens_[next_++];
  }

  [[noreturn]] void fail(std::string_view expected) const {
    const Token& token = peek();
    if (token.text == "[" || token.text == "^" || token.text == "->") {
      throw UnsupportedError(fmt::format("found {}, expected linear rows only",
                                         token.text == "->" ? "an indicator" : "a quadratic term"),
                             token.line);
    }
    const std::string found = at(EndOfFile) ? "the end of the file" : io::quote(token.text);
    throw InputError(fmt::format("found {}, expected {}", found, expected), token.line);
  }

  void read_section() {
    if (at(Minimize) || at(Maximize)) fail("one objective, at the start of the file");
    if (at(EndOfFile)) fail("End");
    if (!peek().ends_section()) fail("a section, such as Minimize or Subject To");
    const Token& section = take();
    for (; !peek().ends_section(); stop_.poll()) {
      if (section.kind == Unsupported) {
        throw UnsupportedError(fmt::format("found the section {}, expected linear rows only",
                                           io::quote(section.text)));
      }
      if (section.kind == SubjectTo || section.kind == UserCuts) {
        read_row();
        if (section.kind == UserCuts) draft_.rows.pop_back();
      } else if (section.kind == Bounds) {
        read_bound();
      } else {
        const std::size_t column = read_variable();
        draft_.columns[column].is_integer = true;
        if (section.kind == Binary) binaries_.push_back(column);
      }
    }
  }

  std::size_t read_variable() {
    if (!at(Name) || peek(1).kind == Colon) fail("a variable");
    const Token& name = take();
    return draft_.declare(name.text, name.line);
  }

  program::Row start_row() {
    program::Row row{"", peek().line};
    if ((at(Name) || at(Number)) && peek(1).kind == Colon) row.name = take().text;
    if (at(Colon)) take();
    return row;
  }

  program::Sum read_sum() {
    program::Sum sum;
    for (bool is_first = true; at(Sign) || (is_first && (at(Number) || at(Name)));
         is_first = false) {
      bool is_negative = false;
      while (at(Sign)) is_negative ^= take().text == "-";
      const bool has_number = at(Number);
      const std::optional<Decimal> number = has_number ? Decimal::parse(peek().text) : Decimal(1);
      if (!number) fail("a number");
      const Decimal coefficient = is_negative ? -*number : *number;
      if (has_number) take();
      const bool has_star = has_number && peek().text == "*";
      if (has_star) take();
      if (has_number && !has_star && !at(Name)) {
        sum.constant = sum.constant + coefficient;
      } else {
        sum.terms.push_back({draft_.variable(read_variable()), coefficient});
      }
    }
    return sum;
  }

  void read_objective() {
    draft_.maximize = take().kind == Maximize;
    if (peek().text == "multi") {
      throw UnsupportedError("found several objectives, expected one");
    }
    draft_.objective = start_row();
    draft_.objective->sum = read_sum();
    if (!peek().ends_section()) fail("'+', '-' or a section, such as Subject To");
  }

  /// Whether a number and a relation come next, as in `2 <= x`.
  [[nodiscard]] bool at_left_limit() const {
    const std::size_t signs = at(Sign) ? 1 : 0;
    return peek(signs + 1).is_relation() && Limit::parse(peek(signs).text);
  }

  Limit read_limit() {
    const std::string sign(at(Sign) ? take().text : "");
    const std::optional<Limit> limit = Limit::parse(sign + std::string(peek().text));
    if (!limit) fail("a number");
    take();
    return *limit;
  }

  void impose(program::Range& range, Token::Kind relation, const Limit& limit) const {
    if (relation != AtMost) range.lower = limit.as_lower(line_);
    if (relation != AtLeast) range.upper = limit.as_upper(line_);
  }

  void read_right_side(program::Range& range) {
    if (!peek().is_relation()) fail("'+', '-', '<=', '>=' or '='");
    const Token::Kind relation = take().kind;
    impose(range, relation, read_limit());
  }

  /// Reads a limit that stands before a row's sum, if one does, and returns its relation.
  /// `2 <= x + y <= 5` is a range, but `0 <= 5` is a row without variables.
  const Token* read_left_side(program::Range& range) {
    if (!at_left_limit()) return nullptr;
    const std::size_t start = next_;
    const Limit limit = read_limit();
    const Token& relation = take();
    const std::size_t signs = at(Sign) ? 1 : 0;
    const Token& after = peek(signs + 1);
    if (peek(signs).kind == Number && (after.line != peek().line || after.ends_section())) {
      next_ = start;
      return nullptr;
    }
    impose(range, mirrored(relation.kind), limit);
    return &relation;
  }

  void read_row() {
    program::Row row = start_row();
    const Token* left = read_left_side(row.range);
    row.sum = read_sum();
    if (left == nullptr) {
      read_right_side(row.range);
    } else if (peek().is_relation()) {
      if (!at(left->kind) || at(Equal)) fail("a range's second side");
      read_right_side(row.range);
    }
    // Anything more on this line must be a row with a name, or `x <= 3 y` would be two rows.
    if (peek().line == line_ && !peek().ends_section() && peek(1).kind != Colon) {
      fail("the end of the row, whose right-hand side is one number");
    }
    draft_.rows.push_back(std::move(row));
  }

  void read_bound() {
    std::optional<std::pair<Limit, Token::Kind>> left;
    if (at_left_limit()) {
      const Limit limit = read_limit();
      left = {limit, take().kind};
    }
    const std::size_t column = read_variable();
    program::Range& bounds = draft_.columns[column].bounds;
    if (left) impose(bounds, mirrored(left->second), left->first);
    if (peek().is_relation()) {
      read_right_side(bounds);
    } else if (!left) {
      if (io::lower_case(peek().text) != "free") fail("'<=', '>=', '=' or 'free'");
      take();
      bounds = {};
    }
  }

  std::vector<Token> tokens_;
  const StopToken& stop_;
  std::size_t next_ = 0;
  std::int64_t line_ = 1;  // Of the last token taken.
  program::Draft draft_;
  std::vector<std::size_t> binaries_;
};

}  // namespace

program::Instance read(std::string_view text, const StopToken& stop) {
  return Reader(text, stop).read();
}

}  // namespace lazuli::lp

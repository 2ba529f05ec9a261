// The words, numbers and punctuation inside an element.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "frontends/xcsp3/element.hpp"
#include "lcg/base/domain.hpp"

namespace lazuli::xcsp3 {

constexpr bool is_space(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool starts_like_number(std::string_view word) {
  return !word.empty() && (is_digit(word[0]) || word[0] == '-' || word[0] == '+');
}

std::string_view trim(std::string_view text);
bool equals_ignoring_case(std::string_view a, std::string_view b);
/// In quotes and cut short, for a message.
std::string quoted(std::string_view text);
/// Nothing unless the whole text is an integer. Throws UnsupportedError beyond 2^60.
std::optional<Value> to_integer(std::string_view text);

/// A word such as `7x3` or `*x3`, split in two. Any other word occurs once.
struct Repeat {
  std::string_view word;
  std::size_t times = 1;
};

/// Skips white space before everything that it reads. A word ends at white space or one of `(){},`.
class Scanner {
 public:
  explicit Scanner(const Element& element) : Scanner(element, element.text, element.text_line) {}
  /// Scans other text, such as an attribute's, that belongs to `element` and starts on `line`.
  Scanner(const Element& element, std::string_view text, std::int64_t line)
      : element_(element), text_(text), first_line_(line) {}

  bool at_end() { return peek() == '\0'; }
  /// The next character, or 0 at the end.
  char peek();
  /// Consumes `token` if it comes next.
  bool accept(std::string_view token);
  void expect(std::string_view token);
  void expect_end();

  /// `expected` says what the caller wants, in case there is no word.
  std::string_view word(std::string_view expected);
  /// Reads `(a,b)(c,d)` as one piece of text, up to the white space after a tuple.
  std::string_view tuples();

  // These interpret a part of the word that was just read.
  [[nodiscard]] Value as_integer(std::string_view part) const;
  /// `3` or `1..5`.
  [[nodiscard]] Interval as_interval(std::string_view part) const;
  [[nodiscard]] Repeat as_repeat(std::string_view part) const;

  /// Throws InputError about the word that was just read.
  [[noreturn]] void fail(std::string_view expected) const;
  /// Throws UnsupportedError, at the line of the word that was just read.
  [[noreturn]] void refuse(std::string_view what) const;

 private:
  [[noreturn]] void fail_at_next(std::string_view expected);
  std::string_view take_word();
  [[nodiscard]] std::int64_t line() const;

  const Element& element_;
  std::string_view text_;
  std::int64_t first_line_;
  std::size_t position_ = 0;
  std::size_t word_start_ = 0;
  std::string_view word_;
};

}  // namespace lazuli::xcsp3

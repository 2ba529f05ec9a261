#include "frontends/xcsp3/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "frontends/xcsp3/limits.hpp"

namespace lazuli::xcsp3 {
namespace {

constexpr std::size_t kMaxQuoted = 60;

constexpr bool ends_word(char c) {
  return is_space(c) || c == ',' || c == '(' || c == ')' || c == '{' || c == '}';
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

bool equals_ignoring_case(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](unsigned char x, unsigned char y) {
    return x == y || std::tolower(x) == std::tolower(y);
  });
}

std::string quoted(std::string_view text) {
  const std::string_view shown = text.substr(0, std::min(kMaxQuoted, text.find('\n')));
  return fmt::format("'{}{}'", shown, shown.size() < text.size() ? "..." : "");
}

std::optional<Value> to_integer(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && is_digit(text[1])) text.remove_prefix(1);
  Value value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error == std::errc::invalid_argument || stop != end) return std::nullopt;
  if (error != std::errc{} || value > kMaxValue || value < -kMaxValue) {
    throw UnsupportedError(
        fmt::format("the number {} is beyond the supported range of -2^60..2^60", quoted(text)));
  }
  return value;
}

char Scanner::peek() {
  while (position_ < text_.size() && is_space(text_[position_])) ++position_;
  return position_ < text_.size() ? text_[position_] : '\0';
}

bool Scanner::accept(std::string_view token) {
  if (peek() != token[0] || !text_.substr(position_).starts_with(token)) return false;
  position_ += token.size();
  return true;
}

void Scanner::expect(std::string_view token) {
  if (!accept(token)) fail_at_next(quoted(token));
}

void Scanner::expect_end() {
  if (!at_end()) fail_at_next("nothing more");
}

std::string_view Scanner::take_word() {
  peek();
  word_start_ = position_;
  while (position_ < text_.size() && !ends_word(text_[position_])) ++position_;
  word_ = text_.substr(word_start_, position_ - word_start_);
  return word_;
}

std::string_view Scanner::word(std::string_view expected) {
  if (take_word().empty()) fail_at_next(expected);
  return word_;
}

std::string_view Scanner::tuples() {
  peek();
  const std::size_t start = position_;
  while (text_.substr(position_).starts_with('(')) {
    position_ = std::min(text_.find(')', position_), text_.size());
    expect(")");
  }
  return text_.substr(start, position_ - start);
}

Value Scanner::as_integer(std::string_view part) const {
  if (const std::optional<Value> value = to_integer(part)) return *value;
  if (part == "+infinity" || part == "-infinity") refuse("an infinite bound");
  fail("an integer");
}

Interval Scanner::as_interval(std::string_view part) const {
  const std::size_t dots = part.find("..");
  const Value min = as_integer(part.substr(0, dots));
  const Value max = dots == std::string_view::npos ? min : as_integer(part.substr(dots + 2));
  if (min > max) fail("a range that does not decrease");
  return {min, max};
}

Repeat Scanner::as_repeat(std::string_view part) const {
  const std::size_t cross = part.find('x');
  if (cross == std::string_view::npos || !(starts_like_number(part) || part[0] == '*')) {
    return {part};
  }
  const Value times = as_integer(part.substr(cross + 1));
  if (times < 1) fail("a positive number of repeats");
  if (times > static_cast<Value>(kMaxListLength)) {
    refuse(fmt::format("a list of more than {} items", kMaxListLength));
  }
  return {part.substr(0, cross), static_cast<std::size_t>(times)};
}

std::int64_t Scanner::line() const {
  const std::string_view before = text_.substr(0, word_start_);
  return first_line_ + std::count(before.begin(), before.end(), '\n');
}

void Scanner::fail(std::string_view expected) const {
  const std::string found = word_.empty() ? "the end of the text" : quoted(word_);
  throw InputError(fmt::format("found {} in <{}>, expected {}", found, element_.name, expected),
                   line());
}

void Scanner::fail_at_next(std::string_view expected) {
  if (take_word().empty()) word_ = text_.substr(position_, 1);
  fail(expected);
}

void Scanner::refuse(std::string_view what) const {
  throw UnsupportedError(fmt::format("{} in <{}> is not supported", what, element_.name), line());
}

}  // namespace lazuli::xcsp3

#include "frontends/dimacs/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "frontends/io/words.hpp"
#include "lcg/base/errors.hpp"

namespace lazuli::dimacs {
namespace {

struct Header {
  std::optional<std::int64_t> variables;
  std::optional<std::int64_t> clauses;
  std::int64_t line = 0;
};

Header parse_header(std::string_view text, std::int64_t line) {
  const auto complaint = [text] {
    return fmt::format("found {}, expected 'p cnf VARIABLES CLAUSES'", io::quote(text));
  };
  const bool lone_p = io::take_word(text).size() == 1;
  const std::string format = io::lower_case(io::take_word(text));
  for (const std::string_view other : {"wcnf", "gcnf", "inccnf", "knf", "sat"}) {
    if (format == other) throw UnsupportedError(complaint(), line);
  }
  if (!lone_p || format != "cnf") {
    throw InputError(complaint(), line);
  }
  Header header{std::nullopt, std::nullopt, line};
  for (auto word = io::take_word(text); !word.empty() && word[0] != 'c';
       word = io::take_word(text)) {
    const std::optional<std::int64_t> count = io::parse_integer(word);
    if (!count || *count < 0 || header.clauses) throw InputError(complaint(), line);
    (header.variables ? header.clauses : header.variables) = count;
  }
  return header;
}

bool is_directive(std::string_view text) {
  if (io::take_word(text).size() != 1) return false;
  const std::string_view kind = io::take_word(text);
  return kind == "ind" || kind == "t" || (kind == "p" && io::take_word(text) != "cnf");
}

class Parser {
 public:
  /// `text` must end with a blank, so that no scan of a word needs to check for its end.
  void parse(std::string_view text);
  Formula finish(char last_byte);

 private:
  enum class Mode : std::uint8_t { Clauses, Comment, Header };
  /// Where SATLIB's closing `%` stood.
  struct Ending {
    std::size_t literals;
    std::int64_t line;
  };

  const char* parse_literals(const char* at, const char* end);
  const char* parse_other_word(std::string_view text);
  const char* parse_rest_of_line(const char* at, const char* end);
  void end_line();
  void drop_ending();
  void close_last_clause(bool line_was_ended);
  void settle_variables();
  void compare_clause_count(char last_byte);
  void warn(std::string message, std::int64_t line);

  Formula formula_;
  std::vector<std::int32_t>& literals_ = formula_.cnf.literals;
  Mode mode_ = Mode::Clauses;
  std::int64_t line_ = 1;
  char previous_ = 0;      ///< The last character of the text before this one.
  std::string line_text_;  ///< Of a header or a comment.
  std::optional<Header> header_;
  std::optional<Ending> ending_;
  std::int64_t last_literal_line_ = 0;
  std::int64_t largest_ = 0;
  std::int64_t largest_line_ = 0;
};

void Parser::parse(std::string_view text) {
  const char* at = text.data();
  const char* const end = at + text.size();
  while (at != end) {
    if (io::is_line_end(*at)) {
      const char before = at == text.data() ? previous_ : at[-1];
      if (*at != '\n' || before != '\r') end_line();
      ++at;
    } else if (mode_ != Mode::Clauses) {
      at = parse_rest_of_line(at, end);
    } else {
      const char* const start = at;
      at = parse_literals(at, end);
      if (at == start) at = parse_other_word({at, end});
    }
  }
  previous_ = text.back();
}

/// The hot loop. Stops at the end of the line, or before a word that is not a plain literal of a
/// variable in the range seen so far.
const char* Parser::parse_literals(const char* at, const char* end) {
  constexpr std::ptrdiff_t kMaxDigits = 9;
  const auto largest = static_cast<std::uint32_t>(largest_);
  while (at != end) {
    const std::int32_t negative = *at == '-' ? 1 : 0;
    const char* const digits = at + negative;
    const char* after = digits;
    std::uint32_t variable = 0;
    for (; io::is_digit(*after); ++after) variable = 10 * variable + (*after - '0');
    const bool plain = after != digits && after - digits <= kMaxDigits && io::is_blank(*after);
    if (!plain || variable > largest || (variable == 0 && negative != 0)) break;
    // Signs are unpredictable, so they are applied without a branch.
    literals_.push_back(static_cast<std::int32_t>(variable) * (1 - 2 * negative));
    last_literal_line_ = line_;
    at = after + (*after == ' ' ? 1 : 0);
  }
  return at;
}

const char* Parser::parse_other_word(std::string_view text) {
  const char first = text[0];
  if (io::is_blank(first)) return text.data() + 1;
  if (first == '%' && !ending_) ending_ = Ending{literals_.size(), line_};
  if (first == 'c' || first == 'C' || first == '%') mode_ = Mode::Comment;
  if (first == 'p' || first == 'P') mode_ = Mode::Header;
  if (mode_ != Mode::Clauses) return text.data();

  const std::string_view word = io::take_word(text);
  const std::optional<std::int64_t> literal = io::parse_integer(word);
  if (!literal) {
    throw InputError(fmt::format("found {}, expected a literal or 0", io::quote(word)), line_);
  }
  if (std::abs(*literal) > kMaxVariable) {
    throw UnsupportedError(
        fmt::format("found {}, expected a variable up to {}", io::quote(word), kMaxVariable),
        line_);
  }
  if (std::abs(*literal) > largest_) {
    largest_ = std::abs(*literal);
    largest_line_ = line_;
  }
  literals_.push_back(static_cast<std::int32_t>(*literal));
  last_literal_line_ = line_;
  return text.data();
}

const char* Parser::parse_rest_of_line(const char* at, const char* end) {
  const char* const line_end = std::find_if(at, end, io::is_line_end);
  line_text_.append(at, line_end);
  return line_end;
}

void Parser::end_line() {
  if (mode_ == Mode::Header) {
    const Header header = parse_header(line_text_, line_);
    if (header_ || !literals_.empty()) {
      throw InputError("found a 'p cnf' line here, expected only one, before the clauses", line_);
    }
    header_ = header;
  }
  if (mode_ == Mode::Comment && is_directive(line_text_))
    formula_.directives.push_back({line_text_, line_});
  line_text_.clear();
  mode_ = Mode::Clauses;
  ++line_;
}

Formula Parser::finish(char last_byte) {
  const bool line_was_ended = last_literal_line_ < line_;
  end_line();
  drop_ending();
  if (literals_.empty() && !(header_ && header_->clauses)) {
    throw InputError("found the end of the file, expected 'p cnf' and clauses", line_ - 1);
  }
  formula_.cnf.clauses = std::count(literals_.begin(), literals_.end(), 0);
  if (!literals_.empty() && literals_.back() != 0) close_last_clause(line_was_ended);
  settle_variables();
  compare_clause_count(last_byte);
  return std::move(formula_);
}

/// The 0 after a closing `%` is not an empty clause.
void Parser::drop_ending() {
  if (!ending_) return;
  const std::size_t following = literals_.size() - ending_->literals;
  if (following > 1 || (following == 1 && literals_.back() != 0)) {
    throw InputError(
        "found clauses after '%', expected the end of the file (comments start with c)",
        ending_->line);
  }
  literals_.resize(ending_->literals);
}

/// Some writers omit the last 0. Only the header and a line break tell that from a cut file.
void Parser::close_last_clause(bool line_was_ended) {
  ++formula_.cnf.clauses;
  if (!line_was_ended || !header_ || header_->clauses != formula_.cnf.clauses) {
    throw InputError(
        "found the end of the file inside a clause, expected 0; is the file truncated?",
        last_literal_line_);
  }
  warn("the last clause does not end with 0; is the file truncated?", last_literal_line_);
  literals_.push_back(0);
}

void Parser::settle_variables() {
  const std::int64_t declared = header_ ? header_->variables.value_or(0) : 0;
  const std::int64_t variables = std::max(declared, largest_);
  const std::int64_t occurrences = std::ssize(literals_) - formula_.cnf.clauses;
  const auto limit = std::min<std::int64_t>(kMaxVariable, occurrences + kMaxUnusedVariables);
  if (variables > limit) {
    throw UnsupportedError(
        fmt::format("found variable numbers up to {}, expected at most {} in a file of this size; "
                    "number the variables without gaps",
                    variables, limit),
        declared > largest_ ? header_->line : largest_line_);
  }
  if (header_ && header_->variables && largest_ > declared) {
    warn(fmt::format("found variable {}, but the header declares {}", largest_, declared),
         largest_line_);
  }
  formula_.cnf.variables = static_cast<std::int32_t>(variables);
}

void Parser::compare_clause_count(char last_byte) {
  const std::int64_t found = formula_.cnf.clauses;
  if (!header_) {
    warn("the file has no 'p cnf' line", 1);
  } else if (!header_->clauses) {
    warn("the header does not give the number of clauses", header_->line);
  } else if (auto warning =
                 io::compare_count(*header_->clauses, found, "clauses", last_byte, header_->line)) {
    formula_.warnings.push_back(std::move(*warning));
  }
}

void Parser::warn(std::string message, std::int64_t line) {
  formula_.warnings.push_back({std::move(message), line});
}

}  // namespace

Formula read(io::Input& input, const StopToken& stop) {
  Parser parser;
  std::string split_word;  // The start of a word that the last chunk cut.
  char last_byte = 0;
  for (auto chunk = input.next_chunk(); !chunk.empty(); chunk = input.next_chunk()) {
    stop.poll();
    last_byte = chunk.back();
    const auto first_blank = std::find_if(chunk.begin(), chunk.end(), io::is_blank);
    if (first_blank == chunk.end()) {
      split_word += chunk;
      continue;
    }
    const auto body = first_blank + 1;
    const auto tail = std::find_if(chunk.rbegin(), chunk.rend(), io::is_blank).base();
    parser.parse(split_word.append(chunk.begin(), body));
    if (body != tail) parser.parse({body, tail});
    split_word.assign(tail, chunk.end());
  }
  parser.parse(split_word + ' ');
  return parser.finish(last_byte);
}

std::vector<std::int32_t> shown_variables(const Formula& formula) {
  std::vector<std::int32_t> shown;
  for (const auto& [text, line] : formula.directives) {
    std::string_view rest = text;
    io::take_word(rest);
    const std::string_view kind = io::take_word(rest);
    if (kind != "ind" && (kind != "p" || io::take_word(rest) != "show")) continue;
    for (auto word = io::take_word(rest); !word.empty(); word = io::take_word(rest)) {
      const std::optional<std::int64_t> variable = io::parse_integer(word);
      if (!variable || *variable < 0 || *variable > formula.cnf.variables) {
        throw InputError(fmt::format("found {}, expected a variable to show, from 1 to {}",
                                     io::quote(word), formula.cnf.variables),
                         line);
      }
      if (*variable != 0) shown.push_back(static_cast<std::int32_t>(*variable));
    }
  }
  return shown;
}

}  // namespace lazuli::dimacs

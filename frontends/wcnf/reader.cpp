#include "frontends/wcnf/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "frontends/io/words.hpp"
#include "frontends/program/literals.hpp"

namespace lazuli::wcnf {
namespace {

/// The largest variable may exceed the size of the file in bytes by so much.
constexpr std::int64_t kMaxUnusedVariables = 1'000'000;

struct Clause {
  std::optional<Wide> weight;  ///< None after an `h`.
  std::int64_t line;
  std::vector<program::Literal> literals{};
};

class Reader {
 public:
  Reader(std::string_view text, const StopToken& stop)
      : text_(text), most_variables_(std::ssize(text) + kMaxUnusedVariables), stop_(stop) {}

  program::Instance read() && {
    program::on_line(line_, [&] {
      for (; !text_.empty(); stop_.poll()) {
        ++line_;
        read_line(io::take_line(text_));
      }
    });
    if (is_open_)
      throw InputError("found the end of the file, expected 0 to end the clause", line_);
    if (!header_ && clauses_.empty())
      throw InputError("found the end of the file, expected clauses", line_);
    compare_with_header();
    build();
    return std::move(instance_);
  }

 private:
  struct Header {
    std::int64_t variables;
    std::int64_t clauses;
    std::optional<Wide> top;
    std::int64_t line;
  };

  [[noreturn]] void fail(std::string_view found, std::string_view expected) const {
    throw InputError(fmt::format("found {}, expected {}", io::quote(found), expected), line_);
  }
  void warn(std::string message, std::int64_t line) {
    instance_.warnings.push_back({std::move(message), line});
  }

  [[nodiscard]] Wide parse_weight(std::string_view word, std::string_view expected) const {
    if (word.starts_with('-') || !io::parse_integer(word)) fail(word, expected);
    return Decimal::parse(word)->floor();
  }

  void use_variable(std::int64_t variable) {
    if (variable > most_variables_) {
      throw UnsupportedError(
          fmt::format("found variable {}, far more than the file can use", variable));
    }
    variables_ = std::max(variables_, variable);
  }

  void read_header(std::string_view line) {
    constexpr std::string_view kForm = "'p wcnf VARIABLES CLAUSES' and perhaps the top weight";
    if (header_ || !clauses_.empty()) fail(line, "one header, before all clauses");
    std::string_view rest = line;
    io::take_word(rest);
    const bool is_wcnf = io::lower_case(io::take_word(rest)) == "wcnf";
    rest = rest.substr(0, rest.find_first_of("cC"));
    if (is_wcnf && io::trimmed(rest).empty())
      return warn("the header gives no counts and no top weight", line_);
    const std::int64_t variables = io::parse_integer(io::take_word(rest)).value_or(-1);
    const std::int64_t clauses = io::parse_integer(io::take_word(rest)).value_or(-1);
    const std::string_view top = io::take_word(rest);
    if (!is_wcnf || variables < 0 || clauses < 0 || !io::trimmed(rest).empty()) fail(line, kForm);
    use_variable(variables);
    header_ = {variables, clauses, std::nullopt, line_};
    if (!top.empty()) header_->top = parse_weight(top, kForm);
  }

  void read_line(std::string_view text) {
    const std::string_view line = text;
    for (auto word = io::take_word(text); !word.empty(); word = io::take_word(text)) {
      if (word[0] == 'c' || word[0] == 'C') return;
      if (word == "p" || word == "P") return read_header(line);
      if (!std::exchange(is_open_, true)) {
        clauses_.push_back({std::nullopt, line_});
        if (word != "h") clauses_.back().weight = parse_weight(word, "'h' or a weight");
        continue;
      }
      const std::optional<std::int64_t> literal = io::parse_integer(word);
      if (!literal) fail(word, "a literal or 0");
      is_open_ = *literal != 0;
      if (!is_open_) continue;
      use_variable(std::abs(*literal));
      clauses_.back().literals.push_back(
          {static_cast<std::size_t>(std::abs(*literal) - 1), *literal < 0});
    }
  }

  void compare_with_header() {
    if (!header_) return;
    if (variables_ > header_->variables) {
      warn(fmt::format("found variable {}, but the header declares {}", variables_,
                       header_->variables),
           header_->line);
    }
    if (auto warning = io::compare_count(header_->clauses, std::ssize(clauses_), "clauses",
                                         last_byte_, header_->line))
      instance_.warnings.push_back(std::move(*warning));
  }

  /// The format has no weight above the top. Its writer meant a hard clause by one, unless no
  /// weight is below the top: then the top only marks clauses, and the others are the soft ones.
  bool heavier_clauses_are_hard(Wide top) {
    const auto heavier = std::find_if(clauses_.begin(), clauses_.end(),
                                      [&](const Clause& clause) { return clause.weight > top; });
    if (heavier == clauses_.end()) return true;
    const bool hard = std::any_of(clauses_.begin(), clauses_.end(), [&](const Clause& clause) {
      return clause.weight && *clause.weight < top;
    });
    warn(hard ? "found a weight above the top; such clauses are taken as hard"
              : "found weights above the top and none below; only those equal to it are hard",
         heavier->line);
    return hard;
  }

  void build() {
    model::Model& model = instance_.model;
    for (std::int64_t i = 1; i <= variables_; ++i) model.add_variable(std::to_string(i), {0, 1});
    const bool has_top = header_ && header_->top;
    const Wide top = has_top ? *header_->top : 0;
    const bool heavier_are_hard = has_top && heavier_clauses_are_hard(top);
    program::Sum cost;
    std::int64_t first_soft = 0;
    for (Clause& clause : clauses_) {
      stop_.poll();
      const Wide weight = clause.weight.value_or(0);
      if (!clause.weight || (has_top && weight == top) || (heavier_are_hard && weight > top)) {
        model::List literals;
        for (const program::Literal literal : clause.literals) {
          literals.push_back(program::expression(model.expressions, literal));
        }
        model.add(model::Intension{model.expressions.apply(model::Op::Or, literals)},
                  program::add_source(model, {"hard clause", "", "", clause.line}));
        continue;
      }
      for (program::Literal& literal : clause.literals) literal.negated = !literal.negated;
      program::on_line(clause.line, [&] {
        program::add_product(model.expressions, cost, Decimal(narrow(weight)), clause.literals);
      });
      if (first_soft == 0) first_soft = clause.line;
    }
    program::set_objective(model, cost, false, {"soft clauses", "", "", first_soft});
  }

  std::string_view text_;
  char last_byte_ = text_.empty() ? '\n' : text_.back();
  std::int64_t most_variables_;
  const StopToken& stop_;
  std::int64_t line_ = 0;
  std::optional<Header> header_;
  std::int64_t variables_ = 0;
  std::vector<Clause> clauses_;
  bool is_open_ = false;  // The last clause still lacks its 0.
  program::Instance instance_;
};

}  // namespace

program::Instance read(std::string_view text, const StopToken& stop) {
  return Reader(text, stop).read();
}

}  // namespace lazuli::wcnf

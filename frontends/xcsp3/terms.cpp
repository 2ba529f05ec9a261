#include "frontends/xcsp3/terms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "frontends/xcsp3/limits.hpp"
#include "frontends/xcsp3/operators.hpp"
#include "lcg/model/predicates.hpp"

namespace lazuli::xcsp3 {

using model::Expr;
using model::List;
using model::Op;

namespace {

void check_length(Wide length, const Scanner& scanner) {
  if (length > kMaxListLength) {
    scanner.refuse(fmt::format("a list of more than {} items", kMaxListLength));
  }
}

/// The rest of `{1,3,5..8}`, after the brace.
Domain read_set(Scanner& scanner) {
  std::vector<Interval> intervals;
  while (!scanner.accept("}")) {
    if (!intervals.empty()) scanner.accept(",");
    intervals.push_back(scanner.as_interval(scanner.word("an integer or '}'")));
  }
  return Domain::of_intervals(std::move(intervals));
}

}  // namespace

bool TermParser::is_scalar(std::string_view name) const {
  const Array* array = names_.find(name);
  return array != nullptr && array->sizes.empty();
}

Arguments TermParser::read_arguments(Scanner& scanner) {
  Arguments arguments;
  Terms terms;
  const std::size_t holes_before = skipped_holes_;
  while (!scanner.at_end()) {
    if (scanner.peek() == '(') {
      arguments.push_back({std::nullopt, scanner.tuples()});
      continue;
    }
    Scanner ahead = scanner;
    const std::string_view word = ahead.peek() == '{' ? "" : ahead.word("an argument");
    const bool is_name = is_identifier(word) && ahead.peek() != '(';
    if (is_name && !is_scalar(word) && !names_.find_symbol(word)) {
      arguments.push_back({std::nullopt, scanner.word("a name")});
      continue;
    }
    terms.clear();
    append(scanner, terms);
    check_length(Wide{arguments.size()} + terms.size(), scanner);
    const bool is_word = is_name || (terms.size() == 1 && starts_like_number(word));
    for (Term& term : terms) arguments.push_back({std::move(term), is_word ? word : ""});
  }
  holes_in_arguments_ = skipped_holes_ - holes_before;
  return arguments;
}

void TermParser::bind(Arguments arguments, std::size_t first_unnamed) {
  arguments_ = std::move(arguments);
  first_unnamed_ = std::min(first_unnamed, arguments_.size());
  bound_ = true;
}

void TermParser::unbind() {
  bound_ = false;
  argument_depth_ = holes_in_arguments_ = 0;
}

Terms TermParser::rest(Scanner& scanner) {
  Terms terms;
  while (!scanner.at_end()) append(scanner, terms);
  return terms;
}

List TermParser::expand(const Terms& terms, const Scanner& scanner) {
  List list;
  list.reserve(terms.size());
  for (const Term& term : terms) {
    if (const Expr* expr = std::get_if<Expr>(&term)) {
      list.push_back(*expr);
      continue;
    }
    const auto& set = std::get<Domain>(term);
    if (set == model::any_value()) scanner.fail("a list without '*'");
    check_length(Wide{set.size()} + list.size(), scanner);
    for (const Value value : set.values()) {
      stop_.poll();
      list.push_back(pool_.constant(value));
    }
  }
  return list;
}

Terms TermParser::sequence(Scanner& scanner, std::string_view close, std::size_t depth) {
  Terms terms;
  if (scanner.accept(close)) return terms;
  do {
    append(scanner, terms, depth);
  } while (scanner.accept(","));
  scanner.expect(close);
  return terms;
}

void TermParser::append(Scanner& scanner, Terms& terms, std::size_t depth) {
  stop_.poll();
  if (scanner.accept("{")) {
    terms.emplace_back(read_set(scanner));
    return;
  }
  const std::string_view word = scanner.word("a variable, an integer or an expression");
  if (word[0] == '%') {
    append_parameter(word, scanner, terms);
  } else if (starts_like_number(word) || word[0] == '*') {
    append_literal(word, scanner, terms);
  } else if (is_identifier(word) && scanner.accept("(")) {
    terms.emplace_back(call(word, scanner, depth + 1));
  } else {
    append_reference(word, scanner, terms);
  }
}

// The errors about arguments have no line, and so get that of the <args>.
std::span<const Argument> TermParser::parameter(std::string_view word,
                                                const Scanner& scanner) const {
  if (!bound_) scanner.fail("parameters only in the template of a <group> or <slide>");
  if (word == "%...") return std::span(arguments_).subspan(first_unnamed_);
  const Value number = to_integer(word.substr(1)).value_or(-1);
  if (number < 0) scanner.fail("a parameter such as %0 or %...");
  if (number >= std::ssize(arguments_)) {
    throw InputError(fmt::format("found no argument for {}, expected one", word));
  }
  return std::span(arguments_).subspan(static_cast<std::size_t>(number), 1);
}

void TermParser::append_parameter(std::string_view word, const Scanner& scanner, Terms& terms) {
  skipped_holes_ += holes_in_arguments_;
  for (const Argument& argument : parameter(word, scanner)) {
    if (!argument.term) {
      throw InputError(
          fmt::format("found {} in <args>, expected a declared variable", quoted(argument.word)));
    }
    terms.push_back(*argument.term);
  }
  check_length(terms.size(), scanner);
}

std::vector<std::string_view> TermParser::words(Scanner& scanner) const {
  std::vector<std::string_view> words;
  while (!scanner.at_end()) {
    const std::string_view word = scanner.word("a name");
    if (word[0] != '%') {
      words.push_back(word);
      continue;
    }
    for (const Argument& argument : parameter(word, scanner)) {
      if (argument.word.empty()) scanner.fail("its argument to be a name or tuples");
      words.push_back(argument.word);
    }
  }
  return words;
}

void TermParser::append_literal(std::string_view word, const Scanner& scanner, Terms& terms) {
  const auto [item, times] = scanner.as_repeat(word);
  check_length(Wide{terms.size()} + times, scanner);
  if (item == "*") {
    terms.insert(terms.end(), times, model::any_value());
  } else if (item.find("..") != std::string_view::npos) {
    const Interval range = scanner.as_interval(item);
    terms.insert(terms.end(), times, Domain(range.min, range.max));
  } else {
    terms.insert(terms.end(), times, pool_.constant(scanner.as_integer(item)));
  }
}

void TermParser::append_reference(std::string_view word, const Scanner& scanner, Terms& terms) {
  if (const std::optional<Value> symbol = names_.find_symbol(word); symbol && !is_scalar(word)) {
    terms.emplace_back(pool_.constant(*symbol));
    return;
  }
  const Selection selection = names_.resolve(word, scanner);
  check_length(Wide{terms.size()} + selection.positions.size(), scanner);
  for (const std::size_t position : selection.positions) {
    stop_.poll();
    const Cell cell = selection.array->cells[position];
    if (cell != kHole) {
      terms.emplace_back(pool_.variable(cell));
    } else if (selection.shape.empty()) {
      scanner.fail("a cell that has a domain");
    } else {
      ++skipped_holes_;
    }
  }
}

void TermParser::check_depth(const Scanner& scanner, std::size_t depth) {
  if (!bound_) argument_depth_ = std::max(argument_depth_, depth);
  if (depth + (bound_ ? argument_depth_ : 0) > kMaxExpressionDepth) {
    scanner.refuse(fmt::format("an expression nested more than {} deep", kMaxExpressionDepth));
  }
}

Expr TermParser::call(std::string_view name, Scanner& scanner, std::size_t depth) {
  check_depth(scanner, depth);
  const Operator& known = find_operator(name, scanner);
  if (known.op == Op::In || known.op == Op::NotIn) return membership_call(known.op, scanner, depth);

  const Scanner at_name = scanner;
  List operands;
  for (const Term& term : sequence(scanner, ")", depth)) {
    if (!std::holds_alternative<Expr>(term)) at_name.fail("operands that are not sets or ranges");
    operands.push_back(std::get<Expr>(term));
  }
  if (operands.size() < known.min_operands || operands.size() > known.max_operands) {
    at_name.fail(fmt::format("it to have {}{} operands, not {}",
                             known.max_operands > known.min_operands ? "at least " : "",
                             known.min_operands, operands.size()));
  }
  if (known.name == "sqr") operands.push_back(operands.front());
  return pool_.apply(known.op, operands);
}

Expr TermParser::membership_call(Op op, Scanner& scanner, std::size_t depth) {
  Terms terms;
  // A set with ranges becomes an Or of Ands of comparisons, which is two levels more.
  append(scanner, terms, depth + 2);
  if (terms.size() != 1 || !std::holds_alternative<Expr>(terms[0])) scanner.fail("one expression");
  scanner.expect(",");
  if (scanner.accept("set")) {
    scanner.expect("(");
    const Terms members = sequence(scanner, ")", depth);
    terms.insert(terms.end(), members.begin(), members.end());
  } else {
    append(scanner, terms, depth);
    if (terms.size() != 2 || !std::holds_alternative<Domain>(terms[1])) scanner.fail("a set");
  }
  scanner.expect(")");
  if (const Domain* set = terms.size() == 2 ? std::get_if<Domain>(&terms[1]) : nullptr) {
    return membership(pool_, std::get<Expr>(terms[0]), op == Op::In ? *set : set->complement());
  }
  return pool_.apply(op, expand(terms, scanner));
}

}  // namespace lazuli::xcsp3

// The items of a list: numbers, ranges, variables, expressions and a template's parameters.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "frontends/xcsp3/reader.hpp"
#include "frontends/xcsp3/scanner.hpp"

namespace lazuli::xcsp3 {

/// An expression, or a set of integers written as `1..5`, `{1,3}` or `*`.
using Term = std::variant<model::Expr, Domain>;
using Terms = std::vector<Term>;

/// The value of a parameter. Besides terms, PyCSP3 passes states, operators and tuples.
struct Argument {
  std::optional<Term> term;
  std::string_view word{};  ///< As written, if it is a name, a number or tuples.
};
using Arguments = std::vector<Argument>;

class TermParser {
 public:
  TermParser(Instance& instance, const StopToken& stop)
      : pool_(instance.model.expressions), names_(instance.names), stop_(stop) {}

  /// Reads one item and appends what it stands for: `x[]`, `0x3` and `%...` give several terms.
  void append(Scanner& scanner, Terms& terms) { append(scanner, terms, 0); }
  /// Reads items between commas, up to and including `close`.
  Terms sequence(Scanner& scanner, std::string_view close) { return sequence(scanner, close, 0); }
  /// Reads all that remains.
  Terms rest(Scanner& scanner);
  /// The terms as expressions, with each set written out.
  model::List expand(const Terms& terms, const Scanner& scanner);
  /// Reads all that remains as plain words, with the parameters replaced.
  std::vector<std::string_view> words(Scanner& scanner) const;

  /// Reads the text of an <args>, which must outlive the result.
  Arguments read_arguments(Scanner& scanner);
  /// Gives values to `%0`, `%1` and so on; `%...` stands for those from `first_unnamed` on.
  void bind(Arguments arguments, std::size_t first_unnamed);
  void unbind();
  /// How many holes the ranges of arrays have covered so far. Those of an <args> count again at
  /// each use of a parameter.
  [[nodiscard]] std::size_t skipped_holes() const { return skipped_holes_; }

 private:
  void append(Scanner& scanner, Terms& terms, std::size_t depth);
  Terms sequence(Scanner& scanner, std::string_view close, std::size_t depth);
  [[nodiscard]] std::span<const Argument> parameter(std::string_view word,
                                                    const Scanner& scanner) const;
  /// Whether the identifier is a variable outside any array.
  [[nodiscard]] bool is_scalar(std::string_view name) const;
  void append_parameter(std::string_view word, const Scanner& scanner, Terms& terms);
  void append_literal(std::string_view word, const Scanner& scanner, Terms& terms);
  void append_reference(std::string_view word, const Scanner& scanner, Terms& terms);
  model::Expr call(std::string_view name, Scanner& scanner, std::size_t depth);
  model::Expr membership_call(model::Op op, Scanner& scanner, std::size_t depth);
  void check_depth(const Scanner& scanner, std::size_t depth);

  model::ExpressionPool& pool_;
  const Names& names_;
  const StopToken& stop_;
  Arguments arguments_;
  std::size_t first_unnamed_ = 0;
  std::size_t skipped_holes_ = 0;
  std::size_t holes_in_arguments_ = 0;
  bool bound_ = false;
  /// The deepest call met while unbound. Arguments are read then, and nest inside the template.
  std::size_t argument_depth_ = 0;
};

}  // namespace lazuli::xcsp3

// A FlatZinc file with its names resolved, and nothing else interpreted.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "lcg/base/domain.hpp"
#include "lcg/base/stop.hpp"

namespace lazuli::flatzinc {

enum class Type : std::uint8_t { Bool, Int, Set };

struct Term {
  enum class Kind : std::uint8_t {
    Integer,   ///< `value` itself; false and true are 0 and 1.
    Variable,  ///< An index into the variables.
    Set,       ///< An index into the sets.
    Array,     ///< `size` terms, from `value` on.
    Call,      ///< The same, of which the first is the name. A bare word is a call too.
    Text,      ///< `size` bytes of the file, from `value` on.
    Float,     ///< Likewise.
  };
  Kind kind = Kind::Integer;
  std::uint32_t size = 0;
  Value value = 0;
};

struct Declaration {
  std::string_view name;
  Type type;
  Domain domain;  ///< Of a set: its possible members.
  std::int64_t line;
};

struct Item {
  Term call;
  std::int64_t line;
  std::optional<std::size_t> defines{};  ///< A variable.
  bool wants_domain = false;             ///< It is annotated with `domain`.
  std::string_view label{};              ///< The name that the user gave it.
};

struct Shown {
  std::string_view name;
  Type type;
  Term term;
  std::vector<Interval> dimensions{};  ///< None unless it is an array.
};

struct Program {
  enum class Goal : std::uint8_t { Satisfy, Minimize, Maximize };

  [[nodiscard]] std::span<const Term> parts(Term term) const {
    return std::span(terms).subspan(term.value, term.size);
  }
  [[nodiscard]] std::string_view text_of(Term term) const {
    return text.substr(term.value, term.size);
  }
  [[nodiscard]] std::string_view name_of(Term call) const { return text_of(terms[call.value]); }
  [[nodiscard]] std::span<const Term> arguments_of(Term call) const {
    return parts(call).subspan(1);
  }

  /// Shows `visit` the index of each variable in the term.
  template <class Visit>
  void visit_variables(Term term, const Visit& visit) const {
    if (term.kind == Term::Kind::Variable) visit(static_cast<std::size_t>(term.value));
    if (term.kind != Term::Kind::Array && term.kind != Term::Kind::Call) return;
    for (const Term part : parts(term)) visit_variables(part, visit);
  }

  std::string_view text;
  std::vector<Term> terms{};
  std::vector<Domain> sets{};
  std::vector<Declaration> variables{};
  std::vector<Item> constraints{};
  std::vector<Shown> shown{};
  /// The line of a variable that is given a value outside its domain.
  std::optional<std::int64_t> contradiction{};
  Goal goal = Goal::Satisfy;
  Term objective{};
  std::vector<Term> search{};  ///< The annotations of the solve item.
  std::int64_t solve_line = 0;
};

/// The text must outlive the result. Throws InputError, UnsupportedError or Interrupted.
Program parse(std::string_view text, const StopToken& stop);

/// `name = value;` in a solution. The value of an array is that of its `arrayNd`.
struct Binding {
  std::string_view name;
  Term value;
  std::int64_t line;
};
/// Reads `program.text`, and adds the terms to it.
std::vector<Binding> parse_bindings(Program& program);

}  // namespace lazuli::flatzinc

// What the reader of a constraint works with: the contents of its parts, and the model so far.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "frontends/xcsp3/element.hpp"
#include "frontends/xcsp3/reader.hpp"
#include "frontends/xcsp3/terms.hpp"

namespace lazuli::xcsp3 {

using Matrix = std::vector<model::List>;

/// What a column of a table must hold. Symbols are numbered, so a value of the other type could
/// match by accident.
enum class ColumnType : std::uint8_t { Any, Integer, Symbol };

/// What is parsed once and shared by all the constraints of a <group> or <slide>.
struct Shared {
  std::shared_ptr<const std::vector<Value>> cells;
  std::vector<ColumnType> columns;  ///< Those that the cells were read for.
  std::shared_ptr<const model::Automaton> automaton;
};

class Context {
 public:
  Context(Instance& instance, const StopToken& stop)
      : instance_(instance), stop_(stop), parser_(instance, stop) {}

  model::Model& model() { return instance_.model; }
  model::ExpressionPool& pool() { return instance_.model.expressions; }
  TermParser& parser() { return parser_; }
  Shared& shared() { return shared_; }
  void poll() const { stop_.poll(); }

  /// The constraints that are posted from now on come from `source`. Returns its index.
  std::uint32_t begin(model::Source source);
  void post(model::ConstraintData data) { model().add(std::move(data), source_); }
  void require(model::Expr predicate) { post(model::Intension{predicate}); }

  // Each of these reads the whole text of an element.
  Terms terms(const Element& element);
  model::List list(const Element& element);
  /// One whose positions count. Tools disagree on whether a hole has a position.
  model::List indexed_list(const Element& element);
  /// A list that must have `length` items.
  model::List list(const Element& element, std::size_t length);
  model::Expr single(const Element& element);
  std::vector<std::string_view> words(const Element& element);
  std::string_view word(const Element& element);
  std::vector<Value> integers(const Element& element);
  /// `(a,b)(c,d)` or `x[][]`, with rows of equal length.
  Matrix matrix(const Element& element);
  /// `(1,2)(3,4)`, each of `length` integers.
  std::vector<std::vector<Value>> integer_tuples(const Element& element, std::size_t length);
  /// `{1,2}{}`, `{{1,1,2}}` or `(1,2)`, of any lengths, with order and repeats kept.
  std::vector<std::vector<Value>> integer_sets(const Element& element);
  model::Condition condition(const Element& element);
  std::vector<model::Condition> conditions(const Element& element);

  /// The value of a word in a tuple or a transition, where a name is always a symbol.
  [[nodiscard]] Value label(std::string_view word, const Scanner& scanner) const;

 private:
  [[nodiscard]] std::vector<Value> constants(const model::List& list, const Element& element) const;
  Matrix compact_matrix(Scanner& scanner);
  model::Condition next_condition(Scanner& scanner);

  Instance& instance_;
  const StopToken& stop_;
  TermParser parser_;
  Shared shared_;
  std::uint32_t source_ = 0;
};

/// The condition of being equal to an expression, or in a set.
model::Condition equal_to(const Term& term);

/// Nothing unless the word is `lt`, `le`, `ge`, `gt`, `eq`, `ne`, `in` or `notin`.
std::optional<model::Relation> relation_named(std::string_view word);

/// Throws InputError unless `element` has the `expected` number of items.
void check_count(const Element& element, std::size_t found, std::size_t expected);

}  // namespace lazuli::xcsp3

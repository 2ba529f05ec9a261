// Turns the terms of a program into the expressions of a model.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "frontends/flatzinc/reader.hpp"

namespace lazuli::flatzinc {

/// A Boolean that only names a predicate is replaced by it. The lowering then sees in which
/// direction it is needed, and presolve sees the structure that flattening took apart.
class Translator {
 public:
  Translator(const Program& source, model::Model& target);

  /// Makes it a variable of the model under this name, unless it is one already.
  void declare(std::size_t variable, const std::string& name);
  /// Lets the expression stand for the term, if that is a variable which nothing has used yet.
  bool replace(Term term, model::Expr expr);

  // Each throws InputError, without a line, for a term of another kind.
  model::Expr integer(Term term);
  model::Expr boolean(Term term);
  Members members(Term term);
  [[nodiscard]] Value number(Term term) const;
  [[nodiscard]] const Domain& set(Term term) const;
  [[nodiscard]] std::span<const Term> array(Term term) const;
  /// Those of a constant set. Throws UnsupportedError for very many.
  [[nodiscard]] static std::vector<Value> values_of(const Domain& set);

  model::Expr constant(Value value) { return model.expressions.constant(value); }
  /// A predicate that would be nested too deep gets a variable.
  model::Expr apply(model::Op op, const model::List& operands);
  model::Expr is_in(model::Expr x, const Domain& set);
  void post(model::ConstraintData data);
  void require(model::Expr predicate) { post(model::Intension{predicate}); }
  /// What is posted from now on comes from here.
  void begin(model::Source source) { pending_ = std::move(source); }

  const Program& program;
  model::Model& model;

 private:
  model::Expr variable(Term term, bool is_boolean);

  std::vector<std::optional<model::Expr>> meanings_;  // By variable of the program.
  std::unordered_map<std::size_t, Members> members_;
  std::vector<std::uint8_t> depths_;  // By expression.
  std::optional<model::Source> pending_;
};

/// The arguments of one constraint, by position.
class Call {
 public:
  Call(Translator& target, const Item& source)
      : to(target), item(source), terms(to.program.arguments_of(item.call)) {}

  model::Expr integer(std::size_t i) { return to.integer(terms[i]); }
  model::Expr boolean(std::size_t i) { return to.boolean(terms[i]); }
  Members members(std::size_t i) { return to.members(terms[i]); }
  [[nodiscard]] Value number(std::size_t i) const { return to.number(terms[i]); }
  [[nodiscard]] const Domain& set(std::size_t i) const { return to.set(terms[i]); }

  // Arrays. With a size, they must have it.
  using Size = std::optional<std::size_t>;
  [[nodiscard]] std::span<const Term> array(std::size_t i, Size size = {}) const;
  model::List integers(std::size_t i, Size size = {});
  model::List booleans(std::size_t i);
  [[nodiscard]] std::vector<Value> numbers(std::size_t i, Size size = {}) const;
  /// The same, where none may be negative.
  [[nodiscard]] std::vector<Value> naturals(std::size_t i, Size size = {}) const;
  /// An array cut into rows of `width`.
  std::vector<model::List> rows(std::size_t i, Value width);

  model::Condition equal_to(std::size_t i) { return {model::Relation::Eq, integer(i)}; }
  model::Expr apply(model::Op op, const model::List& operands) { return to.apply(op, operands); }
  /// Throws InputError about argument `i` unless it is right.
  void check(std::size_t i, bool is_right, std::string_view expected) const;

  Translator& to;
  const Item& item;
  std::span<const Term> terms;
};

/// One kind of constraint. It has a predicate, a post function, or both.
struct Form {
  std::string_view name;
  std::size_t arity;
  /// Gives it `_reif` and `_imp` forms, with one more argument.
  model::Expr (*predicate)(Call&) = nullptr;
  void (*post)(Call&) = nullptr;
};

std::span<const Form> integer_forms();
std::span<const Form> set_forms();
std::span<const Form> global_forms();
std::span<const Form> lazuli_forms();
std::span<const Form> graph_forms();

/// Adds the program's search annotations to the model's plan. Their variables must be declared.
void read_plan(Translator& to, std::vector<io::Warning>& warnings);

}  // namespace lazuli::flatzinc

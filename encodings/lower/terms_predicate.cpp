// Predicates as clauses and half-reified relations.
#include <algorithm>

#include "encodings/lower/terms.hpp"

namespace lazuli::lower {

using model::Expr;
using model::Op;

namespace {

bool is_comparison(Op op) { return model::is_predicate(op) && op < Op::Not; }

}  // namespace

/// Whether the statement needs all its operands or any; nothing if it is no such connective.
std::optional<bool> Terms::is_conjunction(Signed statement) const {
  const Op op = pool_.op(statement.expr);
  if (op != Op::And && op != Op::Or && op != Op::Imp) return std::nullopt;
  return (op == Op::And) == statement.positive;
}

std::vector<Terms::Signed> Terms::operands_of(Signed statement) const {
  const Op op = pool_.op(statement.expr);
  std::vector<Signed> operands;
  for (const Expr operand : pool_.operands(statement.expr)) {
    const bool flipped = op == Op::Not || (op == Op::Imp && operands.empty());
    operands.push_back({operand, statement.positive != flipped});
  }
  return operands;
}

void Terms::flatten(Signed statement, bool conjunction, std::vector<Signed>& parts) const {
  for (const Signed operand : operands_of(statement)) {
    const bool merges = pool_.op(operand.expr) == Op::Not || is_conjunction(operand) == conjunction;
    if (merges && !is_shared(operand.expr)) {
      flatten(operand, conjunction, parts);
    } else {
      parts.push_back(operand);
    }
  }
}

/// Whether its literal costs nothing new: a variable, or one compared with constants.
bool Terms::is_atomic(Expr expr) const {
  const std::span<const Expr> operands = pool_.operands(expr);
  if (operands.empty()) return true;
  const auto varies = [this](Expr operand) { return !pool_.is_constant(operand); };
  const auto is_leaf = [this](Expr operand) { return pool_.operands(operand).empty(); };
  return std::count_if(operands.begin(), operands.end(), varies) <= 1 &&
         std::all_of(operands.begin(), operands.end(), is_leaf);
}

void Terms::require(Expr predicate) { imply(kTrue, {predicate, true}); }

void Terms::imply(Lit condition, Signed statement) {
  engine_.poll();
  if (engine_.is_false(condition)) return;
  const Op op = pool_.op(statement.expr);
  const std::optional<bool> conjunction = is_conjunction(statement);
  const bool is_unconditional = engine_.is_true(condition) && statement.positive;
  if (is_unconditional && conjunction != true && tabulator_.require(statement.expr)) return;
  if (conjunction || op == Op::Not) {
    const bool needs_all = conjunction.value_or(true);
    std::vector<Signed> parts;
    flatten(statement, needs_all, parts);
    if (!needs_all) return imply_any(condition, parts);
    for (const Signed part : parts) imply_any(condition, {part});
  } else if (imply_equivalence(condition, statement)) {
    return;
  } else if (is_comparison(op)) {
    imply_comparison(condition, statement);
  } else {
    engine_.add_clause({~condition, literal(statement, Tie::Implies)});
  }
}

/// If the clause has only one other literal, its most involved option needs none of its own.
void Terms::imply_any(Lit condition, const std::vector<Signed>& options) {
  const bool is_fact = engine_.is_true(condition);
  const Signed* direct = nullptr;
  for (const Signed& option : options) {
    const bool is_involved = !is_shared(option.expr) && !is_atomic(option.expr);
    const bool alone = is_fact && options.size() == 1 && !is_conjunction(option);
    if (alone || (is_involved && options.size() + (is_fact ? 0 : 1) <= 2)) direct = &option;
  }
  std::vector<Lit> clause;
  if (!is_fact) clause.push_back(~condition);
  for (const Signed& option : options) {
    if (&option != direct) clause.push_back(literal(option, Tie::Implies));
  }
  if (direct == nullptr) return builder_.gates.require_any(clause);
  imply(clause.empty() ? kTrue : ~clause[0], *direct);
}

/// An equivalence of two predicates that must hold uses the literal of one for both.
bool Terms::imply_equivalence(Lit condition, Signed statement) {
  const Op op = pool_.op(statement.expr);
  const std::span<const Expr> x = pool_.operands(statement.expr);
  if (!engine_.is_true(condition) || x.size() != 2) return false;
  const auto is_boolean = [this](Expr expr) {
    return model::is_predicate(pool_.op(expr)) ||
           (pool_.is_variable(expr) &&
            variables_.declared(pool_.variable_index(expr)) == Domain(0, 1));
  };
  const bool compares_truths =
      (op == Op::Eq || op == Op::Ne) && is_boolean(x[0]) && is_boolean(x[1]);
  if (op != Op::Iff && op != Op::Xor && !compares_truths) return false;
  const bool same = (op == Op::Iff || op == Op::Eq) == statement.positive;
  const std::size_t simpler = is_atomic(x[1]) ? 1 : 0;
  const Lit lit = literal(x[simpler], Tie::Both);
  imply_any(lit, {{x[1 - simpler], same}});
  imply_any(~lit, {{x[1 - simpler], !same}});
  return true;
}

void Terms::imply_comparison(Lit condition, Signed statement) {
  const Lit exists = operands_defined(statement.expr);
  if (statement.positive) {
    engine_.add_clause({~condition, exists});
  } else {
    condition = builder_.gates.all_of({condition, exists}, Tie::Implied);
  }
  if (const std::optional<Domain> set = constant_set(statement.expr)) {
    const IntView x = integer(pool_.operands(statement.expr)[0]);
    builder_.gates.imply_member(condition, x, statement.positive ? *set : set->complement());
    return;
  }
  const Comparison whole =
      statement.positive ? comparison(statement.expr) : ~comparison(statement.expr);
  if (!whole.needs_all && whole.parts.size() != 1) {
    builder_.relations.require_any(whole.parts, {~condition});
    return;
  }
  for (const Relation& part : whole.parts) builder_.relations.imply(condition, part);
}

Lit Terms::literal(Signed statement, Tie tie) {
  return statement.positive ? literal(statement.expr, tie)
                            : ~literal(statement.expr, opposite(tie));
}

Lit Terms::literal(Expr expr, Tie tie) {
  std::array<std::optional<Lit>, 4>& known = lowered_[expr.id].literals;
  for (const Tie enough : {Tie::Both, tie}) {
    if (const std::optional<Lit> lit = known[static_cast<std::size_t>(enough)]) return *lit;
  }
  if (const std::optional<Lit> lit = tabulator_.literal(expr)) {
    return known[static_cast<std::size_t>(Tie::Both)].emplace(*lit);
  }
  return known[static_cast<std::size_t>(tie)].emplace(make_literal(expr, tie));
}

Lit Terms::comparison_literal(Expr expr, Tie tie) {
  if (const std::optional<Domain> set = constant_set(expr)) {
    return builder_.gates.member(integer(pool_.operands(expr)[0]), *set);
  }
  const Comparison whole = comparison(expr);
  std::vector<Lit> parts;
  for (const Relation& part : whole.parts) parts.push_back(builder_.relations.literal(part, tie));
  return whole.needs_all ? builder_.gates.all_of(parts, tie) : builder_.gates.any_of(parts, tie);
}

Lit Terms::make_literal(Expr expr, Tie tie) {
  engine_.poll();
  Gates& gates = builder_.gates;
  const Op op = pool_.op(expr);
  if (!model::is_predicate(op)) {
    return gates.all_of({defined(expr), builder_.relations.literal(~equal(linear(expr), 0), tie)},
                        tie);
  }
  if (is_comparison(op)) {
    return gates.all_of({operands_defined(expr), comparison_literal(expr, tie)}, tie);
  }
  std::vector<Lit> literals;
  if (op == Op::Xor || op == Op::Iff) {
    for (const Expr operand : pool_.operands(expr)) literals.push_back(literal(operand, Tie::Both));
    if (op == Op::Xor) return gates.parity(literals);
    if (literals.size() == 2) return ~gates.parity(literals);
    return gates.any_of({gates.all_of(literals, tie), gates.all_of(negated(literals), tie)}, tie);
  }
  const bool needs_all = is_conjunction({expr, true}).value_or(true);
  std::vector<Signed> parts;
  flatten({expr, true}, needs_all, parts);
  for (const Signed part : parts) literals.push_back(literal(part, tie));
  return needs_all ? gates.all_of(literals, tie) : gates.any_of(literals, tie);
}

}  // namespace lazuli::lower

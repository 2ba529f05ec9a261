#include "encodings/lower/context.hpp"

namespace lazuli::lower {
namespace {

/// The set that a condition asks a number to be in, if it is a membership.
std::optional<Domain> set_of(const model::Condition& condition) {
  if (condition.relation == model::Relation::In) return condition.set;
  if (condition.relation == model::Relation::NotIn) return condition.set.complement();
  return std::nullopt;
}

}  // namespace

void Context::imply(Lit guard, const LinearSum& number, const model::Condition& condition) {
  const std::optional<Domain> set = set_of(condition);
  if (!set) {
    relations.imply(guard, compare(number, condition.relation, terms.linear(condition.operand)));
  } else if (set->intervals().size() == 1) {
    relations.imply(guard, at_most(set->min(), number));
    relations.imply(guard, at_most(number, set->max()));
  } else {
    gates.imply_member(guard, relations.view(number), *set);
  }
}

Lit Context::satisfies(const LinearSum& number, const model::Condition& condition) {
  if (const std::optional<Domain> set = set_of(condition)) {
    return gates.member(relations.view(number), *set);
  }
  return relations.literal(compare(number, condition.relation, terms.linear(condition.operand)),
                           Tie::Both);
}

IntView Context::result(const Domain& possible, const model::Condition& condition) {
  if (condition.relation == model::Relation::Eq) return terms.integer(condition.operand);
  const IntView view = engine.new_int(possible);
  require(view, condition);
  return view;
}

}  // namespace lazuli::lower

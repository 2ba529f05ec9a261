#include "lcg/integer/explanation.hpp"

namespace lazuli {

bool Explanation::is_true(Atom atom) const {
  if (atom.is_boolean()) return is_true(atom.lit());
  const IntVar var = atom.var();
  const Value value = atom.value();
  if (atom.is_bound()) return domains_.lb_before(var, moment_.changes) >= value;
  if (const std::optional<Lit> lit = domains_.find_literal(atom)) return is_true(*lit);
  const IntView x(var);
  if (atom.kind() == Atom::Kind::Equal) return lb(x) == value && ub(x) == value;
  return value < lb(x) || value > ub(x) || !domains_.initial(var).contains(value);
}

}  // namespace lazuli

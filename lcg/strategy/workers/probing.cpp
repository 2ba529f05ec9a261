#include "lcg/strategy/workers/probing.hpp"

#include <algorithm>

namespace lazuli {

void Prober::probe(Lit lit) {
  const Domains& domains = engine_.domains();
  implied_.clear();
  engine_.decide(lit);
  const bool may_be_true = engine_.propagate();
  for (std::uint32_t position = 0; may_be_true && position < engine_.trail().size(); ++position) {
    if (!domains.meaning(engine_.trail()[position]).is_bound())
      implied_.emplace_back(engine_.trail()[position]);
  }
  for (const BoundChange& change : domains.changes()) {
    if (may_be_true && change.value == domains.lb(change.var))
      implied_.push_back(Atom::at_least(change.var, change.value));
  }
  engine_.backtrack(0);
  if (!may_be_true) {
    implied_ = {~lit};
  } else {
    engine_.decide(~lit);
    if (!engine_.propagate()) {
      implied_ = {lit};
    } else {
      for (Atom& atom : implied_) {
        if (atom.is_bound())
          atom = Atom::at_least(atom.var(), std::min(atom.value(), domains.lb(atom.var())));
      }
      std::erase_if(implied_, [this](Atom atom) { return !engine_.is_true(atom); });
    }
    engine_.backtrack(0);
  }
  for (const Atom atom : implied_) {
    found_ += engine_.is_true(atom) ? 0 : 1;
    engine_.require(atom);
  }
}

void Prober::run() {
  const std::int64_t start = engine_.work();
  const std::int64_t found_before = found_;
  const BoolVar booleans = engine_.trail().variables();
  for (BoolVar count = 0; count < booleans && engine_.work() < start + 1000 + start / 8; ++count) {
    next_ = (next_ + 1) % booleans;
    if (!engine_.needs_value(next_)) continue;
    probe(Lit::of(next_));
    if (!engine_.propagate()) break;
  }
  due_at_ = 1 + engine_.work() * (found_ > found_before ? 2 : 6);
}

}  // namespace lazuli

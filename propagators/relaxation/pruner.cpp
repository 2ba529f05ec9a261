#include "propagators/relaxation/pruner.hpp"

#include <algorithm>

namespace lazuli::lp {

bool Pruner::propagate(Engine& engine, const Combination& inequality) {
  Wide slack = inequality.max;
  terms_.clear();
  for (const auto& [column, coefficient] : inequality.terms) {
    slack -= coefficient * (coefficient > 0 ? program_.lb(column) : program_.ub(column));
    if (!program_.view(column)) continue;
    const IntView x = coefficient > 0 ? *program_.view(column) : -*program_.view(column);
    const Wide weight = coefficient > 0 ? coefficient : -coefficient;
    terms_.push_back({x, weight, engine.lb(x), weight * (engine.lb(x) - engine.root_lb(x))});
  }
  engine.spend(inequality.work / 2 + 3 * std::ssize(terms_));
  const auto is_too_wide = [&](const Term& term) {
    return term.weight * (engine.ub(term.x) - term.lb) > slack;
  };
  if (slack >= 0 && std::ranges::none_of(terms_, is_too_wide)) return true;

  prunings_.resize(engine.level() == 0 ? 0 : *live_prunings_);
  snapshots_.resize(prunings_.empty() ? 0 : prunings_.back().snapshot + 1);
  Snapshot& snapshot = snapshots_.emplace_back(Snapshot{{}, slack});
  std::ranges::copy_if(terms_, std::back_inserter(snapshot.raised),
                       [](const Term& term) { return term.gain > 0; });
  std::ranges::stable_sort(snapshot.raised, {}, &Term::gain);
  engine.spend(4 * std::ssize(snapshot.raised));
  const auto tag_for = [&](const Term& term) {
    prunings_.push_back({snapshots_.size() - 1, term});
    if (engine.level() > 0) engine.set(live_prunings_, std::ssize(prunings_));
    return Lazy{static_cast<Tag>(prunings_.size() - 1)};
  };
  if (slack < 0) return engine.fail(tag_for({}));
  return std::ranges::all_of(terms_, [&](const Term& term) {
    return !is_too_wide(term) ||
           engine.infer(term.x <= term.lb + static_cast<Value>(slack / term.weight), tag_for(term));
  });
}

void Pruner::explain(Explanation& why, Tag tag, Atom atom) const {
  const Term& own = prunings_[tag].term;
  const auto& [raised, slack] = snapshots_[prunings_[tag].snapshot];
  Wide surplus = -slack - 1;
  if (own.weight > 0) surplus += own.weight * (own.x.needed_ub(atom) + 1 - own.lb);
  for (const auto& [x, weight, lb, gain] : raised) {
    if (own.weight > 0 && x == own.x) continue;
    if (gain <= surplus) {
      surplus -= gain;
      continue;
    }
    const Value given_up = surplus < weight ? 0 : static_cast<Value>(surplus / weight);
    surplus -= given_up * weight;
    why.add(x >= lb - given_up);
  }
}

}  // namespace lazuli::lp

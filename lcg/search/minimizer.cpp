#include "lcg/search/minimizer.hpp"

#include <algorithm>
#include <limits>

namespace lazuli {
namespace {

using Mark = Nogood::Mark;

constexpr Value kNoBound = std::numeric_limits<Value>::min();

}  // namespace

/// Visits the premises of a node, and stops at one that the nogood does not imply.
struct Minimizer::Premises {
  Minimizer& owner;
  Moment before;  // Where the node stands; `changes` is 0 for a literal.
  std::int64_t depth;

  [[nodiscard]] bool literal(Lit lit) const {
    const Mark mark = owner.nogood_.marks[lit.var()];
    if (mark != Mark::None) return mark != Mark::Essential;
    if (owner.engine_.trail().assignment(lit.var()).level == 0) return true;
    const bool implied = owner.is_implied(lit, depth);
    owner.nogood_.marks[lit.var()] = implied ? Mark::Implied : Mark::Essential;
    owner.judged_literals_.push_back(lit.var());
    return implied;
  }

  [[nodiscard]] bool bound(IntVar var, BoundNode node) const {
    const BoundNode member = owner.nogood_.bounds[var.code];
    if (member.change != kNoChange && member.value >= node.value && can_lean_on(var, member)) {
      return true;
    }
    const Verdict known = owner.verdicts_[node.change];
    if (known.mark == Mark::Essential) return false;
    if (known.mark == Mark::Implied && node.value <= known.implied_up_to) return true;
    const bool implied = owner.is_implied(node, depth);
    owner.verdicts_[node.change] = {node.value, implied ? Mark::Implied : Mark::Essential};
    owner.judged_changes_.push_back(node.change);
    return implied;
  }

  [[nodiscard]] bool can_lean_on(IntVar var, BoundNode member) const {
    if (owner.nogood_.asserting == owner.nogood_.bound_of(var)) return true;  // It always stays.
    if (before.changes > 0) return member.change < static_cast<std::int32_t>(before.changes) - 1;
    return owner.engine_.domains().changes()[member.change].position <= before.literals;
  }
};

void Minimizer::count_member(std::uint32_t level, std::uint32_t position) {
  Level& counted = levels_[level];
  if (counted.members++ == 0) used_levels_.push_back(level);
  counted.earliest = counted.members == 1 ? position : std::min(counted.earliest, position);
}

/// A node needs an earlier member on its own level, or it leads back to that level's decision.
bool Minimizer::may_be_implied(std::uint32_t level, std::uint32_t position,
                               std::int64_t depth) const {
  return depth < max_depth_ && levels_[level].members > (depth == 0 ? 1U : 0U) &&
         position >= levels_[level].earliest;
}

bool Minimizer::is_implied(Lit lit, std::int64_t depth) {
  const Trail::Assignment& assignment = engine_.trail().assignment(lit.var());
  if (assignment.reason.kind == Reason::Kind::Decision ||
      !may_be_implied(assignment.level, assignment.position, depth)) {
    return false;
  }
  const Premises premises{*this, {assignment.position, 0}, depth + 1};
  return antecedents_.visit_premises(lit, premises);
}

bool Minimizer::is_implied(BoundNode node, std::int64_t depth) {
  const BoundChange& change = engine_.domains().changes()[node.change];
  if (!may_be_implied(change.level, change.position, depth)) return false;
  const Premises premises{
      *this, {change.position, static_cast<std::uint32_t>(node.change) + 1}, depth + 1};
  return antecedents_.visit_premises(node, premises);
}

/// Drops what other members say about the same variable, whatever their order on the trail.
void Minimizer::drop_subsumed() {
  const Domains& domains = engine_.domains();
  const auto for_each_member = [&](auto visit) {
    visit(nogood_.asserting.is_boolean() ? domains.meaning(nogood_.asserting.lit())
                                         : nogood_.asserting);
    for (const Lit lit : nogood_.literals) visit(domains.meaning(lit));
    for (const IntVar var : nogood_.bounded) visit(nogood_.bound_of(var));
  };
  // A fixed variable counts as having infinite bounds, which subsume all else about it.
  for_each_member([&](Atom atom) {
    if (atom.is_bound()) {
      kept_lb_[atom.var().code] = std::max(kept_lb_[atom.var().code], atom.value());
      touched_.push_back(atom.var());
    } else if (atom.kind() == Atom::Kind::Equal) {
      for (const IntVar var : {atom.var(), -atom.var()}) {
        kept_lb_[var.code] = std::numeric_limits<Value>::max();
        touched_.push_back(var);
      }
    }
  });
  std::erase_if(nogood_.literals, [&](Lit lit) {
    const Atom atom = domains.meaning(lit);
    return atom.kind() == Atom::Kind::NotEqual && (kept_lb_[atom.var().code] > atom.value() ||
                                                   kept_lb_[(-atom.var()).code] > -atom.value());
  });
  std::erase_if(nogood_.bounded,
                [&](IntVar var) { return kept_lb_[var.code] > nogood_.bounds[var.code].value; });
  for (const IntVar var : touched_) kept_lb_[var.code] = kNoBound;
  touched_.clear();
}

void Minimizer::minimize() {
  const Trail& trail = engine_.trail();
  const std::vector<BoundChange>& changes = engine_.domains().changes();
  if (levels_.size() <= trail.level()) levels_.resize(trail.level() + 1);
  if (verdicts_.size() < changes.size()) verdicts_.resize(changes.size());
  kept_lb_.resize(nogood_.bounds.size(), kNoBound);

  for (const Lit lit : nogood_.literals) {
    count_member(trail.assignment(lit.var()).level, trail.assignment(lit.var()).position);
  }
  for (const IntVar var : nogood_.bounded) {
    const BoundChange& change = changes[nogood_.bounds[var.code].change];
    count_member(change.level, change.position);
  }

  std::erase_if(nogood_.literals, [this](Lit lit) { return is_implied(lit, 0); });
  std::erase_if(nogood_.bounded,
                [this](IntVar var) { return is_implied(nogood_.bounds[var.code], 0); });
  if (!kept_lb_.empty()) drop_subsumed();

  for (const std::uint32_t level : used_levels_) levels_[level] = {};
  for (const BoolVar var : judged_literals_) nogood_.marks[var] = Mark::None;
  for (const std::int32_t change : judged_changes_) verdicts_[change] = {};
  used_levels_.clear();
  judged_literals_.clear();
  judged_changes_.clear();
}

}  // namespace lazuli

#include "lcg/strategy/team/sharing.hpp"

#include <algorithm>

namespace lazuli {
namespace {

constexpr std::uint32_t kMostSharedGlue = 3;
constexpr std::size_t kLongestSharedClause = 12;

}  // namespace

Sharing::Sharing(Engine& engine, ClausePool& pool, BoolVar booleans)
    : engine_(engine), pool_(pool), reader_(pool.new_reader()) {
  for (BoolVar var = 0; var < booleans; ++var) {
    is_plain_.push_back(engine.domains().meaning(Lit::of(var)).is_boolean());
    is_published_.push_back(!engine.trail().is_free(var));
  }
  for (std::uint32_t code = 0; code < 2 * engine.domains().variables(); ++code)
    bounds_.push_back(engine.domains().root_lb({code}));
}

bool Sharing::is_common(Atom atom) const {
  if (!atom.is_boolean()) return atom.var().code < bounds_.size();
  return atom.lit().var() < is_plain_.size() && is_plain_[atom.lit().var()];
}

void Sharing::note(std::span<const Lit> clause, std::uint32_t glue) {
  if (glue > kMostSharedGlue || clause.size() > kLongestSharedClause || !pool_.has_company())
    return;
  const auto meaning = [this](Lit lit) { return engine_.domains().meaning(lit); };
  if (!std::ranges::all_of(clause, [&](Lit lit) { return is_common(meaning(lit)); })) return;
  for (const Lit lit : clause) outbox_.push_back(meaning(lit));
  outbox_.emplace_back(kFalse);
}

void Sharing::publish() {
  if (!pool_.has_company()) return;
  for (std::uint32_t code = 0; code < bounds_.size(); ++code) {
    const Value bound = engine_.domains().root_lb({code});
    if (std::exchange(bounds_[code], bound) < bound)
      outbox_.insert(outbox_.end(), {Atom::at_least({code}, bound), kFalse});
  }
  const bool has_facts = std::exchange(facts_, engine_.root_facts()) < engine_.root_facts();
  for (BoolVar var = 1; has_facts && var < is_plain_.size(); ++var) {
    const Lit lit = Lit::of(var, engine_.is_true(Lit::of(var)));
    if (is_published_[var] || !engine_.trail().is_fact(lit)) continue;
    is_published_[var] = true;
    const Atom atom = engine_.domains().meaning(lit);
    if (!atom.is_bound() && is_common(atom)) outbox_.insert(outbox_.end(), {atom, kFalse});
  }
  if (!outbox_.empty()) pool_.add(reader_, std::exchange(outbox_, {}));
}

void Sharing::adopt(std::span<const Atom> clause) {
  std::vector<Atom> open;
  for (const Atom atom : clause) {
    if (!is_common(atom) || engine_.is_true(atom)) return;
    if (engine_.is_false(atom)) continue;
    // Simplification may have taken a Boolean out of this engine.
    if (atom.is_boolean() && !engine_.needs_value(atom.lit().var())) return;
    open.push_back(atom);
  }
  ++adopted_;
  std::vector<Lit> literals;
  if (open.size() < 2) return engine_.require(open.empty() ? kFalse : open[0]);
  for (const Atom atom : open) literals.push_back(engine_.transient_literal(atom));
  engine_.learn_at_root(literals, kMostSharedGlue + 1);
}

void Sharing::adopt(const ClauseBatch& batch) {
  each_clause(batch, [this](std::span<const Atom> clause) { adopt(clause); });
}

}  // namespace lazuli

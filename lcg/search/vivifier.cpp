#include "lcg/search/vivifier.hpp"

#include <algorithm>
#include <array>

namespace lazuli {

std::vector<Vivifier::Candidate> Vivifier::select_candidates() {
  ClauseStore& clauses = engine_.clauses();
  std::vector<Candidate> candidates;
  std::vector<std::uint32_t> occurrences(2 * std::size_t{engine_.trail().variables()});
  for (const ClauseRef ref : clauses.learnt()) {
    const Clause& clause = clauses[ref];
    if (clause.garbage || clause.vivified || clause.glue > Clause::kMiddleGlue) continue;
    candidates.push_back({ref, {clause.begin(), clause.end()}});
    for (const Lit lit : clause) ++occurrences[lit.code];
  }
  const auto more_frequent = [&](Lit a, Lit b) {
    return occurrences[a.code] != occurrences[b.code] ? occurrences[a.code] > occurrences[b.code]
                                                      : a < b;
  };
  for (Candidate& candidate : candidates) {
    std::sort(candidate.literals.begin(), candidate.literals.end(), more_frequent);
  }
  std::stable_sort(candidates.begin(), candidates.end(), [&](const auto& a, const auto& b) {
    return std::lexicographical_compare(a.literals.begin(), a.literals.end(), b.literals.begin(),
                                        b.literals.end(), more_frequent);
  });
  return candidates;
}

/// The decisions behind `evidence` imply `implied`; keeps that clause if it is the shorter.
void Vivifier::replace(ClauseRef ref, std::span<const Atom> evidence, Lit implied) {
  std::vector<Lit> shorter;
  for (const Lit decision : blame_.decisions_behind(evidence)) shorter.push_back(~decision);
  if (implied != kFalse) shorter.push_back(implied);
  ClauseStore& clauses = engine_.clauses();
  if (shorter.size() >= clauses[ref].size) return;
  ++shortened_;
  engine_.backtrack(0);
  const std::size_t before = clauses.learnt().size();
  const std::uint32_t glue = clauses[ref].glue;
  engine_.learn_at_root(shorter, std::min(glue, static_cast<std::uint32_t>(shorter.size()) - 1));
  if (clauses.learnt().size() > before) clauses[clauses.learnt().back()].vivified = true;
  clauses.remove(ref);
}

void Vivifier::vivify(const Candidate& candidate) {
  const Trail& trail = engine_.trail();
  std::uint32_t level = 0;  // The levels up to this one decide literals of the candidate.
  for (const Lit lit : candidate.literals) {
    if (level < trail.level() && trail[trail.end_of_level(level)] == ~lit) {
      ++level;
      continue;
    }
    if (trail.is_false(lit) && trail.assignment(lit.var()).level <= level) continue;
    engine_.backtrack(level);
    if (trail.is_true(lit)) {
      replace(candidate.ref, std::array{Atom(lit)}, lit);
      return;
    }
    engine_.decide(~lit);
    if (!engine_.propagate()) {
      replace(candidate.ref, engine_.conflict(), kFalse);
      engine_.backtrack(level);
      return;
    }
    ++level;
  }
}

void Vivifier::run(std::int64_t budget) {
  const std::int64_t end = engine_.work() + budget;
  for (const Candidate& candidate : select_candidates()) {
    if (engine_.work() >= end) break;
    engine_.poll();
    engine_.clauses()[candidate.ref].vivified = true;
    vivify(candidate);
    if (engine_.level() == 0 && !engine_.propagate()) return;
  }
  engine_.backtrack(0);
}

}  // namespace lazuli

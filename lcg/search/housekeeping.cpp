#include "lcg/search/housekeeping.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

namespace lazuli {
namespace {

/// Vivification may take this fraction of the work that the search took.
constexpr std::int64_t kVivifyDivisor = 5;

}  // namespace

/// Removes the worse three quarters of the clauses that have gone unused for their grace.
void Housekeeping::reduce() {
  ClauseStore& clauses = engine_.clauses();
  std::vector<std::tuple<std::uint32_t, std::uint32_t, ClauseRef>> unused;
  for (const ClauseRef ref : clauses.learnt()) {
    Clause& clause = clauses[ref];
    if (clause.garbage || clause.glue <= Clause::kCoreGlue) continue;
    if (clause.grace > 0) {
      --clause.grace;
    } else {
      unused.emplace_back(std::uint32_t{clause.glue}, clause.size, ref);
    }
  }
  std::sort(unused.begin(), unused.end());
  for (std::size_t place = unused.size() / 4; place < unused.size(); ++place) {
    clauses.remove(std::get<2>(unused[place]));
  }
  clauses.collect_garbage();
}

void Housekeeping::run(std::int64_t conflicts) {
  ClauseStore& clauses = engine_.clauses();
  if (conflicts >= next_at_) {
    ++reductions_;
    const double growth = std::sqrt(static_cast<double>(reductions_ + 1));
    next_at_ = conflicts +
               static_cast<std::int64_t>(static_cast<double>(options_.reduce_interval) * growth);
    if (options_.vivify != 0) vivifier_.run((engine_.work() - work_after_last_) / kVivifyDivisor);
    if (engine_.infeasible()) return;
    reduce();
    work_after_last_ = engine_.work();
  }
  const bool reclaim = engine_.transient_literals() > literal_allowance_;
  const bool affordable =
      engine_.work() - simplified_at_ > static_cast<std::int64_t>(clauses.arena_words());
  if (engine_.root_facts() > simplified_facts_ && (reclaim || affordable)) {
    clauses.simplify(engine_.trail());
    simplified_facts_ = engine_.root_facts();
    simplified_at_ = engine_.work();
  }
  if (reclaim) {
    engine_.reclaim_literals();
    // One descent may need a literal for each variable, and must not be cut short again and again.
    literal_allowance_ = 2 * engine_.transient_literals() + kSpareLiterals +
                         2 * std::size_t{engine_.domains().variables()} + literal_allowance_ / 2;
  }
}

}  // namespace lazuli

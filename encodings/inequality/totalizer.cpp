#include <map>
#include <span>

#include "encodings/inequality/inequality.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::clausal {
namespace {

/// The sums within the capacity that some terms can have. Having one implies its literal.
using Sums = std::map<Value, Lit>;

Sums sums_of(std::span<const Ladder> terms, const Inequality& inequality, bool is_root,
             ClauseDraft& draft) {
  Sums sums{{0, kTrue}};
  if (terms.size() == 1) {
    Value total = 0;
    for (const auto& [lit, weight] : terms[0]) {
      total += weight;
      if (total > inequality.capacity) {
        draft.add({~inequality.condition, ~lit});
        break;
      }
      sums.emplace(total, lit);
    }
    return sums;
  }
  const Sums left = sums_of(terms.first(terms.size() / 2), inequality, false, draft);
  const Sums right = sums_of(terms.subspan(terms.size() / 2), inequality, false, draft);
  for (const auto& [a, a_lit] : left) {
    for (auto entry = is_root ? right.upper_bound(inequality.capacity - a) : right.begin();
         entry != right.end(); ++entry) {
      const auto& [b, b_lit] = *entry;
      if (a + b > inequality.capacity) {
        draft.add({~inequality.condition, ~a_lit, ~b_lit});
        continue;
      }
      const auto [sum, is_new] = sums.try_emplace(a + b);
      if (is_new) sum->second = draft.fresh();
      draft.add({~a_lit, ~b_lit, sum->second});
    }
  }
  return sums;
}

}  // namespace

void encode_by_totalizer(const Inequality& inequality, ClauseDraft& draft) {
  // Neighbours of equal weight have few sums.
  std::vector<Ladder> terms = inequality.terms;
  sort_stably(terms, [](const Ladder& a, const Ladder& b) { return a[0].weight < b[0].weight; });
  sums_of(terms, inequality, true, draft);
}

}  // namespace lazuli::clausal

// Assumes that the objective's terms are at their least. The terms of a refutation's core cannot
// all be, so the bound rises and their sum becomes a term of its own (the OLL algorithm). A term
// that is refuted alone is probed in doubling steps, which is all there is to do for a makespan.
#include <algorithm>
#include <array>
#include <deque>
#include <map>

#include "lcg/base/sort.hpp"
#include "lcg/strategy/workers/member.hpp"
#include "lcg/strategy/workers/workers.hpp"

namespace lazuli {
namespace {

constexpr std::int64_t kShrinkingConflicts = 30;
constexpr std::size_t kLongestCoreToShrink = 200;
constexpr std::int64_t kProbingConflicts = 200;
constexpr std::int64_t kTicksForExclusions = 3'000'000;

class CoreSearch : public Member {
 public:
  explicit CoreSearch(const Seat& seat)
      : Member(seat, Purpose::Cores), bound_(instance_.cost_terms.constant) {
    for (const auto& [x, weight] : instance_.cost_terms.terms) {
      terms_.push_back({x, weight, engine_.lb(x)});
      bound_ += Wide{weight} * engine_.lb(x);
      stratum_ = std::max(stratum_, weight);
    }
    first_bound_ = bound_;
    search_.discount_assumptions();
  }

  /// Follows whether the bound would meet the best solution soon, at its pace of late.
  [[nodiscard]] double promise() const override {
    if (is_spent_) return 0;
    const auto best = board_.best();
    const auto gain = static_cast<double>(bound_ - first_bound_);
    const auto gap = best ? static_cast<double>(best->costs[0] - bound_) : gain;
    const double closed = gain <= 0 ? 0 : gain / (gain + std::max(gap, 0.0));
    const bool leads = bound_ >= board_.bound();
    return 0.03 + 0.5 * Momentum().at(engine_.work() / 4) +
           (leads ? 1.5 : 0.3) * closed * closed * rising_.at(work());
  }

  [[nodiscard]] Statistics statistics() const override {
    Statistics statistics = Member::statistics();
    statistics.counters.push_back({"cores", cores_});
    return statistics;
  }

 private:
  /// The cost is at least bound_ plus the weights times what the terms have above their floors.
  struct Term {
    IntView x;
    Value weight;
    Value floor;
  };
  /// A term that waits to be made, so that the cores of one round are disjoint.
  struct Sum {
    std::vector<IntView> parts;
    Value weight;
    Value floor;
  };

  /// These terms exceed their floors by at least so much in all.
  void merge(const std::vector<std::size_t>& members, Value excess) {
    Sum sum{{}, kMaxValue, excess};
    for (const std::size_t i : members) sum.weight = std::min(sum.weight, terms_[i].weight);
    for (const std::size_t i : members) {
      terms_[i].weight -= sum.weight;
      sum.parts.push_back(terms_[i].x - terms_[i].floor);
    }
    bound_ += Wide{sum.weight} * excess;
    waiting_.push_back(std::move(sum));
    ++cores_;
  }

  void make_sums() {
    for (const auto& [parts, weight, floor] : std::exchange(waiting_, {})) {
      std::deque<IntView> layer(parts.begin(), parts.end());
      for (; layer.size() > 1; layer.erase(layer.begin(), layer.begin() + 2))
        layer.push_back(instance_.cost_terms.add(layer[0], layer[1]));
      engine_.require(layer[0] >= floor);
      to_probe_.push_back(layer[0]);
      terms_.push_back({layer[0], weight, floor});
    }
  }

  /// By term, the others that propagation lifts off their floors while it stays on its own.
  std::vector<std::vector<std::size_t>> find_exclusions() {
    std::map<Lit, std::size_t> term_of;
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      if (terms_[i].x.is_boolean() && !engine_.is_fixed(terms_[i].x))
        term_of.emplace(terms_[i].x.lit(), i);
    }
    std::vector<std::vector<std::size_t>> excluded(terms_.size());
    const std::int64_t deadline = engine_.work() + kTicksForExclusions;
    for (const auto& [lit, i] : term_of) {
      if (engine_.work() > deadline) break;
      engine_.decide(~lit);
      const bool holds = engine_.propagate();
      for (std::uint32_t position = 0; holds && position < engine_.trail().size(); ++position) {
        const auto other = term_of.find(engine_.trail()[position]);
        if (other == term_of.end()) continue;
        excluded[i].push_back(other->second);
        excluded[other->second].push_back(i);
      }
      engine_.spend(4 * std::int64_t{engine_.trail().size()});
      engine_.backtrack(0);
    }
    for (std::vector<std::size_t>& list : excluded) {
      std::ranges::sort(list);
      list.erase(std::unique(list.begin(), list.end()), list.end());
    }
    return excluded;
  }

  /// Of a clique of such terms all but one are lifted, which many cores would be needed to show.
  void merge_exclusions() {
    const std::vector<std::vector<std::size_t>> excluded = find_exclusions();
    const std::int64_t deadline = engine_.work() + kTicksForExclusions;
    for (std::size_t i = 0; i < excluded.size() && engine_.work() < deadline;) {
      std::vector<std::size_t> clique{i};
      for (const std::size_t other : excluded[i]) {
        const auto joins = [&](std::size_t j) {
          return std::ranges::binary_search(excluded[other], j);
        };
        engine_.spend(std::ssize(clique));
        if (terms_[other].weight > 0 && std::ranges::all_of(clique, joins)) clique.push_back(other);
      }
      if (terms_[i].weight > 0 && clique.size() > 2) {
        merge(clique, std::ssize(clique) - 1);
      } else {
        ++i;
      }
    }
  }

  /// At a fixpoint of level 0: counts what is known there, and limits each term by the gap.
  void take_stock() {
    for (Term& term : terms_) {
      bound_ += Wide{term.weight} * (engine_.lb(term.x) - term.floor);
      term.floor = engine_.lb(term.x);
    }
    std::erase_if(terms_, [&](const Term& t) { return t.weight == 0 || engine_.is_fixed(t.x); });
    engine_.spend(std::ssize(terms_));
    if (std::exchange(stocked_bound_, bound_) < bound_) rising_.succeed(work());
    const IntView& cost = instance_.costs[0];
    engine_.require(cost >= saturate(bound_));
    const Wide gap = engine_.ub(cost) - bound_;
    for (const auto& [x, weight, floor] : terms_) {
      if (gap >= 0) engine_.require(x <= saturate(floor + gap / weight));
    }
  }

  void pose_question() {
    if (!search_.start_afresh()) return;
    take_stock();
    if (!std::exchange(has_merged_exclusions_, true)) {
      if (engine_.propagate()) merge_exclusions();
      return;
    }
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      if (terms_[i].weight >= stratum_) asked_.push_back(i);
    }
    is_asking_ = true;
  }

  Search::Result ask(const std::vector<std::size_t>& members, std::int64_t conflicts) {
    std::vector<Atom> atoms;
    for (const std::size_t i : members) atoms.push_back(terms_[i].x <= terms_[i].floor);
    engine_.spend(std::ssize(atoms));
    return search_.solve(atoms, conflicts);
  }

  [[nodiscard]] std::vector<std::size_t> core_among(const std::vector<std::size_t>& members) const {
    std::vector<std::size_t> core;
    for (const std::size_t position : search_.core()) core.push_back(members[position]);
    return core;
  }

  /// Tries to do without each member, the lightest first.
  std::vector<std::size_t> shrink(std::vector<std::size_t> core) {
    sort_stably(
        core, [this](std::size_t a, std::size_t b) { return terms_[a].weight > terms_[b].weight; });
    search_.pause_at(engine_.work() + 100'000 + engine_.work() / 32);
    for (std::size_t k = core.size(); k-- > 0 && core.size() > 1;) {
      if (core.size() > kLongestCoreToShrink || engine_.work() >= search_.pause()) break;
      std::vector<std::size_t> rest = core;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(k));
      const Search::Result result = ask(rest, kShrinkingConflicts);
      if (result == Search::Result::Solved) offer();
      if (result != Search::Result::Refuted) continue;
      const std::vector<std::size_t>& kept = search_.core();
      core = core_among(rest);
      k = static_cast<std::size_t>(std::ranges::lower_bound(kept, k) - kept.begin());
    }
    return core;
  }

  void probe() {
    if (!search_.start_afresh()) return;
    const IntView x = to_probe_.back();
    const Atom low =
        x <= engine_.lb(x) + std::min(stride_ - 1, (engine_.ub(x) - engine_.lb(x)) / 2);
    search_.pause_at(engine_.work() + 100'000 + engine_.work() / 32);
    const Search::Result result = engine_.is_fixed(x)
                                      ? Search::Result::Paused
                                      : search_.solve(std::array{low}, kProbingConflicts);
    if (result == Search::Result::Solved) offer();
    search_.backtrack(0);
    if (result == Search::Result::Refuted) {
      engine_.require(~low);
      stride_ = std::min(2 * stride_, kMaxValue);
    } else if (stride_ > 1) {
      stride_ = std::max<Value>(stride_ / 4, 1);
    } else {
      to_probe_.pop_back();
    }
  }

  /// All the assumptions hold together, so there must be more of them.
  void widen() {
    search_.backtrack(0);
    if (!waiting_.empty()) return make_sums();
    Value next = 0;
    for (const Term& term : terms_) {
      if (term.weight < stratum_) next = std::max(next, term.weight);
    }
    is_spent_ = next == 0;
    stratum_ = std::max<Value>(std::min(next, stratum_ - stratum_ / 3), 1);
  }

  void step() override try {
    if (!to_probe_.empty()) return probe();
    if (!is_asking_) return pose_question();
    const Search::Result result = ask(asked_, Search::kUnlimited);
    if (result == Search::Result::Paused) return;
    if (result == Search::Result::Solved) {
      offer();
      widen();
    } else if (const auto core = shrink(core_among(asked_)); core.size() > 1) {
      merge(core, 1);
    } else if (!core.empty()) {
      search_.backtrack(0);
      engine_.require(terms_[core[0]].x > terms_[core[0]].floor);
      if (!terms_[core[0]].x.is_boolean()) to_probe_.push_back(terms_[core[0]].x);
    }
    asked_.clear();
    is_asking_ = false;
  } catch (const UnsupportedError&) {
    is_spent_ = true;  // A sum of terms has left the supported range.
  }

  std::vector<Term> terms_;
  std::vector<Sum> waiting_;
  Wide bound_;
  Wide first_bound_;
  Wide stocked_bound_ = 0;
  Value stratum_ = 1;  // Only terms of at least this weight are assumed.
  std::vector<std::size_t> asked_;
  bool is_asking_ = false;
  bool has_merged_exclusions_ = false;
  bool is_spent_ = false;
  std::vector<IntView> to_probe_;
  Value stride_ = 1;
  Momentum rising_;
  std::int64_t cores_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_core_search(const Seat& seat) {
  return std::make_unique<CoreSearch>(stable_only(seat));
}

}  // namespace lazuli

// The CDCL loop, for clauses and integers alike.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "lcg/base/options.hpp"
#include "lcg/base/statistics.hpp"
#include "lcg/integer/engine.hpp"
#include "lcg/search/blame.hpp"
#include "lcg/search/brancher.hpp"
#include "lcg/search/conflict_analysis.hpp"
#include "lcg/search/housekeeping.hpp"
#include "lcg/search/schedule.hpp"

namespace lazuli {

/// Learnt clauses never depend on assumptions, so solve() may be called again and again. Between
/// calls, backtrack(0) lets the caller add to the engine. An engine has one Search.
class Search {
 public:
  enum class Result : std::uint8_t {
    Solved,   ///< Every variable of the engine is fixed or dropped, until the next call.
    Refuted,  ///< No solution satisfies core().
    Paused,   ///< The budget ran out.
  };
  static constexpr std::int64_t kUnlimited = std::numeric_limits<std::int64_t>::max() / 2;

  Search(Engine& engine, const Options& options, const Guidance& guidance = {});

  /// Keeps the decisions for the first assumptions if they are those of the last call. Throws
  /// Interrupted when a stop is requested.
  Result solve(std::span<const Atom> assumptions = {}, std::int64_t conflict_budget = kUnlimited);
  /// After Refuted: the positions, in increasing order, of assumptions that cannot all hold.
  [[nodiscard]] const std::vector<std::size_t>& core() const { return core_; }

  /// As solve() with `needs` as the assumptions. It then decides the wishes in their order, and
  /// passes over those that cannot hold.
  Result solve_near(std::span<const Atom> needs, std::span<const Atom> wishes,
                    std::int64_t conflict_budget);
  /// Whether the last such call passed over a wish.
  [[nodiscard]] bool is_near_exhausted() const { return has_passed_over_; }
  /// Whether it was refuted, which only its needs can be.
  [[nodiscard]] bool is_goal_refuted() const { return !core_.empty(); }

  /// Decides just the assumptions, and learns from the conflicts on the way. Returns false if they
  /// are refuted.
  bool assume(std::span<const Atom> assumptions);
  /// Makes all the atoms true at once, and then decides the rest, up to the first conflict. Returns
  /// whether that gave a solution; it learns nothing.
  bool try_all(std::span<const Atom> atoms);
  /// Drops the assumptions and all decisions. Returns false if the problem is infeasible.
  bool start_afresh();
  /// The same assumptions will come again and again, so they do not count towards glue.
  void discount_assumptions() { discounts_assumptions_ = true; }
  /// solve() also pauses when the work clock reaches this.
  void pause_at(std::int64_t work) { pause_at_ = work; }
  [[nodiscard]] std::int64_t pause() const { return pause_at_; }

  /// Adds an assumption that is known to have a solution to those of the last call, all of which
  /// must be decided and nothing else, and propagates it.
  void assume_consistent(Atom atom);
  void backtrack(std::uint32_t level) { brancher_.backtrack(level); }
  /// After Solved: search near this solution from now on.
  void follow_solution();
  /// The same for a solution that is given as the values of some variables. The engine holds it
  /// afterwards if has_solution().
  void follow(std::span<const Atom> equalities);
  [[nodiscard]] bool has_solution() const { return has_followed_; }
  /// Is asked for each decision before the brancher. It answers with an undecided atom, with kTrue
  /// if it has woken a propagator, or with nothing.
  using Oracle = std::function<std::optional<Atom>()>;
  void set_oracle(Oracle oracle) { oracle_ = std::move(oracle); }
  /// Hears of each learnt clause, with its glue.
  using Listener = std::function<void(std::span<const Lit>, std::uint32_t)>;
  void set_listener(Listener listener) { listener_ = std::move(listener); }
  /// `heartbeat` is called after every few milliseconds' worth of work.
  void set_heartbeat(std::function<void()> heartbeat) { heartbeat_ = std::move(heartbeat); }
  /// `inprocess` is called at growing intervals, at a fixpoint of level 0, and may change the
  /// clauses.
  void set_inprocessing(std::function<void()> inprocess) { inprocess_ = std::move(inprocess); }
  /// `refine` is called before each round of housekeeping, at a fixpoint of level 0.
  void set_refinement(std::function<void()> refine) { refine_ = std::move(refine); }

  [[nodiscard]] std::int64_t conflicts() const { return conflicts_; }
  [[nodiscard]] Statistics statistics() const;

 private:
  static constexpr std::size_t kAllAreNeeds = std::numeric_limits<std::size_t>::max();

  void adopt_assumptions(std::span<const Atom> assumptions);
  [[nodiscard]] std::uint32_t glue_of(const Lesson& lesson) const;
  void learn();
  void restart();
  bool interrupt_descent();
  bool return_to_root();
  void find_core(Atom refuted);
  bool assume_next();
  bool decide_next();

  Engine& engine_;
  Options options_;
  ConflictAnalysis analysis_;
  Blame blame_;
  Brancher brancher_;
  Schedule schedule_;
  Housekeeping housekeeping_;

  std::vector<Atom> assumptions_;  // Number i is the decision of level i + 1.
  std::vector<std::size_t> core_;
  std::vector<Lit> clause_;
  std::function<void()> heartbeat_;
  std::function<void()> inprocess_;
  std::function<void()> refine_;
  Oracle oracle_;
  Listener listener_;
  std::size_t needs_ = kAllAreNeeds;  // The assumptions after so many are wishes.
  bool has_passed_over_ = false;
  bool has_followed_ = false;
  bool discounts_assumptions_ = false;
  std::int64_t pause_at_ = kUnlimited;
  std::int64_t next_heartbeat_ = 0;
  std::int64_t next_inprocessing_ = options_.inprocess_interval;
  std::int64_t next_rephase_;
  std::int64_t style_ends_at_;

  std::int64_t conflicts_ = 0;
  std::int64_t decisions_ = 0;
  std::int64_t restarts_ = 0;
  std::int64_t rephasings_ = 0;
  std::int64_t inprocessings_ = 0;
  std::int64_t learnt_literals_ = 0;
};

}  // namespace lazuli

// The plain search: for one solution, or for ever better ones.
#pragma once

#include <optional>
#include <vector>

#include "lcg/strategy/workers/member.hpp"
#include "lcg/strategy/workers/probing.hpp"
#include "lcg/strategy/workers/turns.hpp"

namespace lazuli {

class BranchAndBound : public Member {
 public:
  /// A first one reports the progress. All but the very first take cubes, while there are any.
  enum class Role : std::uint8_t { First, FirstOfRank, Second, Relaxed };

  BranchAndBound(const Seat& seat, Role role);

  [[nodiscard]] std::int64_t work() const override { return Member::work() + turns_.own_work(); }
  [[nodiscard]] double promise() const override { return 1; }
  [[nodiscard]] Statistics statistics() const override;

 protected:
  void step() override;
  void note_solution() override { turns_.note_solution(); }

 private:
  Search::Result leap();
  Search::Result conquer();
  bool has_cube();

  Turns turns_;
  Prober prober_;
  bool may_leap_;
  Value leap_ = 1;                 // The improvement to ask for.
  std::int64_t last_solved_ = 0;   // In conflicts.
  std::int64_t leap_started_ = 0;  // In conflicts.
  std::optional<std::vector<Atom>> split_;
  std::optional<std::vector<Atom>> cube_;
};

}  // namespace lazuli

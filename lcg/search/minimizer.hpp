// Drops the members of a nogood that follow from the others.
#pragma once

#include <cstdint>
#include <vector>

#include "lcg/search/antecedents.hpp"
#include "lcg/search/nogood.hpp"

namespace lazuli {

/// Recursive minimisation (Sörensson and Biere, 2009) over literals and bounds. A node may only
/// lean on members that came before it, which rules out circular arguments.
class Minimizer {
 public:
  Minimizer(Engine& engine, Nogood& nogood, std::int64_t max_depth)
      : engine_(engine), antecedents_(engine), nogood_(nogood), max_depth_(max_depth) {}

  /// Shortens the lists of the nogood. Its marks and bounds are as before on return.
  void minimize();

 private:
  struct Premises;
  struct Level {
    std::uint32_t members = 0;
    std::uint32_t earliest = 0;  // The position on the Boolean trail of its first member.
  };
  struct Verdict {
    Value implied_up_to = 0;
    Nogood::Mark mark = Nogood::Mark::None;
  };

  void count_member(std::uint32_t level, std::uint32_t position);
  [[nodiscard]] bool may_be_implied(std::uint32_t level, std::uint32_t position,
                                    std::int64_t depth) const;
  bool is_implied(Lit lit, std::int64_t depth);
  bool is_implied(BoundNode node, std::int64_t depth);
  void drop_subsumed();

  Engine& engine_;
  Antecedents antecedents_;
  Nogood& nogood_;
  std::int64_t max_depth_;

  std::vector<Level> levels_;
  std::vector<std::uint32_t> used_levels_;
  std::vector<BoolVar> judged_literals_;
  std::vector<Verdict> verdicts_;  // By change.
  std::vector<std::int32_t> judged_changes_;
  std::vector<Value> kept_lb_;  // By integer variable and twin.
  std::vector<IntVar> touched_;
};

}  // namespace lazuli

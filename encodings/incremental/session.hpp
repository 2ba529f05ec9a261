// A model that stays in one engine, with what has been learnt, between calls under assumptions.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "encodings/solve_model.hpp"
#include "lcg/strategy/solver.hpp"

namespace lazuli {

class Session {
 public:
  /// The variable stands in a relation, which is no membership, to the value.
  struct Assumption {
    std::size_t variable;
    model::Relation relation = model::Relation::Eq;
    Value value = 1;
  };
  struct Answer {
    std::optional<Solution> solution;
    std::vector<std::size_t> core{};  ///< Without one: positions of assumptions that conflict.
    bool is_unknown = false;          ///< The budget ran out.
  };

  /// The objective is ignored, and all variables must be bounded. Both calls may throw Interrupted;
  /// after any exception the session is of no more use.
  Session(model::Model model, const Options& options, const StopToken& stop);
  Answer solve(std::span<const Assumption> assumptions,
               std::int64_t conflicts = Search::kUnlimited);

 private:
  model::Model model_;
  ModelProblem problem_;
  Solver solver_;
};

}  // namespace lazuli

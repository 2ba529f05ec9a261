// Van Cauwelaert's replay (2018, ch. 3): to compare propagators on one and the same search tree.
// Nothing is learnt and no propagator is rationed, so a stronger configuration visits a subtree.
#pragma once

#include <optional>

#include "encodings/replay/recording.hpp"
#include "lcg/base/options.hpp"
#include "lcg/base/statistics.hpp"
#include "lcg/base/stop.hpp"
#include "lcg/model/model.hpp"

namespace lazuli::replay {

struct Extent {
  std::int64_t nodes = 100'000;
  std::optional<double> seconds{};
};

/// Branches on the smallest domain, among the model's decision variables first. It goes through all
/// solutions, or with an objective through ever better ones on its first level.
Recording record(const model::Model& model, const Options& options, const Extent& extent,
                 const StopToken& stop);

struct Walk {
  std::int64_t nodes = 0;
  std::int64_t failures = 0;
  std::int64_t solutions = 0;
  /// Leaves that this configuration does not settle, since it is weaker than the recorded one.
  std::int64_t open_leaves = 0;
  double seconds = 0;  ///< Without building the engine.
  std::vector<PropagatorStatistics> propagators;
};

/// Throws InputError if the model lacks a variable that the recording branches on.
Walk walk(const model::Model& model, const Options& options, const Recording& recording,
          const StopToken& stop);

}  // namespace lazuli::replay

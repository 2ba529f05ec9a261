// The parts that every lowering builds with. They know views and literals, but no model.
#pragma once

#include <vector>

#include "encodings/lower/gates.hpp"
#include "encodings/lower/relations.hpp"
#include "propagators/counting/at_most_one.hpp"

namespace lazuli::lower {

using Views = std::vector<IntView>;

struct Builder {
  Builder(Engine& target, const Options& switches, Sketch* kept = nullptr)
      : engine(target), options(switches), sketch(kept) {}

  [[nodiscard]] bool is_flat() const { return sketch != nullptr && sketch->is_flat; }
  /// Whether what a propagator implies should go into the sketch.
  [[nodiscard]] bool is_sketching() const { return sketch != nullptr && !sketch->is_flat; }
  void require_at_most_one(const std::vector<Lit>& literals) {
    if (sketch != nullptr) sketch->cliques.push_back(literals);
    if (!is_flat()) post_at_most_one(engine, literals);
  }

  Engine& engine;
  const Options& options;
  Sketch* sketch;  ///< May be null.
  Gates gates{engine, options};
  Relations relations{engine, gates, options, sketch};
};

}  // namespace lazuli::lower

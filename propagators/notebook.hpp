// For lazy reasons that need more than a tag can hold.
#pragma once

#include <cstddef>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// Keeps a note for as long as the pruning that it was written for stands.
template <class Note>
class Notebook {
 public:
  Lazy write(Engine& engine, const Note& note) {
    // Nothing asks for the reason of a pruning at level 0 once it is made.
    const Value used = engine.level() == 0 ? 0 : *used_;
    notes_.resize(static_cast<std::size_t>(used));
    notes_.push_back(note);
    engine.set(used_, used + 1);
    return {static_cast<Tag>(used)};
  }
  const Note& operator[](Tag tag) const { return notes_[tag]; }

 private:
  std::vector<Note> notes_;
  Trailed used_;
};

}  // namespace lazuli

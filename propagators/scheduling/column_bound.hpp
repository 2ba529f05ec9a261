// Refutes time windows by a linear program whose columns are the schedules of one machine.
#pragma once

#include <cstdint>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// Times with lags between them, and resources that tasks at those times use.
struct Project {
  /// times[before] + gap <= times[after]
  struct Lag {
    std::uint32_t before;
    std::uint32_t after;
    Value gap;
  };
  /// It starts `offset` after its time. Its length and its demand are positive.
  struct Job {
    std::uint32_t time;
    Value offset;
    Value length;
    Value demand;
  };
  struct Resource {
    std::vector<Job> jobs;  ///< At least one.
    IntView capacity;       ///< Not negative.
  };
  std::vector<IntView> times;
  std::vector<Lag> lags;
  std::vector<Resource> resources;
};

struct ColumnVerdict {
  enum class Kind : std::uint8_t { Refuted, Holds, Unfinished, TooLarge };
  Kind kind;
  /// If refuted: true atoms that no schedule of the project has.
  std::vector<Atom> reason{};
  /// The most by which the program exceeded a capacity in the end. It is only for people.
  double excess = 0;
  std::int64_t work = 0;
};

/// Tests the engine's present bounds, for about so many ticks.
ColumnVerdict test_by_columns(const Engine& engine, const Project& project, std::int64_t ticks);

}  // namespace lazuli

// How much of a resource is certain to be in use at each time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "lcg/integer/engine.hpp"
#include "propagators/resort.hpp"
#include "propagators/scheduling/cumulative.hpp"

namespace lazuli {

/// A use of `height` from `begin` to just before `end`.
struct Block {
  Value begin;
  Value end;
  Value height;

  /// The same when time runs backwards.
  [[nodiscard]] Block mirrored() const { return {-end, -begin, height}; }
};

/// The sum of the compulsory parts of some tasks: from the latest start to the earliest end.
class Profile {
 public:
  explicit Profile(std::size_t tasks);

  void rebuild(const Engine& engine, const std::vector<Task>& tasks);
  /// Reverses time, for every block and part.
  void mirror();

  /// The compulsory part of a task, with its least demand. It is empty if begin >= end.
  [[nodiscard]] Block part(std::uint32_t task) const {
    return mirrored_ ? parts_[task].mirrored() : parts_[task];
  }
  /// A highest block; its height is 0 if nothing is in use.
  [[nodiscard]] Block peak() const { return mirrored_ ? peak_.mirrored() : peak_; }
  /// In order, the blocks that end after `time`. The same tasks run throughout a block.
  [[nodiscard]] std::span<const Block> blocks_after(Value time) const {
    return {std::partition_point(blocks_.begin(), blocks_.end(),
                                 [time](const Block& block) { return block.end <= time; }),
            blocks_.end()};
  }

 private:
  void update_events(const Engine& engine, const std::vector<Task>& tasks);

  std::vector<Block> parts_;
  std::vector<Keyed> begins_;  // Of the parts that use something.
  std::vector<Keyed> ends_;
  std::vector<Block> blocks_;
  Block peak_{};
  bool mirrored_ = false;
};

}  // namespace lazuli

// A problem split into disjoint parts. Cube number i takes the atoms of a split as its bits say.
#pragma once

#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>
#include <vector>

#include "lcg/strategy/problem.hpp"

namespace lazuli {

/// At most `depth` bounds on declared variables, those that propagate most on both sides first. It
/// is the same in all engines that are fresh from the same build.
std::vector<Atom> choose_split(Engine& engine, const Instance& instance, int depth);

/// Nothing if the split is too short to have this cube, which then counts as exhausted.
std::optional<std::vector<Atom>> cube_of(const std::vector<Atom>& split, std::uint64_t number);

/// The cubes that wait for a worker. Any thread may use it.
class CubeQueue {
 public:
  /// There are 2^depth cubes. Only the dealer starts with them, and hears when all are finished.
  void open(int depth, bool is_dealer);
  [[nodiscard]] int depth() const { return depth_; }

  void give(std::uint64_t number);
  std::optional<std::uint64_t> take();
  /// Whether a worker has taken the last, or found none.
  [[nodiscard]] bool is_hungry() const;
  /// Returns whether that was the last of all.
  bool finish(std::uint64_t count);
  [[nodiscard]] std::uint64_t finished() const;

 private:
  mutable std::mutex mutex_;
  int depth_ = 0;
  bool is_dealer_ = false;
  bool is_hungry_ = false;
  std::deque<std::uint64_t> waiting_;
  std::uint64_t finished_ = 0;
};

}  // namespace lazuli

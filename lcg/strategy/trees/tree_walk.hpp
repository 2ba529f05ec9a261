// A depth-first walk of a tree with any number of branches, in passes of limited discrepancy.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

/// Its branches leave out no solution, and share none.
struct Fork {
  std::uint32_t variable;
  std::vector<std::vector<Atom>> branches;
};

/// How a tree grows, over the declared variables of an engine.
class Forking {
 public:
  virtual ~Forking() = default;
  /// Nothing at a leaf. `above` has the variables of the forks on the path.
  virtual std::optional<Fork> next(std::span<const std::uint32_t> above) = 0;
  /// The budget has cut off some branches of a fork on this variable.
  virtual void cut_off(std::uint32_t /*variable*/) {}
};

/// A branch of rank r, counted from 0, costs r discrepancies. Each pass may spend one more than the
/// last, and the first that cuts nothing off has seen the whole tree.
class TreeWalk {
 public:
  enum class Step : std::uint8_t { Moved, AtLeaf, NewPass, Exhausted };
  /// Makes just these atoms the engine's decisions. Returns false if propagation refutes them.
  using Assume = std::function<bool(std::span<const Atom>)>;
  static constexpr std::int64_t kNoBudget = std::int64_t{1} << 60;

  TreeWalk(Forking& forking, Assume assume, std::int64_t first_budget)
      : forking_(forking), assume_(std::move(assume)), budget_(first_budget) {}

  /// It stays at a leaf until that is refuted or left.
  Step step();
  /// Moves on to the next branch.
  Step leave();
  [[nodiscard]] const std::vector<Atom>& path() const { return path_; }
  [[nodiscard]] std::int64_t budget() const { return budget_; }

 private:
  struct Frame {
    std::vector<std::vector<Atom>> branches;
    std::size_t path_length;
    std::size_t rank = 0;
  };
  void enter();

  Forking& forking_;
  Assume assume_;
  std::int64_t budget_;
  std::int64_t spent_ = 0;
  bool has_cut_off_ = false;
  std::vector<Frame> frames_;
  std::vector<std::uint32_t> variables_;
  std::vector<Atom> path_;
};

/// A branch for each value, from `first` on if it has that; or for a wide variable, two halves.
Fork fork_on_values(const Engine& engine, const IntView& x, std::uint32_t variable,
                    std::optional<Value> first);

}  // namespace lazuli

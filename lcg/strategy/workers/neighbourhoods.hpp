// Ways to choose the variables that may leave their values.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "lcg/base/random.hpp"
#include "lcg/strategy/problem.hpp"
#include "lcg/strategy/team/board.hpp"

namespace lazuli {

class Neighbourhoods {
 public:
  enum class Kind : std::uint8_t {
    Random,
    Graph,      ///< Joined by constraints to one variable.
    Conflicts,  ///< The same around variables that could not keep their values.
    Lines,      ///< Rows or columns of the arrays.
    Window,     ///< Tasks that start at about one time.
    Route,      ///< A few segments of a circuit.
    Swap,       ///< Those that have one of a few values.
    Expansion,  ///< Each keeps its value or takes one other.
    AddDrop,    ///< Some Booleans that are set, and all that are not.
    Relaxed,    ///< Those on which the relaxation disagrees.
  };
  static constexpr auto kNames =
      std::to_array<std::string_view>({"random", "graph", "conflicts", "lines", "window", "route",
                                       "swap", "expansion", "add_drop", "relaxed"});

  /// What the choice looks at. All but the last are by declared variable.
  struct State {
    const std::vector<Value>& values;
    const Board::Point* relaxed;
    const Structure::Group& broken;
  };

  /// The engine must be at level 0.
  Neighbourhoods(const Engine& engine, const Instance& instance, Random& random);

  [[nodiscard]] bool offers(Kind kind, const State& state) const;
  /// Atoms that hold the variables outside to their values, the dearest first. About `fraction` of
  /// the decisions are left free.
  std::vector<Atom> choose(Kind kind, double fraction, const State& state);
  [[nodiscard]] const Structure::Group& decisions() const { return decisions_; }
  /// The first that the last choice left free.
  [[nodiscard]] std::optional<std::uint32_t> centre() const {
    return ranked_.empty() ? std::nullopt : std::optional(ranked_[0]);
  }
  /// Ticks since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  template <class Item>
  const Item& any_of(const std::vector<Item>& items) {
    return items[random_.below(items.size())];
  }
  [[nodiscard]] bool is_full() const { return ranked_.size() >= wanted_; }
  /// Returns false if the variable has been met before.
  bool rank(std::uint32_t variable);
  template <class Distance>
  void rank_by(Structure::Group variables, Distance distance);
  void spread_from(Structure::Group queue);
  void rank_lines();
  void rank_route(const State& state);
  void rank_values(const State& state);
  void rank_by_kind(Kind kind, const State& state);
  std::vector<Atom> expansion(std::size_t size, const State& state);

  const Engine& engine_;
  const std::vector<IntView>& variables_;
  const Structure& structure_;
  Random& random_;
  Structure::Group decisions_;
  Structure::Group starts_;
  std::vector<bool> is_decision_;
  std::vector<bool> is_start_;
  std::vector<Structure::Group> scopes_of_;
  std::size_t booleans_ = 0;  // Among the decisions.

  Structure::Group ranked_;  // Decisions, the nearest to the centre first.
  std::size_t wanted_ = 0;
  std::vector<bool> is_met_;
  std::int64_t work_ = 0;
};

}  // namespace lazuli

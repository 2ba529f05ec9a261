#include "lcg/strategy/workers/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace lazuli {
namespace {

/// A constraint passes the neighbourhood on to at most so many of its variables at a time.
constexpr std::size_t kMostFromScope = 24;
constexpr Value kMostValuesToExpand = 40;

}  // namespace

Neighbourhoods::Neighbourhoods(const Engine& engine, const Instance& instance, Random& random)
    : engine_(engine),
      variables_(instance.variables),
      structure_(instance.structure),
      random_(random),
      is_decision_(variables_.size()),
      is_start_(variables_.size()),
      scopes_of_(variables_.size()) {
  std::set<std::uint32_t> start_keys;
  for (const IntView& start : instance.guidance.starts) start_keys.insert(start.variable_key());
  for (const std::uint32_t variable : structure_.decisions) {
    const IntView& x = variables_[variable];
    if (engine.is_fixed(x) || is_decision_[variable]) continue;
    decisions_.push_back(variable);
    is_decision_[variable] = true;
    is_start_[variable] = start_keys.contains(x.variable_key());
    if (is_start_[variable]) starts_.push_back(variable);
    booleans_ += x.is_boolean() ? 1 : 0;
  }
  for (std::uint32_t scope = 0; scope < structure_.scopes.size(); ++scope) {
    for (const std::uint32_t variable : structure_.scopes[scope])
      scopes_of_[variable].push_back(scope);
  }
}

bool Neighbourhoods::offers(Kind kind, const State& state) const {
  switch (kind) {
    case Kind::Conflicts:
      return !state.broken.empty();
    case Kind::Lines:
      return !structure_.dimensions.empty();
    case Kind::Window:
      return !starts_.empty();
    case Kind::Route:
      return !structure_.routes.empty();
    case Kind::Swap:
    case Kind::Expansion:
      return 2 * booleans_ < decisions_.size();
    case Kind::AddDrop:
      return 2 * booleans_ > decisions_.size();
    case Kind::Relaxed:
      return state.relaxed != nullptr;
    default:
      return true;
  }
}

bool Neighbourhoods::rank(std::uint32_t variable) {
  ++work_;
  if (is_met_[variable]) return false;
  is_met_[variable] = true;
  if (is_decision_[variable]) ranked_.push_back(variable);
  return true;
}

template <class Distance>
void Neighbourhoods::rank_by(Structure::Group variables, Distance distance) {
  random_.shuffle(variables);
  std::vector<std::pair<double, std::uint32_t>> order;
  for (std::uint32_t place = 0; place < variables.size(); ++place)
    order.emplace_back(distance(variables[place]), place);
  std::ranges::sort(order);
  work_ += 4 * std::ssize(order);
  for (const auto& entry : order) rank(variables[entry.second]);
}

/// Takes the reached variables in a random order, and from each one of its constraints at a time.
void Neighbourhoods::spread_from(Structure::Group queue) {
  for (const std::uint32_t variable : queue) rank(variable);
  for (std::size_t tries = 0; tries < 8 * wanted_ + variables_.size() && !is_full(); ++tries) {
    const std::uint32_t variable = queue[std::min(random_.below(queue.size()), tries / 2)];
    if (scopes_of_[variable].empty()) continue;
    const Structure::Group& scope = structure_.scopes[any_of(scopes_of_[variable])];
    const std::size_t first = random_.below(scope.size());
    const std::size_t most = std::min({scope.size(), kMostFromScope, 2 + wanted_ / 4});
    for (std::size_t k = 0; k < most; ++k) {
      const std::uint32_t other = most < scope.size() ? any_of(scope) : scope[(first + k) % most];
      if (rank(other)) queue.push_back(other);
    }
  }
}

void Neighbourhoods::rank_lines() {
  const std::vector<Structure::Group>& lines = any_of(structure_.dimensions);
  const bool are_adjacent = random_.one_in(2);
  const std::size_t centre = random_.below(lines.size());
  for (std::size_t k = 0; k < 2 * lines.size() && !is_full(); ++k) {
    const std::size_t beside = k % 2 == 0 ? centre + k / 2 : centre + lines.size() - (k + 1) / 2;
    for (const std::uint32_t variable : are_adjacent ? lines[beside % lines.size()] : any_of(lines))
      rank(variable);
  }
}

void Neighbourhoods::rank_route(const State& state) {
  const auto& [successors, first] = any_of(structure_.routes);
  std::vector<std::size_t> heads(1 + random_.below(4));
  for (std::size_t& head : heads) head = random_.below(successors.size());
  for (std::size_t step = 0; step < 2 * successors.size() && !is_full(); ++step) {
    std::size_t& head = heads[step % heads.size()];
    const auto next = static_cast<std::size_t>(state.values[successors[head]] - first);
    const bool goes_on = rank(successors[head]) && next < successors.size();
    head = goes_on ? next : random_.below(successors.size());
  }
}

void Neighbourhoods::rank_values(const State& state) {
  const Value centre = state.values[any_of(decisions_)];
  const std::uint64_t salt = random_.one_in(2) ? random_.next() : 0;
  rank_by(decisions_, [&](std::uint32_t variable) {
    const Value value = state.values[variable];
    if (salt == 0) return std::abs(static_cast<double>(value - centre));
    return static_cast<double>(Random(salt + static_cast<std::uint64_t>(value)).next());
  });
}

void Neighbourhoods::rank_by_kind(Kind kind, const State& state) {
  if (kind == Kind::Graph) spread_from({any_of(decisions_)});
  if (kind == Kind::Conflicts) spread_from({any_of(state.broken), any_of(state.broken)});
  if (kind == Kind::Lines) rank_lines();
  if (kind == Kind::Route) rank_route(state);
  if (kind == Kind::Swap) rank_values(state);
  if (kind == Kind::Window) {
    const Value centre = state.values[any_of(starts_)];
    rank_by(starts_, [&](std::uint32_t variable) {
      return std::abs(static_cast<double>(state.values[variable] - centre));
    });
  }
  if (kind == Kind::Relaxed) {
    rank_by(decisions_, [&](std::uint32_t variable) {
      const auto value = static_cast<double>(state.values[variable]);
      const double apart = std::abs((*state.relaxed)[variable].value_or(value + 0.2) - value);
      return -std::min(apart, 1.0) - static_cast<double>(random_.below(100)) / 150;
    });
  }
}

std::vector<Atom> Neighbourhoods::expansion(std::size_t size, const State& state) {
  const Value spreading = state.values[any_of(decisions_)];
  Structure::Group order = decisions_;
  random_.shuffle(order);
  std::vector<Atom> atoms;
  for (std::size_t place = order.size(); place-- > 0;) {
    const IntView& x = variables_[order[place]];
    const Value own = state.values[order[place]];
    if (place >= 4 * size) {
      atoms.push_back(x == own);
      continue;
    }
    const auto [low, high] = std::minmax(own, spreading);
    atoms.insert(atoms.end(), {x >= low, x <= high});
    for (Value value = low + 1; value < high && high - low < kMostValuesToExpand; ++value)
      atoms.push_back(x != value);
  }
  return atoms;
}

std::vector<Atom> Neighbourhoods::choose(Kind kind, double fraction, const State& state) {
  const auto size =
      static_cast<std::size_t>(std::ceil(fraction * static_cast<double>(decisions_.size())));
  ranked_.clear();
  work_ += 2 * std::ssize(decisions_);
  if (kind == Kind::Expansion) return expansion(size, state);
  is_met_.assign(variables_.size(), false);
  // The next nearest are the first to give way.
  wanted_ = std::min(2 * size, decisions_.size());
  rank_by_kind(kind, state);
  Structure::Group rest = decisions_;
  random_.shuffle(rest);
  for (const std::uint32_t variable : rest) rank(variable);

  std::vector<Atom> atoms;
  for (std::size_t place = ranked_.size(); place-- > size;) {
    const IntView& x = variables_[ranked_[place]];
    const Value own = state.values[ranked_[place]];
    if (kind == Kind::AddDrop && x.is_boolean() && own == engine_.root_lb(x)) continue;
    // Tasks after the window may move up.
    const bool may_be_earlier =
        kind == Kind::Window && is_start_[ranked_[place]] && own > state.values[ranked_[0]];
    atoms.push_back(may_be_earlier ? x <= own : x == own);
  }
  return atoms;
}

}  // namespace lazuli

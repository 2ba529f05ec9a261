#include "lcg/strategy/team/cubes.hpp"

#include <set>

#include "lcg/base/sort.hpp"

namespace lazuli {
namespace {

constexpr std::int64_t kLookaheadTicks = 5'000'000;

/// One more than the number of changes that the atom leads to, or 0 if it fails.
double reach_of(Engine& engine, Atom atom) {
  engine.decide(atom);
  const bool holds = engine.propagate();
  const std::size_t changes = engine.trail().size() + engine.domains().changes().size();
  engine.backtrack(0);
  return holds ? 1 + static_cast<double>(changes) : 0;
}

}  // namespace

std::vector<Atom> choose_split(Engine& engine, const Instance& instance, int depth) {
  if (depth == 0 || !engine.propagate()) return {};
  const auto& projection = instance.projection;
  std::set<std::uint32_t> seen;
  for (const IntView& cost : instance.costs) seen.insert(cost.variable_key());
  std::vector<std::pair<double, Atom>> candidates;
  const std::int64_t deadline = engine.work() + kLookaheadTicks;
  for (std::size_t k = 0; k < (projection ? projection->size() : instance.variables.size()); ++k) {
    const IntView x = instance.variables[projection ? (*projection)[k] : k].base();
    if (engine.is_fixed(x) || (x.is_boolean() && !engine.needs_value(x.lit().var())) ||
        !seen.insert(x.variable_key()).second) {
      continue;
    }
    const Atom low = x <= engine.lb(x) + (engine.ub(x) - engine.lb(x)) / 2;
    const bool has_time = engine.work() < deadline;
    const double reach = has_time ? reach_of(engine, low) : 0;
    const Atom shared = low.is_boolean() ? engine.domains().meaning(low.lit()) : low;
    candidates.emplace_back(reach == 0 ? 0 : reach * reach_of(engine, ~low), shared);
  }
  sort_stably(candidates, [](const auto& a, const auto& b) { return a.first > b.first; });
  std::vector<Atom> split;
  for (const auto& candidate : candidates) {
    if (std::ssize(split) < depth) split.push_back(candidate.second);
  }
  return split;
}

std::optional<std::vector<Atom>> cube_of(const std::vector<Atom>& split, std::uint64_t number) {
  if (number >> split.size() != 0) return std::nullopt;
  std::vector<Atom> cube = split;
  // Successive cubes share their first atoms.
  for (std::size_t i = 0; i < cube.size(); ++i) {
    if ((number >> (cube.size() - 1 - i) & 1) != 0) cube[i] = ~cube[i];
  }
  return cube;
}

void CubeQueue::open(int depth, bool is_dealer) {
  depth_ = depth;
  is_dealer_ = is_dealer;
  for (std::uint64_t number = 0; is_dealer && number >> depth == 0; ++number) give(number);
}

void CubeQueue::give(std::uint64_t number) {
  const std::lock_guard lock(mutex_);
  waiting_.push_back(number);
  is_hungry_ = false;
}

std::optional<std::uint64_t> CubeQueue::take() {
  const std::lock_guard lock(mutex_);
  is_hungry_ = waiting_.size() <= 1;
  if (waiting_.empty()) return std::nullopt;
  const std::uint64_t number = waiting_.front();
  waiting_.pop_front();
  return number;
}

bool CubeQueue::is_hungry() const {
  const std::lock_guard lock(mutex_);
  return is_hungry_;
}

bool CubeQueue::finish(std::uint64_t count) {
  const std::lock_guard lock(mutex_);
  finished_ += count;
  return is_dealer_ && finished_ == std::uint64_t{1} << depth_;
}

std::uint64_t CubeQueue::finished() const {
  const std::lock_guard lock(mutex_);
  return finished_;
}

}  // namespace lazuli

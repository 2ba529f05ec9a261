#include "lcg/strategy/trees/factors.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

namespace lazuli {
namespace {

constexpr std::int64_t kMostJoins = 1'000'000;

}  // namespace

bool Factor::allows(Value first, Value second) const {
  if (kind == Kind::Clause) return sets[0].contains(first) || sets[1].contains(second);
  if (kind == Kind::Different) return first + numbers[0] != second + numbers[1];
  if (kind == Kind::Pairs) return table[first - numbers[0]][second - numbers[1]];
  const Value sum = numbers[0] * first + numbers[1] * second;
  return range.min <= sum && sum <= range.max;
}

PseudoTree::PseudoTree(const FactorGraph& graph, std::size_t most_neighbours)
    : heights(graph.domains.size(), static_cast<std::uint32_t>(graph.domains.size())) {
  std::vector<std::set<std::uint32_t>> neighbours(heights.size());
  std::vector<bool> is_in_core(heights.size());
  std::int64_t joins = 0;
  const auto join = [&](const auto& variables) {
    joins += std::ssize(variables) * std::ssize(variables);
    for (const std::uint32_t variable : variables) {
      neighbours[variable].insert(variables.begin(), variables.end());
      neighbours[variable].erase(variable);
    }
  };
  for (const Factor& factor : graph.factors) {
    std::vector<std::uint32_t> open = factor.scope;
    std::erase_if(open, [&](std::uint32_t variable) { return graph.domains[variable].size() < 2; });
    if (open.size() <= most_neighbours && joins < kMostJoins) {
      join(open);
    } else {
      for (const std::uint32_t variable : open) is_in_core[variable] = true;
    }
  }

  std::set<std::pair<std::size_t, std::uint32_t>> by_degree;
  const auto enter = [&](std::uint32_t variable) {
    if (!is_in_core[variable]) by_degree.emplace(neighbours[variable].size(), variable);
  };
  for (std::uint32_t variable = 0; variable < heights.size(); ++variable) enter(variable);
  std::uint32_t height = 0;
  while (!by_degree.empty() && by_degree.begin()->first <= most_neighbours &&
         joins < 2 * kMostJoins) {
    const std::uint32_t variable = by_degree.extract(by_degree.begin()).value().second;
    heights[variable] = height++;
    const std::set<std::uint32_t> context = std::move(neighbours[variable]);
    double bits = 0;
    for (const std::uint32_t other : context) {
      bits += std::log2(static_cast<double>(graph.domains[other].size()));
      by_degree.erase({neighbours[other].size(), other});
      neighbours[other].erase(variable);
    }
    join(context);
    std::ranges::for_each(context, enter);
    width = std::max(width, bits);
  }
  if (height < heights.size()) width = std::numeric_limits<double>::infinity();
}

}  // namespace lazuli

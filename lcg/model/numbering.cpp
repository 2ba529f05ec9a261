#include "lcg/model/numbering.hpp"

#include <fmt/core.h>

#include <string_view>

namespace lazuli::model {
namespace {

std::uint32_t numbered(Value number, std::size_t count, Value start, std::string_view kind) {
  if (number < start || Wide{number} - start >= static_cast<Wide>(count)) {
    throw InputError(fmt::format("found {} {}, expected one of the {} that count from {}", kind,
                                 number, count, start));
  }
  return static_cast<std::uint32_t>(number - start);
}

std::vector<std::vector<std::uint32_t>> strict_lists(const std::vector<std::vector<Value>>& lists,
                                                     std::size_t count, std::string_view kind) {
  std::vector<std::vector<std::uint32_t>> all;
  std::vector<std::size_t> last_list(count);
  for (const std::vector<Value>& list : lists) {
    all.emplace_back();
    for (const Value number : list) {
      all.back().push_back(numbered(number, count, 0, kind));
      if (last_list[all.back().back()] == all.size())
        throw InputError(
            fmt::format("found {} {} twice in a list, expected it once", kind, number));
      last_list[all.back().back()] = all.size();
    }
  }
  return all;
}

}  // namespace

std::vector<Edge> make_edges(const std::vector<Value>& ends, std::size_t nodes, Value start) {
  std::vector<Edge> edges;
  for (std::size_t i = 0; i + 1 < ends.size(); i += 2)
    edges.push_back(
        {numbered(ends[i], nodes, start, "node"), numbered(ends[i + 1], nodes, start, "node")});
  return edges;
}

std::shared_ptr<const Preferences> make_preferences(
    const std::vector<std::vector<Value>>& choices,
    const std::vector<std::vector<Value>>& priorities, std::vector<Value> capacities) {
  if (capacities.size() != priorities.size()) {
    throw InputError(fmt::format("found {} capacities, expected one for each of the {} hospitals",
                                 capacities.size(), priorities.size()));
  }
  for (const Value capacity : capacities) {
    if (capacity < 0)
      throw InputError(fmt::format("found a capacity of {}, expected at least 0", capacity));
  }
  return std::make_shared<const Preferences>(
      Preferences{strict_lists(choices, priorities.size(), "hospital"),
                  strict_lists(priorities, choices.size(), "resident"), std::move(capacities)});
}

}  // namespace lazuli::model

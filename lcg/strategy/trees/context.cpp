#include "lcg/strategy/trees/context.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace lazuli {
namespace {

/// Seven bits to a byte, with the sign in the lowest.
void append_number(std::string& text, Value number) {
  auto bits = static_cast<std::uint64_t>(number) << 1 ^ static_cast<std::uint64_t>(number >> 63);
  for (; bits >= 0x80; bits >>= 7) text += static_cast<char>(bits | 0x80);
  text += static_cast<char>(bits);
}

Value take_number(const char*& text) {
  std::uint64_t bits = 0;
  for (int shift = 0;; shift += 7) {
    const auto byte = static_cast<std::uint8_t>(*text++);
    bits |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) return static_cast<Value>(bits >> 1) ^ -static_cast<Value>(bits & 1);
  }
}

void append_positions(std::string& text, const std::vector<std::uint32_t>& positions) {
  append_number(text, std::ssize(positions));
  Value last = 0;
  for (const Value position : positions)
    append_number(text, position - std::exchange(last, position));
}

void take_positions(const char*& text, std::vector<std::uint32_t>& positions) {
  positions.resize(take_number(text));
  Value last = 0;
  for (std::uint32_t& position : positions)
    position = static_cast<std::uint32_t>(last += take_number(text));
}

}  // namespace

PartContext::PartContext(const FactorGraph& graph, const std::vector<Value>& solution)
    : domains(graph.domains.size()),
      graph_(graph),
      solution_(solution),
      is_member_(domains.size()) {}

PartKey PartContext::key_of_whole() {
  variables.resize(domains.size());
  factors.resize(graph_.factors.size());
  std::iota(variables.begin(), variables.end(), 0);
  std::iota(factors.begin(), factors.end(), 0);
  for (const std::uint32_t variable : variables)
    domains[variable] = graph_.domains[variable].intervals();
  return key_of(variables, factors, "");
}

PartKey PartContext::key_of(const std::vector<std::uint32_t>& some_variables,
                            const std::vector<std::uint32_t>& some_factors,
                            std::string_view demands) const {
  PartKey key;
  append_positions(key, some_variables);
  append_positions(key, some_factors);
  for (const std::uint32_t variable : some_variables) {
    append_number(key, std::ssize(domains[variable]));
    for (const auto [first, last] : domains[variable]) {
      append_number(key, first);
      append_number(key, last - first);
    }
  }
  return key += demands;
}

void PartContext::load(const PartKey& key) {
  for (const std::uint32_t variable : variables) is_member_[variable] = false;
  const char* text = key.data();
  take_positions(text, variables);
  take_positions(text, factors);
  for (const std::uint32_t variable : variables) {
    is_member_[variable] = true;
    domains[variable].resize(take_number(text));
    for (Interval& interval : domains[variable]) {
      interval.min = take_number(text);
      interval.max = interval.min + take_number(text);
    }
  }
  for (const std::uint32_t factor : factors) {
    for (const std::uint32_t variable : graph_.factors[factor].scope) {
      if (!is_member_[variable])
        domains[variable].assign(1, {solution_[variable], solution_[variable]});
    }
  }
}

Value PartContext::size(std::uint32_t variable) const {
  Value count = 0;
  for (const auto [first, last] : domains[variable]) count += last - first + 1;
  return count;
}

bool PartContext::contains(std::uint32_t variable, Value value) const {
  const auto interval = std::ranges::lower_bound(domains[variable], value, {}, &Interval::max);
  return interval != domains[variable].end() && interval->min <= value;
}

bool PartContext::add_linear_demand(const Factor& factor, std::string& demands) const {
  Value fixed = 0;
  Interval open{0, 0};
  for (std::size_t i = 0; i < factor.scope.size(); ++i) {
    const Value at_min = factor.numbers[i] * min(factor.scope[i]);
    const Value at_max = factor.numbers[i] * max(factor.scope[i]);
    if (at_min == at_max) {
      fixed += at_min;
    } else {
      open = {open.min + std::min(at_min, at_max), open.max + std::max(at_min, at_max)};
    }
  }
  const Interval wanted{std::max(factor.range.min - fixed, open.min),
                        std::min(factor.range.max - fixed, open.max)};
  if (wanted == open) return false;
  append_number(demands, wanted.min);
  append_number(demands, wanted.max);
  return true;
}

/// Of the values that are taken, only those count that an open variable still has.
bool PartContext::add_different_demand(const Factor& factor, std::string& demands) const {
  std::vector<Value> taken;
  int open = 0;
  for (std::size_t i = 0; i < factor.scope.size(); ++i) {
    open += is_open(factor.scope[i]) ? 1 : 0;
    const Value value = min(factor.scope[i]) + factor.numbers[i];
    for (std::size_t j = 0; j < factor.scope.size() && !is_open(factor.scope[i]); ++j) {
      if (!is_open(factor.scope[j]) || !contains(factor.scope[j], value - factor.numbers[j]))
        continue;
      taken.push_back(value);
      break;
    }
  }
  if (taken.empty() && open < 2) return false;
  std::ranges::sort(taken);
  append_number(demands, std::ssize(taken));
  for (const Value value : taken) append_number(demands, value);
  return true;
}

bool PartContext::is_entailed(const Factor& factor) const {
  const std::vector<std::uint32_t>& scope = factor.scope;
  if (factor.kind == Factor::Kind::Clause) {
    for (std::size_t i = 0; i < scope.size(); ++i) {
      if (all_values(scope[i], [&](Value value) { return factor.sets[i].contains(value); }))
        return true;
    }
    return false;
  }
  if (std::ranges::none_of(scope, [this](std::uint32_t variable) { return is_open(variable); }))
    return true;
  if (!factor.is_binary() || std::max(size(scope[0]), size(scope[1])) > FactorGraph::kMostListed)
    return false;
  return all_values(scope[0], [&](Value first) {
    return all_values(scope[1], [&](Value second) { return factor.allows(first, second); });
  });
}

bool PartContext::add_demand(const Factor& factor, std::string& demands) const {
  if (factor.kind == Factor::Kind::Linear) return add_linear_demand(factor, demands);
  if (is_entailed(factor)) return false;
  if (factor.kind == Factor::Kind::Different) return add_different_demand(factor, demands);
  for (const std::uint32_t variable : factor.scope) {
    if (factor.kind != Factor::Kind::Clause && !is_open(variable))
      append_number(demands, min(variable));
  }
  return true;
}

void PartContext::add_role(const Factor& factor, std::size_t place, Value value,
                           std::string& role) const {
  const std::vector<std::uint32_t>& scope = factor.scope;
  if (factor.kind == Factor::Kind::Clause) {
    role += factor.sets[place].contains(value) ? '1' : '0';
  } else if (factor.kind == Factor::Kind::Different) {
    bool is_contested = false;
    for (std::size_t i = 0; i < scope.size() && !is_contested; ++i)
      is_contested =
          i != place && contains(scope[i], value + factor.numbers[place] - factor.numbers[i]);
    append_number(role, is_contested ? value : kMaxValue + 1);
  } else if (factor.is_binary() && size(scope[1 - place]) <= FactorGraph::kMostListed) {
    all_values(scope[1 - place], [&](Value other) {
      role += factor.allows(scope[place], value, other) ? '1' : '0';
      return true;
    });
  } else {
    append_number(role, value);
  }
}

std::vector<std::vector<Value>> PartContext::classes_of(std::uint32_t variable) const {
  const std::vector<Value> values = Domain::of_intervals(domains[variable]).values();
  std::vector<std::string> roles(values.size());
  for (const std::uint32_t index : factors) {
    const Factor& factor = graph_.factors[index];
    const auto place =
        static_cast<std::size_t>(std::ranges::find(factor.scope, variable) - factor.scope.begin());
    for (std::size_t i = 0; i < values.size() && place < factor.scope.size(); ++i)
      add_role(factor, place, values[i], roles[i]);
  }
  std::map<std::string_view, std::size_t> by_role;
  std::vector<std::vector<Value>> classes;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::size_t number = by_role.try_emplace(roles[i], classes.size()).first->second;
    classes.resize(by_role.size());
    classes[number].push_back(values[i]);
  }
  return classes;
}

}  // namespace lazuli

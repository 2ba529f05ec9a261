// A part of the problem, with all that the rest can tell it. Equal keys have equal solutions.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lcg/strategy/trees/factors.hpp"

namespace lazuli {

/// Its open variables with their domains, and its factors with what they still ask.
using PartKey = std::string;

/// The domains of one part at a time. Other variables have their values in a solution.
class PartContext {
 public:
  using Values = std::vector<Interval>;

  /// `solution` may change between loads.
  PartContext(const FactorGraph& graph, const std::vector<Value>& solution);

  [[nodiscard]] PartKey key_of_whole();
  void load(const PartKey& key);
  /// `demands` is what add_demand() gave for these factors.
  [[nodiscard]] PartKey key_of(const std::vector<std::uint32_t>& some_variables,
                               const std::vector<std::uint32_t>& some_factors,
                               std::string_view demands) const;

  /// Appends what the factor asks of its open variables. Returns false if that is nothing.
  bool add_demand(const Factor& factor, std::string& demands) const;
  /// The values of a listed variable, in classes whose members can stand in for each other.
  [[nodiscard]] std::vector<std::vector<Value>> classes_of(std::uint32_t variable) const;

  [[nodiscard]] Value min(std::uint32_t variable) const { return domains[variable].front().min; }
  [[nodiscard]] Value max(std::uint32_t variable) const { return domains[variable].back().max; }
  [[nodiscard]] bool is_open(std::uint32_t variable) const { return min(variable) < max(variable); }
  [[nodiscard]] Value size(std::uint32_t variable) const;
  /// Until `test` is false, which it then returns.
  template <class Test>
  bool all_values(std::uint32_t variable, Test test) const {
    for (const auto [first, last] : domains[variable]) {
      for (Value value = first; value <= last; ++value) {
        if (!test(value)) return false;
      }
    }
    return true;
  }

  std::vector<std::uint32_t> variables;  ///< In increasing order, as the factors are.
  std::vector<std::uint32_t> factors;
  std::vector<Values> domains;  ///< By variable; set for all that those factors have.

 private:
  [[nodiscard]] bool contains(std::uint32_t variable, Value value) const;
  bool add_linear_demand(const Factor& factor, std::string& demands) const;
  bool add_different_demand(const Factor& factor, std::string& demands) const;
  [[nodiscard]] bool is_entailed(const Factor& factor) const;
  /// Appends how the factor sees this value of its variable at `place`.
  void add_role(const Factor& factor, std::size_t place, Value value, std::string& role) const;

  const FactorGraph& graph_;
  const std::vector<Value>& solution_;
  std::vector<bool> is_member_;
};

}  // namespace lazuli

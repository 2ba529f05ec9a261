// A problem as it was read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "lcg/base/domain.hpp"
#include "lcg/model/constraints.hpp"
#include "lcg/model/expression.hpp"
#include "lcg/model/search_plan.hpp"

namespace lazuli::model {

struct Variable {
  std::string name;
  Domain domain;
  bool symbolic = false;  ///< Its values are indices into Model::symbols.
};

/// Where a constraint stands in the user's file. One element may give many constraints.
struct Source {
  std::string element;
  std::string id{};
  std::string note{};
  std::int64_t line = 0;
};

struct Constraint {
  ConstraintData data;
  std::uint32_t source = 0;   ///< An index into Model::sources.
  bool implied = false;       ///< By the constraints that are not, so it need not be enforced.
  bool wants_domain = false;  ///< The model asks for domain consistency.
};

struct Objective {
  bool maximize = false;
  List levels;  ///< Compared lexicographically; most objectives have one.
  std::uint32_t source = 0;
  int decimals = 0;  ///< In the user's units, a value is this many decimal places smaller.
};

/// A value for each variable, in the order of Model::variables.
using Assignment = std::vector<Value>;
using PartialAssignment = std::vector<std::optional<Value>>;

struct Model {
  std::vector<Variable> variables;
  std::vector<std::string> symbols;
  ExpressionPool expressions;
  std::vector<Constraint> constraints;
  std::optional<Objective> objective;
  /// The variables that the model asks the search to branch on.
  std::vector<std::size_t> decision_variables;
  SearchPlan plan;
  /// If given, solutions that agree on these variables are listed only once.
  std::optional<std::vector<std::size_t>> projection;
  /// The first is for parts that come from no file.
  std::vector<Source> sources{Source{"constraint"}};

  Expr add_variable(std::string name, Domain domain, bool symbolic = false) {
    variables.push_back({std::move(name), std::move(domain), symbolic});
    return expressions.variable(variables.size() - 1);
  }
  void add(ConstraintData data, std::uint32_t source = 0) {
    constraints.push_back({std::move(data), source});
  }
};

}  // namespace lazuli::model

// Variables that are only ever compared with each other for equality form a class. Its values can
// be renamed, but for those that a constant names or the domains tell apart.
#include <algorithm>
#include <map>
#include <set>

#include "encodings/cnf/structure/disjoint_sets.hpp"
#include "encodings/reduce/reduction.hpp"

namespace lazuli::reduce {
namespace {

constexpr Value kMostOrderedPairs = 50'000;

class ValueClasses {
 public:
  explicit ValueClasses(Reduction& reduction)
      : reduction_(reduction),
        pool_(reduction.pool),
        sets_(static_cast<BoolVar>(reduction.model.variables.size())),
        uses_(reduction.count_uses()),
        blind_uses_(uses_.size()) {
    for (const model::Constraint& constraint : reduction.model.constraints) {
      std::visit([this](const auto& data) { add(data); }, constraint.data);
    }
    for (std::uint32_t id = 0; id < uses_.size(); ++id) {
      using enum model::Op;
      const model::Op op = pool_.op({id});
      if (uses_[id] > 0 && (op == Eq || op == Ne || op == NValues || op == In || op == NotIn))
        compare(pool_.operands({id}), {});
    }
  }

  std::vector<model::ConstraintData> precedences() {
    std::map<BoolVar, std::map<std::size_t, model::Expr>> classes;
    std::set<BoolVar> numeric;
    for (std::uint32_t id = 0; id < uses_.size(); ++id) {
      if (uses_[id] == 0 || !pool_.is_variable({id})) continue;
      reduction_.stop.poll();
      classes[root({id})].emplace(pool_.variable_index({id}), model::Expr{id});
      if (blind_uses_[id] < uses_[id]) numeric.insert(root({id}));
    }
    std::map<BoolVar, std::set<Value>> named;
    for (const auto& [variable, value] : named_) named[root(variable)].insert(value);
    std::vector<model::ConstraintData> all;
    for (const auto& [key, members] : classes) {
      reduction_.stop.poll();
      model::List list;
      for (const auto& entry : members) list.push_back(entry.second);
      if (!numeric.contains(key) && list.size() > 1) order(list, named[key], all);
    }
    return all;
  }

 private:
  BoolVar root(model::Expr variable) {
    return sets_.root(static_cast<BoolVar>(pool_.variable_index(variable)));
  }

  template <class Data>
  void add(const Data& data) {
    if constexpr (std::is_same_v<Data, model::AllDifferent> ||
                  std::is_same_v<Data, model::AllEqual> || std::is_same_v<Data, model::NValues>) {
      compare(data.list, data.except);
    }
  }

  void compare(std::span<const model::Expr> list, std::vector<Value> constants) {
    std::optional<model::Expr> first;
    for (const model::Expr expr : list) {
      if (!pool_.is_constant(expr) && !pool_.is_variable(expr)) return;
    }
    for (const model::Expr expr : list) {
      if (pool_.is_constant(expr)) {
        constants.push_back(pool_.constant_value(expr));
        continue;
      }
      ++blind_uses_[expr.id];
      first = first.value_or(expr);
      sets_.join(root(*first), root(expr));
    }
    for (const Value value : first ? constants : std::vector<Value>())
      named_.emplace_back(*first, value);
  }

  void order(const model::List& list, const std::set<Value>& named,
             std::vector<model::ConstraintData>& all) {
    std::map<Value, std::vector<std::size_t>> holders;
    for (std::size_t i = 0; i < list.size(); ++i) {
      const Domain& domain = reduction_.domain_of(list[i]);
      if (domain.size() > kMostOrderedPairs / std::ssize(list)) return;
      for (const Value value : domain.values()) holders[value].push_back(i);
    }
    std::map<std::vector<std::size_t>, std::vector<Value>> alike;
    for (const auto& [value, positions] : holders) {
      if (!named.contains(value)) alike[positions].push_back(value);
    }
    for (const auto& entry : alike) {
      if (entry.second.size() > 1) all.emplace_back(model::Precedence{list, entry.second});
    }
  }

  Reduction& reduction_;
  const model::ExpressionPool& pool_;
  cnf::DisjointSets sets_;
  std::vector<std::uint32_t> uses_;
  std::vector<std::uint32_t> blind_uses_;  // Those that see only which values are equal.
  std::vector<std::pair<model::Expr, Value>> named_;
};

}  // namespace

std::vector<model::ConstraintData> order_values(Reduction& reduction) {
  return ValueClasses(reduction).precedences();
}

}  // namespace lazuli::reduce

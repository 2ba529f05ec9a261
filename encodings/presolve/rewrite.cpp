#include "encodings/presolve/rewrite.hpp"

#include <algorithm>

#include "lcg/base/sort.hpp"

namespace lazuli::presolve {

std::optional<Value> Rewrite::constant(model::Expr expr) const {
  if (pool().is_constant(expr)) return pool().constant_value(expr);
  const Domain* values = domain(expr);
  if (values == nullptr || values->empty() || values->min() != values->max()) return std::nullopt;
  return values->min();
}

const Domain* Rewrite::domain(model::Expr expr) const {
  return pool().is_variable(expr) ? &model_.variables[pool().variable_index(expr)].domain : nullptr;
}

void Rewrite::add_implied(model::ConstraintData data, std::size_t origin) {
  implied_.push_back({std::move(data), model_.constraints[origin].source, true});
}

void Rewrite::replace(const std::vector<std::size_t>& parts, model::ConstraintData data) {
  const std::size_t first = *std::min_element(parts.begin(), parts.end());
  replacements_.push_back({first, {std::move(data), model_.constraints[first].source}});
  dropped_.insert(dropped_.end(), parts.begin(), parts.end());
}

std::size_t Rewrite::commit() {
  const std::size_t added = implied_.size() + replacements_.size();
  if (!replacements_.empty()) {
    std::sort(dropped_.begin(), dropped_.end());
    sort_stably(replacements_, [](const auto& a, const auto& b) { return a.first < b.first; });
    std::vector<model::Constraint> old = std::exchange(model_.constraints, {});
    auto next = replacements_.begin();
    for (std::size_t index = 0; index < old.size(); ++index) {
      for (; next != replacements_.end() && next->first == index; ++next) {
        model_.constraints.push_back(std::move(next->second));
      }
      if (std::binary_search(dropped_.begin(), dropped_.end(), index)) continue;
      model_.constraints.push_back(std::move(old[index]));
    }
  }
  std::move(implied_.begin(), implied_.end(), std::back_inserter(model_.constraints));
  implied_.clear();
  replacements_.clear();
  dropped_.clear();
  return added;
}

}  // namespace lazuli::presolve

#include "encodings/bdd/compile/core.hpp"

#include <algorithm>

namespace lazuli::bdd {

Optimizer::Optimizer(const model::Model& model, const Options& options, const StopToken& stop)
    : request_{options},
      problem_(model, options, stop, reduce::Keep::AllSolutions),
      board_(problem_, request_, stop),
      search_({board_, "lcg", options}, BranchAndBound::Role::First) {}

void Optimizer::take_turn(std::int64_t ticks) {
  if (is_done()) return;
  try {
    search_.run(ticks);
  } catch (const Interrupted&) {
    if (!is_done()) throw;
  }
  if (const auto found = board_.best())
    best_ = std::min(best_.value_or(kMaxValue), found->costs[0]);
}

void Optimizer::hear_of(Value cost) {
  if (best_ && *best_ <= cost) return;
  if (is_done()) throw InternalError("a diagram has a solution that the solver had excluded");
  best_ = cost;
  search_.require_below(cost);
}

Value Optimizer::bound() const {
  return std::min(best_.value_or(kMaxValue), is_done() ? kMaxValue : board_.bound());
}

Oracle::Oracle(const Space& space, std::optional<Value> ceiling, const Options& options,
               const StopToken& stop)
    : layout_(space.layout),
      owners_(layout_.owners()),
      request_{options},
      problem_(space.model, options, stop, reduce::Keep::AllSolutions),
      solver_(problem_, request_, stop),
      witness_(layout_.levels) {
  const std::vector<IntView>& costs = solver_.instance.costs;
  if (ceiling && !costs.empty()) solver_.engine.require(costs[0] <= *ceiling);
}

Search::Result Oracle::ask(std::span<const std::uint8_t> bits, std::int64_t conflicts) {
  // The upper bits of a code leave an interval, and the next one says which half.
  assumptions_.clear();
  Value code = 0;
  for (std::uint32_t level = 0; level < bits.size(); ++level) {
    const Variable& variable = layout_.variables[owners_[level]];
    const IntView& x = solver_.instance.variables[owners_[level]];
    if (level == variable.first_level) code = 0;
    const Value middle = variable.value_of(code + variable.place(level));
    assumptions_.push_back(bits[level] != 0 ? x >= middle : x < middle);
    code += bits[level] * variable.place(level);
  }
  const Search::Result result = solver_.search.solve(assumptions_, conflicts);
  if (result != Search::Result::Solved) return result;
  const std::vector<Value> values = solver_.solution().values;
  for (std::uint32_t level = 0; level < witness_.size(); ++level) {
    const Variable& variable = layout_.variables[owners_[level]];
    if (level == variable.first_level) code = variable.code_of(values[owners_[level]]).value();
    witness_[level] = (code & variable.place(level)) != 0 ? 1 : 0;
  }
  return result;
}

}  // namespace lazuli::bdd

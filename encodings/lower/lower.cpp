#include "encodings/lower/lower.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "encodings/lower/context.hpp"
#include "encodings/lower/guidance.hpp"
#include "encodings/lower/tight_rows.hpp"
#include "lcg/model/arguments.hpp"
#include "lcg/model/weighted_sum.hpp"

namespace lazuli {
namespace lower {
namespace {

/// Each constraint is propagated before the next chooses its encoding. That has a budget for each
/// and one for all, because bounds can creep until the differences are posted.
constexpr std::int64_t kEarlyWorkForEach = 5'000;
constexpr std::int64_t kEarlyWorkForAll = 2'000'000;

class ModelLowering {
 public:
  ModelLowering(const model::Model& model, const Options& options, Engine& engine, Sketch* sketch)
      : model_(model), context_(engine, options, model, sketch) {}

  Instance run() {
    // Definitions go first, while their variables can still be replaced by what defines them.
    std::vector<const model::Constraint*> rest;
    for (const model::Constraint& constraint : model_.constraints) {
      const auto* intension = std::get_if<model::Intension>(&constraint.data);
      bool done = false;
      if (intension != nullptr) {
        step(constraint.source,
             [&] { done = context_.terms.try_definition(intension->predicate); });
      }
      if (!done) rest.push_back(&constraint);
    }
    for (const model::Constraint* constraint : rest) {
      if (constraint->implied && context_.is_flat()) continue;
      context_.implied = constraint->implied;
      context_.wants_domain = constraint->wants_domain;
      step(constraint->source, [&] { add(constraint->data); });
    }
    context_.implied = false;
    if (model_.objective) step(model_.objective->source, [&] { add(*model_.objective); });

    for (std::size_t index = 0; index < model_.variables.size(); ++index) {
      instance_.variables.push_back(context_.variables[index]);
    }
    instance_.guidance.variables = instance_.variables;
    finish_agenda(context_, objective_, instance_);
    add_guidance(model_, context_.options, instance_);
    instance_.projection = model_.projection;
    instance_.common_booleans = context_.engine.trail().variables();
    if (context_.sketch != nullptr) context_.sketch->objective = objective_;
    return std::move(instance_);
  }

 private:
  template <class Work>
  void step(std::uint32_t source, Work work) {
    Engine& engine = context_.engine;
    engine.poll();
    try {
      work();
    } catch (const UnsupportedError& error) {
      if (context_.implied) return;  // The user did not ask for it, so it cannot be refused.
      const model::Source& place = model_.sources[source];
      throw UnsupportedError(fmt::format("in <{}>, {}", place.element, error.what()), place.line);
    }
    const std::int64_t deadline = std::min(engine.work() + kEarlyWorkForEach, kEarlyWorkForAll);
    if (!engine.propagate_until(deadline)) throw Infeasible();
  }

  void add(const model::ConstraintData& data) {
    std::visit(
        [&]<class Data>(const Data& constraint) {
          if constexpr (std::is_same_v<Data, model::Intension>) {
            context_.terms.require(constraint.predicate);
          } else {
            for (const model::Expr argument : model::arguments(model_.expressions, data)) {
              context_.engine.require(context_.terms.defined(argument));
            }
            lower(context_, constraint);
          }
        },
        data);
  }

  void add(const model::Objective& objective) {
    for (const model::Expr level : objective.levels) {
      context_.engine.require(context_.terms.defined(level));
      const std::vector<LinearSum> parts = context_.terms.cost_parts(level, objective.maximize);
      instance_.costs.push_back(cost_above(parts));
      if (instance_.costs.size() > 1) continue;
      objective_ = parts.size() == 1 ? parts[0] : instance_.costs[0];
      objective_.normalize(context_.engine);
      if (context_.sketch == nullptr || !context_.sketch->splits_cost) continue;
      for (const auto& term : model::expand(model_.expressions, {{level, 1}}).terms) {
        if (!model_.expressions.is_variable(term.expr))
          instance_.cost_views.push_back(context_.terms.integer(term.expr));
      }
    }
  }

  /// A view that is at least each of the sums. Nothing needs it to be no more than that.
  IntView cost_above(std::vector<LinearSum> sums) {
    Engine& engine = context_.engine;
    Value min = -kMaxValue;
    Value max = -kMaxValue;
    for (LinearSum& sum : sums) {
      sum.normalize(engine);
      min = std::max(min, narrow(sum.min(engine)));
      max = std::max(max, narrow(sum.max(engine)));
      for (const LinearSum::Term& term : sum.terms()) instance_.guidance.costs.push_back(term.base);
    }
    // Whatever bounds an existing view of the sum then bounds the cost.
    if (sums.size() == 1 && context_.relations.has_view(sums[0])) {
      return context_.relations.view(sums[0]);
    }
    const IntView cost = engine.new_int(min, max);
    for (const LinearSum& sum : sums) context_.relations.require(at_most(sum, cost));
    if (sums.size() == 1 && instance_.costs.empty()) bound_by_tight_rows(context_, sums[0], cost);
    return cost;
  }

  const model::Model& model_;
  Context context_;
  Instance instance_;
  LinearSum objective_;  // Its first level.
};

}  // namespace
}  // namespace lower

Instance lower_model(const model::Model& model, const Options& options, Engine& engine,
                     lower::Sketch* sketch) {
  try {
    const auto is_empty = [](const model::Variable& variable) { return variable.domain.empty(); };
    if (std::any_of(model.variables.begin(), model.variables.end(), is_empty)) {
      throw lower::Infeasible();
    }
    return lower::ModelLowering(model, options, engine, sketch).run();
  } catch (const lower::Infeasible&) {
    engine.require(kFalse);
    return {std::vector<IntView>(model.variables.size()), {}, {}};
  }
}

}  // namespace lazuli

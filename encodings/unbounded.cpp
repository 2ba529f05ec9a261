#include "encodings/unbounded.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "encodings/presolve/implied_bounds.hpp"
#include "encodings/solve_model.hpp"

namespace lazuli {
namespace {

using Bounds = std::vector<Interval>;

constexpr auto kBoxWidths = std::to_array<Value>({1 << 8, 1 << 16, Value{1} << 31});

/// Its name, or null if there is none.
const std::string* first_unbounded(const model::Model& model, const std::optional<Bounds>& bounds) {
  if (!bounds) return nullptr;
  const auto open = std::find_if(bounds->begin(), bounds->end(), presolve::is_unbounded);
  return open == bounds->end() ? nullptr : &model.variables[open - bounds->begin()].name;
}

/// A missing bound is put `width` beyond zero, or beyond the other bound.
model::Model boxed(model::Model model, const std::optional<Bounds>& bounds, Value width) {
  for (std::size_t i = 0; i < model.variables.size(); ++i) {
    auto [min, max] = bounds ? (*bounds)[i] : Interval{1, 0};
    if (min == -kMaxValue) min = std::max(std::min<Value>(max, 0) - width, -kMaxValue);
    if (max == kMaxValue) max = std::min(std::max<Value>(min, 0) + width, kMaxValue);
    model.variables[i].domain = model.variables[i].domain.intersect({min, max});
  }
  return model;
}

class BoxedSearch {
 public:
  BoxedSearch(const model::Model& model, const Request& request, const StopToken& stop)
      : model_(model), request_(request), stop_(stop) {}

  Outcome run() && {
    for (std::size_t box = request_.enumerate ? 1 : 0;; ++box) {
      const std::optional<Bounds> bounds = presolve::implied_bounds(model_, cutoff(), stop_);
      const std::string* open = first_unbounded(model_, bounds);
      const bool is_last = box == kBoxWidths.size() || (request_.enumerate && box > 1);
      if (open != nullptr && (is_last || stop_.requested())) return give_up(*open);
      try {
        search(boxed(model_, bounds, open != nullptr ? kBoxWidths.at(box) : 0), open == nullptr);
      } catch (const UnsupportedError&) {
        if (box == 0 || request_.enumerate) throw;
        return give_up(open != nullptr ? *open : "a variable");
      }
      const bool is_enough = outcome_.best && !model_.objective && !request_.enumerate;
      if (open == nullptr || is_enough || outcome_.solutions == request_.solution_limit) {
        return std::move(outcome_);
      }
      if (stop_.requested()) return give_up(*open);
    }
  }

 private:
  /// What a solution must reach to be better than the best.
  [[nodiscard]] std::optional<Value> cutoff() const {
    if (!outcome_.best || !model_.objective || request_.enumerate) return std::nullopt;
    return outcome_.best->objective[0] + (model_.objective->maximize ? 1 : -1);
  }

  void search(model::Model box, bool is_exhaustive) {
    if (const std::optional<Value> limit = cutoff()) {
      const model::Op op = box.objective->maximize ? model::Op::Ge : model::Op::Le;
      const model::Expr bound = box.expressions.constant(*limit);
      box.add(model::Intension{box.expressions.apply(op, {box.objective->levels[0], bound})});
    }
    // A bound of one box says nothing of the others, and a known solution may lie outside.
    Request request = request_;
    request.known_solution.reset();
    request.is_last = false;
    if (request.solution_limit) *request.solution_limit -= outcome_.solutions;
    if (request_.on_progress) {
      request.on_progress = [&](const Progress& now) {
        request_.on_progress({now.conflicts, {}, now.count});
      };
    }
    Outcome found = solve_model(box, request, stop_);
    const bool is_settled =
        found.status == Status::Optimal || found.status == Status::Unsatisfiable;
    outcome_.statistics = std::move(found.statistics);
    outcome_.solutions += found.solutions;
    outcome_.count = found.count;
    outcome_.complete = found.complete && is_exhaustive;
    if (found.best) outcome_.best = std::move(found.best);
    if (is_settled && is_exhaustive) {
      outcome_.status = outcome_.best ? Status::Optimal : Status::Unsatisfiable;
    } else if (outcome_.best || !found.count.empty()) {
      outcome_.status = Status::Satisfiable;
    }
  }

  Outcome give_up(const std::string& name) {
    outcome_.remarks.push_back(fmt::format(
        "{} has no usable bound, so values beyond those searched are not excluded", name));
    return std::move(outcome_);
  }

  const model::Model& model_;
  const Request& request_;
  const StopToken& stop_;
  Outcome outcome_;
};

}  // namespace

bool has_unbounded_variable(const model::Model& model) {
  return std::any_of(model.variables.begin(), model.variables.end(), [](const auto& variable) {
    const Domain& domain = variable.domain;
    return !domain.empty() && presolve::is_unbounded({domain.min(), domain.max()});
  });
}

Outcome solve_unbounded(const model::Model& model, const Request& request, const StopToken& stop) {
  if (!has_unbounded_variable(model)) return solve_model(model, request, stop);
  return BoxedSearch(model, request, stop).run();
}

model::Model with_finite_domains(const model::Model& model,
                                 const std::function<Value(Value)>& tolerance,
                                 const StopToken& stop) {
  if (!has_unbounded_variable(model)) return model;
  std::optional<Bounds> bounds = presolve::implied_bounds(model, std::nullopt, stop);
  if (first_unbounded(model, bounds) != nullptr && tolerance && model.objective) {
    const Outcome outcome = solve_unbounded(model, {}, stop);
    stop.poll();
    if (outcome.status == Status::Optimal) {
      bounds = presolve::implied_bounds(model, tolerance(outcome.best->objective[0]), stop);
    }
  }
  if (const std::string* open = first_unbounded(model, bounds)) {
    throw UnsupportedError(fmt::format(
        "found no bound for '{}', expected finitely many values for each variable", *open));
  }
  return boxed(model, bounds, 0);
}

}  // namespace lazuli

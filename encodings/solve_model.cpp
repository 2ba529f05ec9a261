#include "encodings/solve_model.hpp"

#include <algorithm>

#include "encodings/clausal/clausal_model.hpp"
#include "encodings/cnf/inprocess.hpp"
#include "encodings/guides/guides.hpp"
#include "encodings/guides/linearize.hpp"
#include "encodings/lower/lower.hpp"
#include "encodings/presolve/presolve.hpp"
#include "lcg/model/checker.hpp"
#include "lcg/strategy/solve.hpp"
#include "propagators/relaxation/relaxation.hpp"

namespace lazuli {
namespace {

/// Reports of progress, which measure work, for all independent parts together.
constexpr int kHeartbeatsForParts = 60;

reduce::PartSolver part_solver(Options options, const StopToken& stop) {
  options.presolve_components = options.cubes = 0;
  options.search = Level::Auto;
  return [options, &stop, left = kHeartbeatsForParts + 0.0](const model::Model& part) mutable {
    Request request{options};
    double cost = 0.01;  // The first report comes before any work.
    request.on_progress = [&](const Progress& /*progress*/) {
      if ((left -= std::exchange(cost, 1)) < 0) throw Interrupted();
    };
    const Outcome outcome = solve_model(part, request, stop);
    stop.poll();
    if (outcome.status == Status::Unsatisfiable) return std::optional(model::Assignment());
    return outcome.status == Status::Optimal ? std::optional(outcome.best->values) : std::nullopt;
  };
}

/// The first solution of a model's own search must not be lost, nor what a hint leads to.
reduce::Keep what_to_keep(const model::Model& model, const Request& request) {
  const bool is_planned = model.plan.is_followed_alone(request.options);
  bool is_hinted = !model.plan.hints.empty();
  if (!request.hint.empty()) {
    const std::optional<model::Assignment> values = request.whole_hint(model.variables.size());
    is_hinted = !values || !model::is_solution(model, *values);
  }
  const bool needs_all = request.enumerate || request.known_solution || is_planned || is_hinted;
  return needs_all ? reduce::Keep::AllSolutions : reduce::Keep::OneBest;
}

}  // namespace

ModelProblem::ModelProblem(const model::Model& model, const Options& options, const StopToken& stop,
                           reduce::Keep keep)
    : options_(options) {
  presolve::Presolved presolved = presolve::presolve(model, options, stop);
  presolved_ = std::move(presolved.model);
  found_ = std::move(presolved.found);
  reduced_ = reduce::reduce(presolved_, options, keep, stop, part_solver(options, stop));

  build = [this](Engine& engine, Purpose purpose) { return fill(engine, purpose); };
  certify = [&model](const model::Assignment& values) {
    if (const std::optional<model::Violation> fault = model::find_violation(model, values)) {
      throw InternalError(fault->message, fault->line);
    }
    return model::objective_value(model, values);
  };
  make_clausal = [this](const Seat& seat) {
    return clausal::make_model_worker(seat, presolved_, restorer(), seat.board.request.is_clausal);
  };
  factors = [this, &stop](FactorGraph::Use use) {
    const std::optional<model::Model> unbroken = without_breakers();
    return guides::factors_of(unbroken ? *unbroken : presolved_, use, stop);
  };
  maximize = model.objective && model.objective->maximize;
  is_model = true;
  variables = model.variables.size();
}

std::function<void(std::vector<Value>&)> ModelProblem::restorer() const {
  if (reduced_.definitions.empty()) return nullptr;
  return [definitions = reduced_.definitions](std::vector<Value>& values) mutable {
    reduce::restore(definitions, values);
  };
}

std::optional<model::Model> ModelProblem::without_breakers() const {
  if (reduced_.breakers == 0) return std::nullopt;
  model::Model model = presolved_;
  model.constraints.resize(model.constraints.size() - reduced_.breakers);
  return model;
}

Instance ModelProblem::fill(Engine& engine, Purpose purpose) {
  // Breaking symmetries would stand in the way near a solution, and would join independent parts.
  const std::optional<model::Model> unbroken =
      purpose == Purpose::Neighbourhoods || purpose == Purpose::Parts ? without_breakers()
                                                                      : std::nullopt;
  const model::Model& model = unbroken ? *unbroken : presolved_;
  lower::Sketch sketch;
  sketch.splits_cost = purpose == Purpose::Parts;
  Instance instance =
      lower_model(model, options_, engine, purpose == Purpose::Search ? nullptr : &sketch);
  instance.restore = restorer();
  const bool is_first = !has_built_.exchange(true);
  cnf::enable_inprocessing(engine, instance, options_,
                           is_first ? inprocessing_ : std::make_shared<cnf::Report>());
  if (purpose == Purpose::Search || purpose == Purpose::Parts || !engine.propagate())
    return instance;
  if (purpose == Purpose::Cores) {
    instance.cost_terms = guides::cost_terms_of(engine, sketch);
  } else if (purpose == Purpose::Neighbourhoods) {
    instance.structure = guides::structure_of(model);
    instance.advisor = options_.local_search != 0
                           ? guides::make_local_search(engine, sketch, instance, options_.seed)
                           : nullptr;
  } else if (auto program = guides::linearize(
                 engine, sketch, instance.costs.empty() ? IntView() : instance.costs[0])) {
    instance.advisor = nullptr;
    instance.relaxation = lp::post_relaxation(engine, std::move(*program), options_.lp_cuts != 0);
  }
  return instance;
}

void ModelProblem::add_to(Statistics& statistics) const {
  for (const std::vector<Counter>* counters : {&found_, &reduced_.counters})
    statistics.counters.insert(statistics.counters.end(), counters->begin(), counters->end());
  statistics.techniques = inprocessing_->techniques;
}

Outcome solve_model(const model::Model& model, const Request& request, const StopToken& stop) try {
  const ModelProblem problem(model, request.options, stop, what_to_keep(model, request));
  Outcome outcome = solve(problem, request, stop);
  problem.add_to(outcome.statistics);
  return outcome;
} catch (const Interrupted&) {
  return {};
}

}  // namespace lazuli

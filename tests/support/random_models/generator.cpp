#include "tests/support/random_models/generator.hpp"

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

#include "lcg/model/evaluator.hpp"
#include "lcg/model/meaning.hpp"
#include "tests/support/random_models/drawer.hpp"

namespace lazuli::random_models {
namespace {

using model::Assignment;
using model::ConstraintData;
using model::Expr;
using model::List;
using model::Model;
using model::Op;

Expr add_variable(Model& model, Domain domain) {
  return model.add_variable("x" + std::to_string(model.variables.size()), std::move(domain));
}

Assignment random_assignment(const Model& model, Random& random) {
  Assignment assignment;
  for (const model::Variable& variable : model.variables) {
    const Domain& domain = variable.domain;
    assignment.push_back(domain.ceiling(random.between(domain.min(), domain.max())));
  }
  return assignment;
}

bool satisfies(const Model& model, const Assignment& assignment, const ConstraintData& data) {
  model::Evaluator evaluator(model.expressions, assignment);
  return model::holds(data, evaluator);
}

/// The share of some random assignments that satisfy a constraint.
double looseness(const Model& model, const ConstraintData& data, Random& random, int samples) {
  int satisfied = 0;
  for (int sample = 0; sample < samples; ++sample) {
    if (satisfies(model, random_assignment(model, random), data)) ++satisfied;
  }
  return static_cast<double>(satisfied) / samples;
}

Domain small_domain(Drawer& draw) {
  if (draw.one_in(5)) return {0, 1};
  if (draw.one_in(4)) return Domain::of_values(draw.values(draw.size(1, 6)));
  const Value min = draw.one_in(2) ? 0 : draw.number(-3, 2);
  return {min, min + draw.number(2, 4)};
}

void add_to_plan(SearchPlan& plan, std::size_t variable, Drawer& draw) {
  if (draw.one_in(3)) plan.hints.emplace_back(variable, draw.value());
  if (plan.stages.empty() || draw.one_in(3)) {
    plan.stages.push_back({{},
                           static_cast<VariableChoice>(draw.size(0, 7)),
                           static_cast<ValueChoice>(draw.size(0, 6)),
                           draw.one_in(3)});
    plan.restarts = {static_cast<Restarts::Sequence>(draw.size(0, 4)), draw.number(1, 5)};
  }
  plan.stages.back().variables.push_back(variable);
}

void add_small_variables(Model& model, Drawer& draw) {
  constexpr Value kMostAssignments = 1500;
  const bool all_boolean = draw.one_in(8);
  Value assignments = 1;
  for (std::size_t left = all_boolean ? draw.size(3, 8) : draw.size(1, 7); left > 0; --left) {
    const Domain domain = all_boolean ? Domain(0, 1) : small_domain(draw);
    assignments *= domain.size();
    if (assignments > kMostAssignments) return;
    add_variable(model, domain);
    if (draw.one_in(6)) model.decision_variables.push_back(model.variables.size() - 1);
    if (draw.one_in(4)) add_to_plan(model.plan, model.variables.size() - 1, draw);
  }
}

/// Most constraints are drawn again until they accept the witness but not everything.
ConstraintData small_constraint(Model& model, Drawer& draw, Random& random,
                                const Assignment& witness) {
  const std::size_t kind = draw_kind(draw);
  for (int retries = draw.one_in(6) ? 0 : 60;; --retries) {
    ConstraintData data = draw_constraint(draw, kind);
    if (retries == 0) return data;
    if (satisfies(model, witness, data) && looseness(model, data, random, 8) < 1) return data;
  }
}

Expr weighted_sum(Model& model, Drawer& draw, List terms) {
  for (Expr& term : terms) {
    term = model.expressions.apply(Op::Mul, {draw.constant(draw.number(-4, 5)), term});
  }
  return model.expressions.apply(Op::Add, terms);
}

Expr objective_level(Model& model, Drawer& draw) {
  if (draw.one_in(4)) return draw.one_in(2) ? draw.argument() : draw.integer(2);
  if (draw.one_in(2)) return weighted_sum(model, draw, draw.list(draw.length()));
  const Op op = draw.pick({Op::Mul, Op::Min, Op::Max, Op::NValues});
  return model.expressions.apply(op, draw.list(draw.size(1, 3)));
}

// Planted models. Every variable has the values from 0 to kNodes - 1.

constexpr Value kNodes = 7;

/// Adds a variable for each value, with that value in the solution.
List plant(PlantedModel& planted, const std::vector<Value>& values) {
  List list;
  for (const Value value : values) {
    list.push_back(add_variable(planted.model, {0, kNodes - 1}));
    planted.solution.push_back(value);
  }
  return list;
}

std::vector<Value> permutation(Random& random) {
  std::vector<Value> values(kNodes);
  std::iota(values.begin(), values.end(), 0);
  random.shuffle(values);
  return values;
}

void plant_circuit(PlantedModel& planted, Random& random) {
  const std::vector<Value> tour = permutation(random);
  std::vector<Value> next(kNodes);
  for (Value i = 0; i < kNodes; ++i) next[tour[i]] = tour[(i + 1) % kNodes];
  planted.model.add(model::Circuit{plant(planted, next)});
}

/// The capacity is the least that the solution allows.
void plant_schedule(PlantedModel& planted, Drawer& draw) {
  const std::size_t tasks = draw.size(7, 9);
  const auto size = [&] { return draw.constant(draw.number(1, 4)); };
  model::Cumulative data{
      plant(planted, draw.several(tasks, [&] { return draw.number(0, kNodes - 1); })),
      draw.several(tasks, size),
      draw.several(tasks, size),
      {}};
  Value capacity = 0;
  do {
    data.condition = {model::Relation::Le, draw.constant(++capacity)};
  } while (!satisfies(planted.model, planted.solution, data));
  planted.model.add(std::move(data));
}

/// Many loose constraints make a harder problem than a few tight ones.
void add_loose_constraints(PlantedModel& planted, Drawer& draw, Random& random) {
  constexpr double kShareOfAssignments = 1e-9;
  for (double share = 1; share > kShareOfAssignments;) {
    ConstraintData data = draw_constraint(draw, draw_kind(draw));
    if (!satisfies(planted.model, planted.solution, data)) continue;
    const double kept = looseness(planted.model, data, random, 20);
    if (kept < 0.5 || kept == 1) continue;
    share *= kept;
    planted.model.add(std::move(data));
  }
}

}  // namespace

Model small_model(std::uint64_t seed) {
  Random random(seed);
  Model model;
  Drawer draw(model, random, 3);
  add_small_variables(model, draw);
  const Assignment witness = random_assignment(model, random);
  for (int left = draw.one_in(40) ? 0 : draw.pick({1, 1, 2, 2, 3, 4}); left > 0; --left) {
    model.add(small_constraint(model, draw, random, witness));
  }
  if (draw.one_in(2)) {
    const auto level = [&] { return objective_level(model, draw); };
    model.objective = {draw.one_in(2), draw.several(draw.one_in(4) ? draw.size(2, 3) : 1, level)};
  }
  return model;
}

PlantedModel planted_model(std::uint64_t seed) {
  Random random(seed);
  PlantedModel planted;
  Model& model = planted.model;
  Drawer draw(model, random, kNodes - 1);
  plant_circuit(planted, random);
  model.add(model::AllDifferent{plant(planted, permutation(random))});
  plant_schedule(planted, draw);
  plant_schedule(planted, draw);
  add_loose_constraints(planted, draw, random);
  List all;
  for (std::size_t i = 0; i < model.variables.size(); ++i) {
    all.push_back(model.expressions.variable(i));
  }
  model.objective = {draw.one_in(2), {weighted_sum(model, draw, all)}};
  return planted;
}

Options random_options(Random& random) {
  Options options;
  options.seed = random.below(1000);
  for (const OptionInfo& info : option_table()) {
    if (random.one_in(4)) continue;
    // Wide ranges differ most near their low end.
    const std::size_t halvings = random.one_in(2) ? random.below(24) : 0;
    const std::int64_t between = info.min + (random.between(0, info.max - info.min) >> halvings);
    options.*info.field = random.one_in(3) ? between : random.one_in(3) ? info.max : info.min;
  }
  options.cubes = std::min<std::int64_t>(options.cubes, 3);
  // Small models are over before a second worker would join by itself.
  if (!random.one_in(3)) options.first_turn = 0;
  for (const LevelInfo& info : level_table()) {
    options.*info.field = info.levels[random.below(info.levels.size())];
  }
  // The other searches have few switches, and tests of their own.
  if (!random.one_in(4)) options.search = Level::Auto;
  return options;
}

}  // namespace lazuli::random_models

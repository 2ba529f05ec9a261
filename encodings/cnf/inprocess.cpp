// The lasting clauses are copied into a Formula, simplified there, and put back. The variables keep
// their numbers, so activities, phases, the proof and most learnt clauses carry on.
#include "encodings/cnf/inprocess.hpp"

#include <algorithm>

#include "encodings/cnf/pipeline.hpp"

namespace lazuli::cnf {
namespace {

/// The budgets are percentages of this fraction of the search's work since the last round.
constexpr std::int64_t kSearchTicksPerUnit = 8;
/// A round waits until the search has spent so many ticks for each literal, unless those are few.
constexpr std::int64_t kSearchTicksPerLiteral = 150;
constexpr std::int64_t kFewLiterals = 5'000;
constexpr std::size_t kGreatestGrowth = 8;

struct Inprocessor {
  Engine& engine;
  Options options;
  std::shared_ptr<Report> report;
  std::shared_ptr<model::Reconstruction> stack;
  std::int64_t work_after_last = 0;
  std::size_t rounds = 0;

  void operator()() {
    ClauseStore& clauses = engine.clauses();
    const std::int64_t earned =
        engine.work() - work_after_last + kSearchTicksPerLiteral * kFewLiterals;
    std::int64_t literals = 0;
    clauses.visit_lasting([&](std::span<const Lit> clause) { literals += std::ssize(clause); });
    if (earned < kSearchTicksPerLiteral * literals) return;
    clauses.simplify(engine.trail());
    Formula formula(engine.trail().variables() - 1, engine.stop(), clauses.proof(), stack.get());
    clauses.visit_lasting([&](std::span<const Lit> clause) { formula.load(clause); });
    for (BoolVar var = 1; var <= formula.variables(); ++var) {
      if (!engine.is_clausal(var) || !engine.needs_value(var)) formula.freeze(var);
    }
    // The encodings of a model were chosen for their size and strength, and should not grow.
    const std::size_t growth = stack == nullptr ? 0 : std::min(2 * ++rounds, kGreatestGrowth);
    Pipeline(formula, options, *report, options.seed + engine.work())
        .simplify_again(earned / kSearchTicksPerUnit, growth);
    if (formula.is_refuted()) return engine.require(kFalse);
    put_back(formula);
    work_after_last = engine.work();
  }

  void put_back(const Formula& formula) {
    std::vector<bool> is_gone(formula.variables() + 1);
    for (BoolVar var = 1; var <= formula.variables(); ++var) {
      is_gone[var] = !formula.is_frozen(var) && !formula.occurs(var) &&
                     formula.value(Lit::of(var)) == Truth::Unknown;
      if (is_gone[var]) engine.drop(var);
    }
    const auto add_lasting = [&] {
      for (const bool binary : {true, false}) {
        for (ClauseId id = 0; id < formula.end(); ++id) {
          if (formula.is_live(id) && (formula.size(id) == 2) == binary)
            engine.clauses().add(formula[id]);
        }
      }
    };
    engine.clauses().replace_lasting(add_lasting, is_gone);
    for (const Lit unit : formula.units()) engine.require(unit);
  }
};

}  // namespace

void enable_inprocessing(Engine& engine, Instance& instance, const Options& options,
                         std::shared_ptr<Report> report,
                         std::shared_ptr<model::Reconstruction> stack) {
  if (options.inprocess == 0) return;
  for (const auto* views : {&instance.variables, &instance.costs, &instance.guidance.costs}) {
    for (const IntView& x : *views) {
      if (stack == nullptr && x.is_boolean()) engine.keep(x.lit());
    }
  }
  instance.inprocess = Inprocessor{engine, options, std::move(report), std::move(stack)};
}

}  // namespace lazuli::cnf

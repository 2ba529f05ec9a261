#include "encodings/cnf/solve_formula.hpp"

#include <fmt/core.h>

#include <atomic>
#include <utility>

#include "encodings/clausal/clausal_model.hpp"
#include "encodings/cnf/inprocess.hpp"
#include "encodings/cnf/pipeline.hpp"
#include "encodings/cnf/rivals/rivals.hpp"
#include "lcg/strategy/solve.hpp"

namespace lazuli::cnf {
namespace {

/// About what an engine spends between two reports of progress.
constexpr std::int64_t kTicksPerTurn = 500'000;

Instance load(const model::Cnf& cnf, Engine& engine) {
  Instance instance;
  instance.variables.reserve(static_cast<std::size_t>(cnf.variables));
  for (std::int32_t var = 0; var < cnf.variables; ++var) {
    instance.variables.emplace_back(engine.new_bool());
  }
  for_each_clause(cnf, engine.stop(),
                  [&](std::span<const Lit> clause) { engine.add_clause(clause); });
  return instance;
}

void drop_unused(const model::Cnf& cnf, Engine& engine) {
  const std::vector<bool> is_used = model::occurring_variables(cnf);
  for (BoolVar var = 1; var < is_used.size(); ++var) {
    if (!is_used[var]) engine.drop(var);
  }
}

class FormulaRun {
 public:
  FormulaRun(const model::Cnf& cnf, const Request& request, const StopToken& stop, ProofSink* proof)
      : cnf_(cnf),
        request_(request),
        stop_(stop),
        proof_(proof),
        keeps_models_(request.enumerate || request.known_solution) {}

  Outcome run(const OtherEngine& other) {
    if (accepts_hint()) return {Status::Satisfiable, best_, {}, 1, false, {}, "hint"};
    Outcome outcome;
    try {
      if (request_.options.preprocess != 0) preprocess();
      const std::string decided_by = report_.decided_by;
      const model::Cnf& left = simplified_ ? *simplified_ : cnf_;
      outcome = other ? other(left, inner_request()) : solve_on_core(left, inner_request());
      if (outcome.status != Status::Unknown && !decided_by.empty()) outcome.decided_by = decided_by;
    } catch (const Interrupted&) {
      outcome = {};
    }
    if (has_verdict() && outcome.status == Status::Unknown) {
      const auto& [status, rival, values] = *rivals_->verdict();
      outcome.status = status;
      outcome.decided_by = rival;
      if (status == Status::Satisfiable) accept(values, rivals_steps_);
    }
    outcome.solutions = std::max(outcome.solutions, solutions_);
    outcome.best = std::move(best_);
    outcome.statistics.techniques = std::move(report_.techniques);
    if (proof_ != nullptr) outcome.remarks = std::move(report_.remarks);
    return outcome;
  }

 private:
  [[nodiscard]] bool has_verdict() const { return rivals_ && rivals_->verdict(); }

  bool accepts_hint() {
    const std::optional<std::vector<Value>> values = request_.whole_hint(cnf_.variables);
    if (!values || model::first_false_clause(cnf_, *values)) return false;
    accept(*values, 0);
    return true;
  }

  void preprocess() {
    Formula formula(cnf_, stop_, proof_, &stack_);
    Pipeline pipeline(formula, request_.options, report_, request_.options.seed);
    if (keeps_models_) pipeline.keep_all_models();
    pipeline.clean();
    if (!keeps_models_ && !formula.is_refuted()) {
      rivals_.emplace(formula, request_.options, report_);
      rivals_steps_ = stack_.size();
      if (has_verdict()) throw Interrupted();
    }
    pipeline.simplify();
    if (formula.is_refuted()) rivals_.reset();
    simplified_ = formula.to_cnf();
  }

  Request inner_request() {
    Request inner = request_;
    // Clauses alone are cheap to learn again, and visiting them is most of the time.
    inner.options.reduce_interval = (request_.options.reduce_interval + 3) / 4;
    inner.on_solution = [this](const Solution& solution) {
      accept(solution.values, stack_.size());
    };
    inner.on_progress = [this](const Progress& progress) {
      if (request_.on_progress) request_.on_progress(progress);
      // An engine that needs no conflict is about to answer.
      const bool is_first_rank = request_.peers == nullptr || request_.peers->rank() == 0;
      if (rivals_ && progress.conflicts > 0 && is_first_rank) rivals_->take_turns(kTicksPerTurn);
      if (has_verdict()) throw Interrupted();
    };
    return inner;
  }

  Outcome solve_on_core(const model::Cnf& left, const Request& request) {
    std::atomic<bool> has_built = false;
    const auto build = [&](Engine& engine, Purpose /*purpose*/) {
      Instance instance = load(left, engine);
      const auto report = has_built.exchange(true) ? std::make_shared<Report>() : shared_report_;
      const auto stack = keeps_models_ ? nullptr : std::make_shared<model::Reconstruction>();
      enable_inprocessing(engine, instance, request_.options, report, stack);
      if (keeps_models_) return instance;
      drop_unused(left, engine);
      instance.restore = [stack](std::vector<Value>& values) {
        stack->extend(values, stack->size());
      };
      return instance;
    };
    // The engine's values are no solution until they are extended, so accept() checks them.
    const auto certify = [](const std::vector<Value>& /*values*/) { return std::vector<Value>(); };
    Problem problem{build, certify};
    problem.make_clausal = [&](const Seat& seat) {
      return clausal::make_formula_worker(seat, left);
    };
    return solve(problem, request, stop_, proof_);
  }

  void accept(std::vector<Value> values, std::size_t steps) {
    stack_.extend(values, steps);
    values.resize(cnf_.variables);
    if (const std::optional<std::int64_t> clause = model::first_false_clause(cnf_, values)) {
      throw InternalError(fmt::format("the assignment violates clause {}", *clause + 1));
    }
    ++solutions_;
    best_ = {std::move(values), {}};
    if (request_.on_solution) request_.on_solution(*best_);
  }

  const model::Cnf& cnf_;
  const Request& request_;
  const StopToken& stop_;
  ProofSink* proof_;
  bool keeps_models_;

  std::shared_ptr<Report> shared_report_ = std::make_shared<Report>();
  Report& report_ = *shared_report_;
  model::Reconstruction stack_;
  std::optional<model::Cnf> simplified_;
  std::optional<Rivals> rivals_;
  std::size_t rivals_steps_ = 0;  // Of the stack, when they copied the formula.
  std::optional<Solution> best_;
  std::uint64_t solutions_ = 0;
};

}  // namespace

Outcome solve_formula(const model::Cnf& cnf, const Request& request, const StopToken& stop,
                      ProofSink* proof, const OtherEngine& other) {
  return FormulaRun(cnf, request, stop, proof).run(other);
}

}  // namespace lazuli::cnf

#include "frontends/api/cadical_engine.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <utility>

#include "encodings/clausal/cadical_setup.hpp"
#include "lcg/base/errors.hpp"

namespace lazuli::api {
namespace {

class CadicalRun : CaDiCaL::Terminator, CaDiCaL::Learner {
 public:
  CadicalRun(const model::Cnf& cnf, const Request& request, const StopToken& stop,
             dimacs::DratWriter* proof)
      : cnf_(cnf), request_(request), stop_(stop), proof_(proof) {
    clausal::configure(solver_, request.options.seed);
    if (proof != nullptr) {
      solver_.set("binary", proof->is_binary() ? 1 : 0);
      solver_.trace_proof(proof->output().stream(), "proof");
    }
    solver_.connect_terminator(this);
    solver_.connect_learner(this);
  }

  Outcome run() {
    if (load()) search();
    if (proof_ != nullptr) end_proof();
    outcome_.statistics.counters.push_back({"learnt_clauses", learnt_});
    return std::move(outcome_);
  }

 private:
  bool load() {
    for (const std::int32_t literal : cnf_.literals) {
      solver_.add(literal);
      if (literal == 0 && stop_.requested()) break;
    }
    return !stop_.requested();
  }

  void search() {
    while (!stop_.requested() && !reached_limit()) {
      const Status status = clausal::status_after_solving(solver_);
      if (status == Status::Unsatisfiable) {
        if (outcome_.solutions == 0) outcome_.status = Status::Unsatisfiable;
        outcome_.complete = request_.enumerate;
      }
      if (status != Status::Satisfiable) return;
      report_solution();
      if (!request_.enumerate) return;
      exclude(outcome_.best->values);
    }
  }

  [[nodiscard]] bool reached_limit() const {
    return request_.solution_limit && outcome_.solutions >= *request_.solution_limit;
  }

  void report_solution() {
    Solution solution{std::vector<Value>(cnf_.variables, 0), {}};
    // CaDiCaL does not know the variables beyond those in clauses.
    for (int variable = solver_.vars(); variable > 0; --variable) {
      solution.values.at(variable - 1) = solver_.val(variable) > 0 ? 1 : 0;
    }
    if (const auto clause = model::first_false_clause(cnf_, solution.values)) {
      throw InternalError(fmt::format("CaDiCaL's solution makes clause {} false", *clause + 1));
    }
    outcome_.status = Status::Satisfiable;
    ++outcome_.solutions;
    outcome_.best = std::move(solution);
    if (request_.on_solution) request_.on_solution(*outcome_.best);
  }

  void exclude(const std::vector<Value>& values) {
    for (int variable = 1; variable <= cnf_.variables; ++variable) {
      solver_.add(values[variable - 1] != 0 ? -variable : variable);
    }
    solver_.add(0);
  }

  /// CaDiCaL omits the empty clause if the formula has one. A second does no harm.
  void end_proof() {
    if (outcome_.status == Status::Unsatisfiable) proof_->add({});
    proof_->output().flush();
  }

  bool terminate() override {
    return stop_.requested() || interrupted_ ||
           (proof_ != nullptr && std::ferror(proof_->output().stream()) != 0);
  }

  /// CaDiCaL 1.5 does not tell its conflicts, but each gives a learnt clause.
  bool learning(int /*size*/) override {
    constexpr std::int64_t kProgressInterval = 256;
    if (++learnt_ % kProgressInterval == 0 && request_.on_progress) {
      try {
        request_.on_progress({learnt_, std::nullopt});
      } catch (const Interrupted&) {
        interrupted_ = true;
      }
    }
    return false;
  }
  void learn(int /*literal*/) override {}

  const model::Cnf& cnf_;
  const Request& request_;
  const StopToken& stop_;
  dimacs::DratWriter* proof_;
  CaDiCaL::Solver solver_;
  Outcome outcome_;
  std::int64_t learnt_ = 0;
  bool interrupted_ = false;
};

}  // namespace

Outcome solve_with_cadical(const model::Cnf& cnf, const Request& request, const StopToken& stop,
                           dimacs::DratWriter* proof) {
  return CadicalRun(cnf, request, stop, proof).run();
}

}  // namespace lazuli::api

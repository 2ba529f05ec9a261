#include <algorithm>
#include <charconv>
#include <map>
#include <numeric>

#include "encodings/cnf/solve_formula.hpp"
#include "encodings/incremental/session.hpp"
#include "encodings/unbounded.hpp"
#include "frontends/api/cnf_problem.hpp"
#include "frontends/library/alarm.hpp"
#include "lcg/base/cores.hpp"
#include "lcg/model/arguments.hpp"
#include "lcg/model/evaluator.hpp"

namespace lazuli::v1 {
namespace detail {

struct SolverData {
  enum class Goal : std::uint8_t { Solve, Enumerate, Count };

  /// Checks the call, and leaves the solver as good as new after an exception.
  Result run(const Query& query, Goal goal) {
    require(!is_running, "a solver was called from its own callback");
    require(query.solutions != 0U, "a limit on solutions must be at least 1");
    require(query.threads >= 0 && query.threads <= kMostThreads, "threads must be from 0 to 1024");
    const model::List assumptions = owner->import(query.assumptions);
    is_running = true;
    const auto finish = [&] {
      is_running = false;
      stop.withdraw();
    };
    try {
      Result result = answer(query, assumptions, goal);
      finish();
      return result;
    } catch (...) {
      session.reset();
      finish();
      rethrow_public("");
    }
  }

  Result answer(const Query& query, const model::List& assumptions, Goal goal) {
    const bool enumerates = goal != Goal::Solve;
    const Alarm alarm(query.seconds, stop);
    Result result;
    const auto report = [&](lazuli::Solution found, std::size_t variables) {
      found.values.resize(variables);
      result.solution = Access::solution(owner, found);
      result.status = Status::Satisfiable;
      ++result.solutions;
      if (query.on_solution) query.on_solution(*result.solution);
    };
    const std::size_t variables = owner->model.variables.size();
    if (!assumptions.empty() && !has_unbounded_variable(owner->model)) {
      const std::optional<Session::Answer> answer = ask_session(assumptions);
      if (!answer) return result;
      if (!answer->solution) return {Status::Unsatisfiable, {}, {}, 0, enumerates, answer->core};
      if (!enumerates && !owner->model.objective) {
        report(*answer->solution, variables);
        return result;
      }
    }
    Request request;
    request.options = options;
    request.enumerate = enumerates;
    request.threads = query.threads > 0 ? query.threads : usable_cores();
    request.solution_limit = query.solutions;
    request.only_counts = goal == Goal::Count;
    if (goal != Goal::Count)
      request.on_solution = [&](const lazuli::Solution& found) { report(found, variables); };
    const Outcome outcome = solve_afresh(assumptions, request);
    result.status = static_cast<Status>(outcome.status);
    result.bound = result.status == Status::Optimal ? result.solution->objective() : outcome.bound;
    if (goal == Goal::Count) result.count = outcome.total();
    result.is_complete = outcome.complete;
    if (result.status == Status::Unsatisfiable) result.core.resize(assumptions.size());
    std::iota(result.core.begin(), result.core.end(), 0);
    return result;
  }

  /// On a copy, since a callback may change the model.
  Outcome solve_afresh(const model::List& assumptions, const Request& request) const {
    if (assumptions.empty() && owner->formula && !api::wants_structure(*owner->formula, request))
      return cnf::solve_formula(model::Cnf(*owner->formula), request, stop);
    model::Model copy = owner->model;
    for (const model::Expr assumption : assumptions) copy.add(model::Intension{assumption});
    try {
      return solve_unbounded(copy, request, stop);
    } catch (const Interrupted&) {
      return {};
    }
  }

  /// A variable, its negation, or its comparison with a constant.
  [[nodiscard]] std::optional<Session::Assumption> as_simple(model::Expr expr) const {
    const model::ExpressionPool& pool = owner->model.expressions;
    const model::Op op = pool.op(expr);
    const std::span<const model::Expr> x = pool.operands(expr);
    if (op == model::Op::Variable) return {{pool.variable_index(expr), model::Relation::Ne, 0}};
    if (x.empty() || !pool.is_variable(x[0])) return std::nullopt;
    if (op == model::Op::Not) return {{pool.variable_index(x[0]), model::Relation::Eq, 0}};
    if (op < model::Op::Lt || op > model::Op::Ne || x.size() != 2 || !pool.is_constant(x[1]))
      return std::nullopt;
    return {{pool.variable_index(x[0]), model::relation_of(op), pool.constant_value(x[1])}};
  }

  void start_session(const model::List& assumptions) {
    session.reset();
    revision = owner->revision;
    indicators.clear();
    model::Model copy = owner->model;
    for (const model::Expr assumption : assumptions) {
      if (as_simple(assumption) || !indicators.emplace(assumption, copy.variables.size()).second)
        continue;
      const model::Expr is_on = copy.add_variable("", {0, 1});
      copy.add(model::Intension{copy.expressions.apply(model::Op::Imp, {is_on, assumption})});
    }
    session = std::make_unique<Session>(std::move(copy), options, stop);
  }

  /// Nothing after a stop.
  std::optional<Session::Answer> ask_session(const model::List& assumptions) {
    const auto is_known = [&](model::Expr expr) {
      return as_simple(expr) || indicators.contains(expr);
    };
    try {
      if (!session || revision != owner->revision || !std::ranges::all_of(assumptions, is_known))
        start_session(assumptions);
      std::vector<Session::Assumption> simple;
      for (const model::Expr expr : assumptions) {
        simple.push_back(indicators.contains(expr) ? Session::Assumption{indicators[expr]}
                                                   : *as_simple(expr));
      }
      return session->solve(simple);
    } catch (const Interrupted&) {
      session.reset();
      return std::nullopt;
    }
  }

  std::shared_ptr<ModelData> owner;
  Options options;
  StopToken stop;
  bool is_running = false;
  std::unique_ptr<Session> session;
  std::uint64_t revision = 0;                     // Of the model that the session has.
  std::map<model::Expr, std::size_t> indicators;  // Its variables for compound assumptions.
};

}  // namespace detail

static_assert(static_cast<int>(Status::Optimal) == static_cast<int>(lazuli::Status::Optimal) &&
              static_cast<int>(Status::Unsatisfiable) ==
                  static_cast<int>(lazuli::Status::Unsatisfiable));

Value Solution::operator[](const Expr& expr) const {
  detail::require(model_ != nullptr, "a solution was used after it had been moved");
  const model::Expr own = model_->import(expr);
  const model::ExpressionPool& pool = model_->model.expressions;
  if (pool.is_variable(own) && pool.variable_index(own) < values_.size())
    return values_[pool.variable_index(own)];
  for (const std::size_t variable : model::variables_in(pool, {own})) {
    detail::require(variable < values_.size(), "a variable is newer than the solution");
  }
  const std::optional<Value> value =
      detail::guarded([&] { return model::Evaluator(pool, values_).value(own); });
  detail::require(value.has_value(), "an expression divides by zero in this solution");
  return *value;
}

std::vector<Value> Solution::values(const Exprs& list) const {
  std::vector<Value> all;
  for (const Expr& expr : list) all.push_back((*this)[expr]);
  return all;
}

Value Solution::objective() const {
  detail::require(objective_.has_value(), "the model has no objective");
  return *objective_;
}

Solver::Solver(const Model& model) : data_(std::make_unique<detail::SolverData>()) {
  data_->owner = detail::Access::owner(model);
}

Solver::~Solver() = default;

void Solver::set(const std::string& key, const std::string& value) {
  detail::require(!data_->is_running, "a solver was called from its own callback");
  if (key == "seed") {
    std::uint64_t seed = 0;
    const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), seed);
    detail::require(error == std::errc() && end == value.data() + value.size(),
                    "a seed must be a whole number of at least 0");
    data_->options.seed = seed;
  } else {
    detail::guarded([&] { set_option(data_->options, key + '=' + value); });
  }
  data_->session.reset();
}

Result Solver::solve(const Query& query) {
  return data_->run(query, detail::SolverData::Goal::Solve);
}
Result Solver::enumerate(const Query& query) {
  return data_->run(query, detail::SolverData::Goal::Enumerate);
}

Result Solver::count(const Query& query) {
  detail::require(!query.solutions && !query.on_solution,
                  "a count takes no limit on solutions and no callback");
  Result result = data_->run(query, detail::SolverData::Goal::Count);
  if (result.count.empty()) result.count = "0";
  return result;
}

void Solver::interrupt() noexcept { data_->stop.request(); }

}  // namespace lazuli::v1

// Presolves a model, and gives it to the workers that the request calls for.
#pragma once

#include <atomic>
#include <vector>

#include "encodings/cnf/report.hpp"
#include "encodings/reduce/reduce.hpp"
#include "lcg/base/stop.hpp"
#include "lcg/model/model.hpp"
#include "lcg/strategy/problem.hpp"
#include "lcg/strategy/run.hpp"

namespace lazuli {

/// It must outlive its engines, and the model must outlive it.
class ModelProblem : public Problem {
 public:
  /// Presolves, and so may throw Interrupted.
  ModelProblem(const model::Model& model, const Options& options, const StopToken& stop,
               reduce::Keep keep);
  ModelProblem(const ModelProblem&) = delete;
  ModelProblem& operator=(const ModelProblem&) = delete;

  [[nodiscard]] const model::Model& presolved() const { return presolved_; }
  /// What presolve did, and the inprocessing of the first engine.
  void add_to(Statistics& statistics) const;

 private:
  /// Nothing if no symmetry was broken.
  [[nodiscard]] std::optional<model::Model> without_breakers() const;
  Instance fill(Engine& engine, Purpose purpose);
  [[nodiscard]] std::function<void(std::vector<Value>&)> restorer() const;

  Options options_;
  model::Model presolved_;
  std::vector<Counter> found_;
  reduce::Reduced reduced_;
  std::shared_ptr<cnf::Report> inprocessing_ = std::make_shared<cnf::Report>();
  std::atomic<bool> has_built_ = false;
};

/// Every solution is checked against `model`. A stop in any phase gives the outcome so far.
/// Throws UnsupportedError, with the constraint's line, if its numbers could overflow.
Outcome solve_model(const model::Model& model, const Request& request, const StopToken& stop);

}  // namespace lazuli

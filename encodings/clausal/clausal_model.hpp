// A model lowered flat and written as clauses, and the workers that give clauses to CaDiCaL.
#pragma once

#include <functional>
#include <memory>

#include "encodings/clausal/encoding.hpp"
#include "lcg/model/model.hpp"
#include "lcg/strategy/team/worker.hpp"

namespace lazuli::clausal {

struct ClausalModel {
  /// Throws TooManyClauses beyond `most_literals`. The options must outlive it.
  ClausalModel(const model::Model& model, const Options& options, const StopToken& stop,
               std::int64_t most_literals = kMaxValue);

  Options flat_options;
  lower::Sketch sketch;
  Engine engine;
  Instance instance;
  /// If not, the engine has a propagator that the clauses leave out.
  bool is_exact;
  Encoding encoding;
};

/// Tightens the objective by added clauses, and enumerates by blocking clauses. Unless it is
/// `alone`, it gives up on a model that needs many clauses. `restore` is as in Instance.
std::unique_ptr<Worker> make_model_worker(const Seat& seat, const model::Model& model,
                                          std::function<void(std::vector<Value>&)> restore,
                                          bool is_alone);

/// For a formula whose variables have the same numbers in the other workers' engines.
std::unique_ptr<Worker> make_formula_worker(const Seat& seat, const model::Cnf& cnf);

}  // namespace lazuli::clausal

// The CaDiCaL library, for a search in turns.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "lcg/base/stop.hpp"
#include "lcg/model/cnf.hpp"
#include "lcg/sat/literal.hpp"
#include "lcg/strategy/run.hpp"

namespace lazuli::clausal {

class Cadical {
 public:
  /// It keeps its learnt clauses of up to `kept_size` literals for take_learnt().
  Cadical(const StopToken& stop, std::uint64_t seed, int kept_size = 0);
  ~Cadical();

  void add(const model::Cnf& cnf);
  void prefer(Lit lit);
  /// Unknown once about so many ticks are spent. May throw Interrupted.
  Status solve(std::int64_t ticks);
  /// After Satisfiable, and until the next clause.
  [[nodiscard]] bool is_true(Lit lit) const;
  /// Each ends with 0.
  std::vector<std::int32_t> take_learnt();

  [[nodiscard]] std::int64_t conflicts() const;
  /// CaDiCaL 1.5 does not tell its own, so this is estimated from its conflicts and its size.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Library;
  std::unique_ptr<Library> library_;
  std::int64_t literals_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace lazuli::clausal

// Keeps the learnt clauses few and short, and the literals no more than are needed.
#pragma once

#include <cstdint>

#include "lcg/base/options.hpp"
#include "lcg/integer/engine.hpp"
#include "lcg/search/vivifier.hpp"

namespace lazuli {

class Housekeeping {
 public:
  Housekeeping(Engine& engine, const Options& options)
      : engine_(engine), options_(options), vivifier_(engine), next_at_(options.reduce_interval) {}

  [[nodiscard]] bool is_due(std::int64_t conflicts) const {
    return conflicts >= next_at_ || engine_.transient_literals() > literal_allowance_;
  }
  /// Starts and ends at a fixpoint of level 0, unless it proves the problem infeasible.
  void run(std::int64_t conflicts);

  [[nodiscard]] std::int64_t reductions() const { return reductions_; }
  [[nodiscard]] std::int64_t vivified() const { return vivifier_.shortened(); }

 private:
  static constexpr std::size_t kSpareLiterals = 2000;

  void reduce();

  Engine& engine_;
  const Options& options_;
  Vivifier vivifier_;
  std::int64_t next_at_;
  std::int64_t reductions_ = 0;
  std::int64_t work_after_last_ = 0;
  std::int64_t simplified_facts_ = 0;
  std::int64_t simplified_at_ = 0;
  std::size_t literal_allowance_ = kSpareLiterals;
};

}  // namespace lazuli

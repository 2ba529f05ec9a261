// The debug mode that stops at the first inference which excludes a known solution.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "lcg/integer/auditor.hpp"
#include "lcg/integer/engine.hpp"
#include "lcg/strategy/problem.hpp"

namespace lazuli {

/// A solution gives values to the declared variables only. The auxiliary ones get theirs from a
/// second engine, built in the same way and solved with the declared variables fixed.
class KnownSolution : public Auditor {
 public:
  /// Audits `engine`, which must still be empty, for as long as this object lives. Throws
  /// InputError if the request's known solution is no solution, and InternalError if building the
  /// problem excludes it.
  KnownSolution(const Problem& problem, const Request& request, Engine& engine, Purpose purpose);
  KnownSolution(const KnownSolution&) = delete;
  KnownSolution& operator=(const KnownSolution&) = delete;
  ~KnownSolution() override { engine_->set_auditor(nullptr); }

  /// Throws InternalError if the solution satisfies the premises but not the conclusion.
  void audit(std::string_view source, std::span<const Atom> premises, Atom conclusion) override;
  /// From now on only solutions below `costs` are wanted, so the known one may be excluded.
  void on_bound(const std::vector<Value>& costs);

 private:
  void complete(const Problem& problem, const Request& request, const StopToken& stop,
                Purpose purpose);
  void record(const IntView& x, Value value);
  [[nodiscard]] Truth truth(Atom atom) const;

  Engine* engine_ = nullptr;
  std::vector<Truth> booleans_;
  std::vector<std::optional<Value>> integers_;
  std::vector<Value> costs_;
};

}  // namespace lazuli

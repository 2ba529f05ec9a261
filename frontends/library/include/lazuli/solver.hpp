// Solving, optimising and enumerating.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "lazuli/model.hpp"

namespace lazuli::v1 {
namespace detail {
struct SolverData;
}

enum class Status { Unknown, Satisfiable, Unsatisfiable, Optimal };

/// It has been checked against the model.
class LAZULI_API Solution {
 public:
  /// The value of any expression over the variables that the model had then.
  Value operator[](const Expr& expr) const;
  [[nodiscard]] std::vector<Value> values(const Exprs& list) const;
  /// Of its first level. The model must have had one.
  [[nodiscard]] Value objective() const;

 private:
  friend detail::Access;
  Solution() = default;
  std::shared_ptr<detail::ModelData> model_;
  std::vector<Value> values_;
  std::optional<Value> objective_;
};

struct Query {
  /// Predicates that hold for this call only.
  Exprs assumptions{};
  std::optional<double> seconds{};
  /// Stop after so many solutions.
  std::optional<std::uint64_t> solutions{};
  /// Hears of each solution. What it throws ends the call and is passed on.
  std::function<void(const Solution&)> on_solution{};
  /// 0 is one for each core. With more than one, any of them may call `on_solution`, one at a time,
  /// and they call a custom propagator at the same time.
  int threads = 1;
};

struct Result {
  Status status = Status::Unknown;
  std::optional<Solution> solution;  ///< The last one, which is the best.
  std::optional<Value> bound;        ///< No solution has a better objective value.
  std::uint64_t solutions = 0;
  bool is_complete = false;  ///< An enumeration left nothing out.
  /// If unsatisfiable: the positions of assumptions that conflict. They need not be the fewest.
  std::vector<std::size_t> core;
  /// After Solver::count: how many solutions there are in decimals, or at least, if not complete.
  std::string count{};
};

/// It sees the model as it is at each call. Between calls with assumptions it keeps what it has
/// learnt, unless the model has changed or an assumption is a new compound expression.
class LAZULI_API Solver {
 public:
  explicit Solver(const Model& model);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  /// A switch of `lazuli options`, or "seed".
  void set(const std::string& key, const std::string& value);

  /// Finds a solution, or with an objective the best one.
  Result solve(const Query& query = {});
  /// Finds every solution once, whatever its objective value.
  Result enumerate(const Query& query = {});
  /// Counts them part by part, and so can go far beyond what it could list. It gives no solution,
  /// and takes neither `solutions` nor `on_solution`.
  Result count(const Query& query = {});
  /// Any thread or signal handler may call this. It ends the call that is running, or else the
  /// next.
  void interrupt() noexcept;

 private:
  std::unique_ptr<detail::SolverData> data_;
};

}  // namespace lazuli::v1

// Linear relations, each in the cheapest form that propagates well.
#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "encodings/lower/gates.hpp"
#include "encodings/lower/sketch.hpp"
#include "propagators/arithmetic/difference.hpp"
#include "propagators/arithmetic/linear_sum.hpp"

namespace lazuli::lower {

/// How a sum compares with zero.
struct Relation {
  enum class Kind : std::uint8_t { AtMost, Equal, NotEqual };
  LinearSum sum;
  Kind kind;

  Relation operator~() const;
};

inline Relation at_most(LinearSum a, const LinearSum& b) {
  return {std::move(a) - b, Relation::Kind::AtMost};
}
inline Relation less(LinearSum a, const LinearSum& b) { return at_most(std::move(a) + 1, b); }
inline Relation equal(LinearSum a, const LinearSum& b) {
  return {std::move(a) - b, Relation::Kind::Equal};
}

class Relations {
 public:
  Relations(Engine& engine, Gates& gates, const Options& options, Sketch* sketch)
      : engine_(engine), gates_(gates), options_(options), sketch_(sketch) {}

  void require(Relation relation) { imply(kTrue, std::move(relation)); }
  void imply(Lit condition, Relation relation);
  Lit literal(Relation relation, Tie tie);
  /// At least one holds, or one of the literals. A choice of two needs only one Boolean.
  void require_any(const std::vector<Relation>& relations, std::vector<Lit> literals = {});
  /// One of the two holds, or one of the excuses. Returns for each a literal that implies it;
  /// without an excuse, exactly one of them is true.
  std::array<Lit, 2> require_either(Relation first, Relation second, std::vector<Lit> excuses);
  /// A view that equals the sum.
  IntView view(LinearSum sum);
  /// Whether view() would need no new variable.
  [[nodiscard]] bool has_view(LinearSum sum) const;
  /// Some propagator enforces `condition -> sum <= 0`. Adds the differences between wide variables
  /// that follow from it: they prune nothing new, but a cycle through them then fails at once.
  void reveal_cycles(Lit condition, LinearSum sum);
  /// The differences that have been gathered. The caller must post them.
  std::vector<Difference> take_differences() { return std::exchange(differences_, {}); }
  /// Sums of Booleans that were required to be at most 0, if `cost-diagram-limit` wants them.
  [[nodiscard]] const std::vector<LinearSum>& boolean_rows() const { return boolean_rows_; }

 private:
  /// Normalizes, and returns the literal of a relation that needs no constraint.
  std::optional<Atom> simplify(Relation& relation) const;
  void imply_at_most(Lit condition, const LinearSum& sum);
  bool split_on_boolean(Lit condition, const LinearSum& sum);
  void imply_equal(Lit condition, const LinearSum& sum);
  void imply_parity(Lit condition, const LinearSum& sum);
  void imply_not_equal(Lit condition, const LinearSum& sum);
  /// The two sides of a two-term equation, the smaller domain first.
  [[nodiscard]] std::pair<IntView, IntView> sides(const LinearSum& sum) const;

  Engine& engine_;
  Gates& gates_;
  const Options& options_;
  Sketch* sketch_;
  std::vector<LinearSum> boolean_rows_;
  std::vector<Difference> differences_;
  KeyMap<Reification> literals_;
  KeyMap<IntView> views_;
};

}  // namespace lazuli::lower

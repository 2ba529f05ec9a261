// A linear expression over views.
#pragma once

#include <vector>

#include "lcg/integer/engine.hpp"

namespace lazuli {

class LinearSum {
 public:
  struct Term {
    IntView base;       ///< Has scale 1 and offset 0.
    Value coefficient;  ///< Is positive: a negative one goes to the twin or the negated literal.
  };

  LinearSum() = default;
  // NOLINTBEGIN(*-explicit-*): views and numbers are sums.
  LinearSum(const IntView& x) { add(x); }
  LinearSum(Value constant) : constant_(constant) {}
  // NOLINTEND(*-explicit-*)

  /// These throw UnsupportedError if a coefficient leaves the supported range.
  LinearSum& add(const IntView& x, Value factor = 1);
  LinearSum& add(const LinearSum& other, Value factor = 1);
  LinearSum& add(Lit lit, Value factor = 1) { return add(IntView(lit), factor); }
  friend LinearSum operator+(LinearSum a, const LinearSum& b) { return std::move(a.add(b)); }
  friend LinearSum operator-(LinearSum a, const LinearSum& b) { return std::move(a.add(b, -1)); }
  LinearSum operator-() const { return LinearSum() - *this; }

  /// At level 0: leaves one term for each unfixed variable, in the order of their keys.
  void normalize(const Engine& engine);
  /// The greatest common divisor of the coefficients; 0 without terms.
  [[nodiscard]] Value divisor() const;
  /// Divides by a divisor of the coefficients. The constant is rounded up, which keeps `sum <= 0`.
  void divide(Value divisor);

  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  [[nodiscard]] Wide constant() const { return constant_; }
  [[nodiscard]] Wide min(const Engine& engine) const;
  [[nodiscard]] Wide max(const Engine& engine) const;

 private:
  void add_term(const IntView& base, Value coefficient);

  std::vector<Term> terms_;
  Wide constant_ = 0;
};

}  // namespace lazuli

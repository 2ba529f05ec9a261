// Static symmetry breaking. For one order of literals, each symmetry gets clauses that say that the
// assignment is lexicographically no greater than its image. The least solution among those that
// symmetries lead to satisfies them all. Interchangeable rows come first in the order, row by row,
// and neighbouring rows are compared, which sorts them and so breaks their whole group.
#include <algorithm>

#include "encodings/cnf/structure/automorphisms.hpp"
#include "encodings/cnf/structure/interchangeable_rows.hpp"
#include "encodings/cnf/techniques.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::cnf {
namespace {

/// Later positions of a comparison seldom decide it.
constexpr std::size_t kComparedInRows = 400;
constexpr std::size_t kComparedElsewhere = 50;
/// Symmetries that move less than one variable in so many are local quirks, and not worth clauses.
constexpr std::int64_t kLeastShareMoved = 5;

class SymmetryBreaker {
 public:
  explicit SymmetryBreaker(Pass& pass)
      : pass_(pass), formula_(pass.formula), ranks_(formula_.variables() + 1, kUnranked) {
    // Symmetries keep counts, so this choice does not depend on the signs that the file happens to
    // use.
    for (BoolVar var = 0; var < ranks_.size(); ++var) {
      rarer_.push_back(Lit::of(var, formula_.count(Lit::of(var)) <= formula_.count(~Lit::of(var))));
    }
  }

  void rank(RowMatrix& matrix) {
    const auto least_rank = [this](const std::vector<Lit>& row) {
      std::uint32_t least = kUnranked;
      for (const Lit lit : row) least = std::min(least, ranks_[lit.var()]);
      return least;
    };
    sort_stably(matrix, {}, least_rank);
    for (const std::vector<Lit>& row : matrix) {
      for (const Lit lit : row) {
        if (ranks_[lit.var()] == kUnranked) ranks_[lit.var()] = next_rank_++;
      }
    }
  }

  void sort_rows(const RowMatrix& matrix) {
    for (std::size_t row = 1; row < matrix.size(); ++row) {
      std::vector<std::pair<Lit, Lit>> pairs;
      for (std::size_t column = 0; column < matrix[row].size(); ++column) {
        pairs.emplace_back(matrix[row - 1][column], matrix[row][column]);
        pairs.emplace_back(matrix[row][column], matrix[row - 1][column]);
      }
      require_no_greater(Permutation(pairs), kComparedInRows);
    }
  }

  void require_no_greater(const Permutation& symmetry, std::size_t longest) {
    ++pass_.found;
    std::vector<Lit> compared = positions_of(symmetry);
    compared.resize(std::min(compared.size(), longest));
    Lit equal_so_far = kTrue;
    for (const Lit lit : compared) {
      const Lit image = symmetry(lit);
      if (image == ~lit) return add({~equal_so_far, image});
      add({~equal_so_far, ~lit, image});
      if (lit == compared.back()) return;
      const Lit still_equal = formula_.add_variable();
      add({~equal_so_far, ~lit, still_equal});
      add({~equal_so_far, image, still_equal});
      equal_so_far = still_equal;
    }
  }

 private:
  static constexpr std::uint32_t kUnranked = 0xffffffff;

  [[nodiscard]] std::pair<std::uint32_t, BoolVar> place(Lit lit) const {
    return {ranks_[lit.var()], lit.var()};
  }

  /// In order, without the second of two literals that are swapped, which says nothing new.
  [[nodiscard]] std::vector<Lit> positions_of(const Permutation& symmetry) const {
    std::vector<Lit> positions;
    for (const auto& [var, image] : symmetry.moves()) {
      if (symmetry(image) != Lit::of(var) || place(image) >= place(Lit::of(var)))
        positions.push_back(rarer_[var]);
    }
    std::ranges::sort(positions, {}, [this](Lit lit) { return place(lit); });
    return positions;
  }

  void add(std::vector<Lit> clause) {
    std::erase(clause, kFalse);
    formula_.derive(clause);
  }

  Pass& pass_;
  Formula& formula_;
  std::vector<std::uint32_t> ranks_;
  std::vector<Lit> rarer_;
  std::uint32_t next_rank_ = 0;
};

bool moves_enough(const Formula& formula, const std::vector<Permutation>& symmetries) {
  LitSet moved(formula.codes());
  std::int64_t count = 0;
  for (const Permutation& symmetry : symmetries) {
    for (const auto& [var, image] : symmetry.moves()) count += moved.insert(Lit::of(var)) ? 1 : 0;
  }
  return count * kLeastShareMoved >= formula.occurring_variables();
}

}  // namespace

void break_symmetries(Pass& pass) {
  Formula& formula = pass.formula;
  const auto budget = static_cast<std::int64_t>(formula.budget());
  std::vector<Permutation> symmetries = find_symmetries(formula);
  if (!moves_enough(formula, symmetries)) return;
  formula.allow(budget / 4);
  std::vector<RowMatrix> matrices = find_interchangeable_rows(formula, symmetries);
  sort_stably(matrices, [](const RowMatrix& a, const RowMatrix& b) {
    return a.size() * a[0].size() > b.size() * b[0].size();
  });
  SymmetryBreaker breaker(pass);
  for (RowMatrix& matrix : matrices) breaker.rank(matrix);
  for (const RowMatrix& matrix : matrices) breaker.sort_rows(matrix);
  for (const Permutation& symmetry : symmetries)
    breaker.require_no_greater(symmetry, kComparedElsewhere);
}

}  // namespace lazuli::cnf

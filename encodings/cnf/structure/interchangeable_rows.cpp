// A matrix grows from one symmetry that may be a swap of two rows. Its conjugates are symmetries
// of the same shape. One that moves exactly one known row, to fresh variables, gives a new row.
#include "encodings/cnf/structure/interchangeable_rows.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "lcg/base/sort.hpp"

namespace lazuli::cnf {
namespace {

class MatrixGrower {
 public:
  explicit MatrixGrower(const Permutation& seed) : swaps_{seed} {}

  /// A conjugate that met no row may meet one later, so it goes round until nothing is added.
  void grow(Formula& formula, const std::vector<Permutation>& symmetries) {
    for (std::size_t before = 0; std::exchange(before, swaps_.size()) != swaps_.size();) {
      for (std::size_t next = 0; next < swaps_.size(); ++next) {
        for (const Permutation& other : symmetries) {
          if (!formula.has_budget()) return;
          formula.spend(8 + 4 * swaps_[next].size());
          Permutation swap = swaps_[next].conjugated_by(other);
          if (rows_.empty() ? start_with(swap) : extend_by(swap)) swaps_.push_back(std::move(swap));
        }
      }
    }
  }

  [[nodiscard]] const RowMatrix& rows() const { return rows_; }

  /// If a symmetry reorders the rows, the same followed by putting each row back in its place.
  [[nodiscard]] Permutation with_rows_in_place(const Permutation& symmetry) const {
    std::vector<std::pair<Lit, Lit>> put_back;
    std::set<std::size_t> targets;
    for (const std::vector<Lit>& row : rows_) {
      const auto target = row_of_.find(symmetry(row[0]).var());
      if (target == row_of_.end() || !targets.insert(target->second).second) return symmetry;
      for (std::size_t column = 0; column < row.size() && &row != &rows_[target->second];
           ++column) {
        put_back.emplace_back(rows_[target->second][column], row[column]);
      }
    }
    return symmetry.followed_by(Permutation(put_back));
  }

 private:
  static std::vector<Lit> image_of(std::vector<Lit> row, const Permutation& symmetry) {
    for (Lit& lit : row) lit = symmetry(lit);
    return row;
  }

  bool add_row(const std::vector<Lit>& row) {
    if (std::ranges::any_of(row, [this](Lit lit) { return row_of_.contains(lit.var()); }))
      return false;
    for (const Lit lit : row) row_of_[lit.var()] = rows_.size();
    rows_.push_back(row);
    return true;
  }

  /// The first row is what two swaps both move.
  bool start_with(const Permutation& swap) {
    std::vector<Lit> shared;
    for (const auto& [var, image] : swap.moves()) {
      if (swaps_[0](Lit::of(var)) != Lit::of(var)) shared.push_back(Lit::of(var));
    }
    if (2 * shared.size() != swap.size()) return false;
    if (add_row(shared) && add_row(image_of(shared, swaps_[0])) && extend_by(swap)) return true;
    rows_.clear();
    row_of_.clear();
    return false;
  }

  /// A swap moves twice as many variables as a row has, so one that takes a row to fresh variables
  /// moves nothing else.
  bool extend_by(const Permutation& swap) {
    for (const auto& [var, image] : swap.moves()) {
      if (const auto known = row_of_.find(var); known != row_of_.end())
        return add_row(image_of(rows_[known->second], swap));
    }
    return false;
  }

  std::vector<Permutation> swaps_;
  RowMatrix rows_;
  std::unordered_map<BoolVar, std::size_t> row_of_;
};

}  // namespace

std::vector<RowMatrix> find_interchangeable_rows(Formula& formula,
                                                 std::vector<Permutation>& symmetries) {
  sort_stably(symmetries, [](const auto& a, const auto& b) { return a.size() < b.size(); });
  std::vector<RowMatrix> matrices;
  for (std::size_t seed = 0; seed < symmetries.size() && formula.has_budget(); ++seed) {
    if (symmetries[seed].size() == 0 || !symmetries[seed].is_involution()) continue;
    MatrixGrower grower(symmetries[seed]);
    grower.grow(formula, symmetries);
    if (grower.rows().empty()) continue;
    matrices.push_back(grower.rows());
    for (Permutation& symmetry : symmetries) {
      formula.spend(4 * (grower.rows().size() + symmetry.size()));
      symmetry = grower.with_rows_in_place(symmetry);
    }
  }
  std::erase_if(symmetries, [](const Permutation& symmetry) { return symmetry.size() == 0; });
  return matrices;
}

}  // namespace lazuli::cnf

#include "propagators/relaxation/pseudo_costs.hpp"

#include <algorithm>
#include <cmath>

namespace lazuli::lp {

double PseudoCosts::expected(ColumnId column, bool is_up) const {
  const Gain& all = overall_.at(is_up ? 1 : 0);
  const Gain& own = gains_[column].at(is_up ? 1 : 0);
  const double usual = all.total > 0 ? all.total / all.count : 1;
  return (own.total + usual / 2) / (own.count + 0.5);
}

std::optional<Atom> PseudoCosts::choose() {
  std::optional<Choice> best;
  double best_score = -1;
  for (const ColumnId column : simplex_.columns()) {
    const double value = simplex_.point()[column];
    const double down = value - std::floor(value);
    const std::optional<IntView>& x = program_.view(column);
    if (std::min(down, 1 - down) < 1e-5 || !x || value < static_cast<double>(program_.lb(column)) ||
        value > static_cast<double>(program_.ub(column))) {
      continue;
    }
    // The wide variables of a model mostly follow from its narrow ones.
    const auto width = static_cast<double>(program_.ub(column) - program_.lb(column));
    const double score = (down * expected(column, false) + 1e-9) *
                         ((1 - down) * expected(column, true) + 1e-9) / (width * width);
    if (score <= best_score) continue;
    best_score = score;
    const bool is_up = down > (x->is_boolean() ? 0.3 : 0.5);
    const auto floor = static_cast<Value>(std::floor(value));
    best = {column,
            is_up,
            is_up ? 1 - down : down,
            0,
            is_up ? *x > floor : *x <= floor,
            program_.engine().level()};
  }
  last_ = best;
  if (!last_) return std::nullopt;
  last_->objective = simplex_.objective();
  return last_->atom;
}

void PseudoCosts::observe(double objective) {
  if (!last_) return;
  const Engine& engine = program_.engine();
  // A refuted decision comes back as its opposite, on the level that it was made from.
  const bool is_taken = engine.level() == last_->level + 1 && engine.is_true(last_->atom);
  const bool is_flipped = engine.level() == last_->level && engine.is_false(last_->atom);
  if (is_taken || is_flipped) {
    const std::size_t side = last_->is_up == is_taken ? 1 : 0;
    const double distance = is_taken ? last_->distance : 1 - last_->distance;
    for (Gain* gain : {&gains_[last_->column].at(side), &overall_.at(side)}) {
      gain->total += std::max(objective - last_->objective, 0.0) / std::max(distance, 0.05);
      ++gain->count;
    }
  }
  if (!is_taken) last_.reset();
}

}  // namespace lazuli::lp

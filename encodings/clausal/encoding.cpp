#include "encodings/clausal/encoding.hpp"

#include <algorithm>
#include <utility>

#include "lcg/base/sort.hpp"

namespace lazuli::clausal {
namespace {

constexpr Value kMostDirectValues = 12;
constexpr std::size_t kLongestPairwiseClique = 7;

}  // namespace

Encoding::Encoding(Engine& engine, const lower::Sketch& sketch, const Options& options,
                   std::int64_t most_literals)
    : engine_(engine), options_(options), most_literals_(most_literals) {
  for (BoolVar var = 0; var < engine.trail().variables(); ++var)
    facts_.push_back(engine.trail().value(Lit::of(var)));
  cnf_.variables = static_cast<std::int32_t>(facts_.size() - 1);
  if (engine.infeasible()) {
    add({});
    return;
  }
  // Giving up early spares most of the work.
  std::int64_t least = engine.clauses().added_literals();
  for (const lower::Sketch::Row& row : sketch.rows) {
    for (const LinearSum::Term& term : row.sum.terms())
      least += 4 * std::min(engine.size_estimate(term.base), options.order_limit / 4 + 2);
  }
  if (least > most_literals) throw TooManyClauses();
  add_integers(sketch);
  engine.clauses().visit_lasting([this](std::span<const Lit> clause) { add_clause(clause); });
  for (const std::vector<Lit>& clique : sketch.cliques) {
    LinearSum sum = -1;
    for (const Lit lit : clique) sum.add(lit);
    add_row(kTrue, sum);
  }
  for (const auto& [condition, sum] : sketch.rows) add_row(condition, sum);
}

Lit Encoding::resolved(Lit lit) const {
  if (lit.var() >= facts_.size() || facts_[lit.var()] == Truth::Unknown) return lit;
  return (facts_[lit.var()] == Truth::True) != lit.negated() ? kTrue : kFalse;
}

void Encoding::add_clause(std::span<const Lit> clause) {
  if (std::ranges::any_of(clause, [this](Lit lit) { return resolved(lit) == kTrue; })) return;
  for (const Lit lit : clause) {
    if (resolved(lit) != kFalse) cnf_.literals.push_back(lit.to_dimacs());
  }
  cnf_.literals.push_back(0);
  ++cnf_.clauses;
  literals_ += std::ssize(clause);
  if (literals_ > most_literals_) throw TooManyClauses();
}

void Encoding::add_clause(std::span<const Atom> atoms) {
  std::vector<Lit> clause;
  for (const Atom atom : atoms) clause.push_back(literal(atom));
  add_clause(std::span<const Lit>(clause));
}

model::Cnf Encoding::take_clauses() {
  most_literals_ = kMaxValue;
  return std::exchange(cnf_, {cnf_.variables, 0, {}});
}

Lit Encoding::existing_or_new(Atom atom) {
  const Domains& domains = engine_.domains();
  const std::optional<Lit> lit = domains.find_literal(domains.canonical(atom));
  return lit ? *lit : new_bool();
}

Lit Encoding::both(Lit a, Lit b, std::optional<Lit> name) {
  if (b < a) std::swap(a, b);
  if (a.var() == 0) return a == kTrue ? b : kFalse;
  const auto [entry, is_new] = conjunctions_.try_emplace({a, b});
  if (!is_new) return entry->second;
  const Lit gate = entry->second = name ? *name : new_bool();
  add({~gate, a});
  add({~gate, b});
  add({gate, ~a, ~b});
  return gate;
}

Lit Encoding::digits_at_least(const Integer& x, Value value) {
  const Value distance = value - x.values.front();
  if (distance >> x.literals.size() != 0) return kFalse;
  Lit so_far = kTrue;
  for (std::size_t digit = 0; digit < x.literals.size(); ++digit) {
    const bool is_set = (distance >> digit & 1) != 0;
    so_far = is_set ? both(x.literals[digit], so_far) : ~both(~x.literals[digit], ~so_far);
  }
  return so_far;
}

Lit Encoding::at_least(const Integer& x, Value value) {
  if (value <= x.values.front()) return kTrue;
  if (value > x.values.back()) return kFalse;
  if (x.kind == Integer::Kind::Binary) return digits_at_least(x, value);
  const auto place =
      static_cast<std::size_t>(std::ranges::lower_bound(x.values, value) - x.values.begin());
  if (x.kind == Integer::Kind::Order || place + 1 == x.values.size()) return x.literals[place];
  Lit none_below = kTrue;
  for (const Lit lit : std::span(x.literals).first(place)) none_below = both(none_below, ~lit);
  return none_below;
}

Lit Encoding::equal(const Integer& x, Value value, std::optional<Lit> name) {
  if (x.kind != Integer::Kind::Binary) {
    const auto place = std::ranges::lower_bound(x.values, value);
    if (place == x.values.end() || *place != value) return kFalse;
    if (x.kind == Integer::Kind::Direct) return x.literals[place - x.values.begin()];
  }
  const Lit reaches = at_least(x, value);
  return both(reaches, ~at_least(x, value + 1), name);
}

Lit Encoding::literal(Atom atom) {
  if (atom.is_boolean() && atom.lit().var() >= facts_.size())
    atom = engine_.domains().meaning(atom.lit());
  if (atom.is_boolean()) return resolved(atom.lit());
  if (integers_.empty()) return kFalse;  // The engine is infeasible.
  if (atom.var().is_twin() || atom.kind() == Atom::Kind::NotEqual) return ~literal(~atom);
  const Integer& x = integers_[atom.var().index()];
  return atom.is_bound() ? at_least(x, atom.value()) : equal(x, atom.value());
}

void Encoding::add_integer(const IntView& x, bool needs_order) {
  engine_.poll();
  const Value size = engine_.size_estimate(x);
  if (size > options_.order_limit) {
    Integer& own =
        integers_.emplace_back(Integer{Integer::Kind::Binary, {engine_.lb(x), engine_.ub(x)}, {}});
    while ((engine_.ub(x) - engine_.lb(x)) >> own.literals.size() != 0)
      own.literals.push_back(new_bool());
    add({~digits_at_least(own, engine_.ub(x) + 1)});
    const std::vector<Interval>& pieces = engine_.domains().initial(x.var()).intervals();
    for (std::size_t i = 1; i < pieces.size(); ++i)
      add({~at_least(own, pieces[i - 1].max + 1), at_least(own, pieces[i].min)});
  } else if (needs_order || size > kMostDirectValues || size < 3) {
    Integer& own =
        integers_.emplace_back(Integer{Integer::Kind::Order, engine_.values(x), {kTrue}});
    for (const Value value : std::span(own.values).subspan(1)) {
      const Lit lower = own.literals.back();
      add({~own.literals.emplace_back(existing_or_new(x >= value)), lower});
    }
  } else {
    Integer& own = integers_.emplace_back(Integer{Integer::Kind::Direct, engine_.values(x), {}});
    for (const Value value : own.values) {
      const Lit lit = own.values.size() == 1 ? kTrue : existing_or_new(x == value);
      for (const Lit other : own.literals) add({~lit, ~other});
      own.literals.push_back(lit);
    }
    add_clause(std::span<const Lit>(own.literals));
  }
}

void Encoding::add_integers(const lower::Sketch& sketch) {
  const Domains& domains = engine_.domains();
  std::vector<bool> is_summed(domains.variables());
  for (const lower::Sketch::Row& row : sketch.rows) {
    for (const LinearSum::Term& term : row.sum.terms()) {
      if (!term.base.is_boolean()) is_summed[term.base.var().index()] = true;
    }
  }
  for (std::uint32_t index = 0; index < domains.variables(); ++index)
    add_integer(IntView(IntVar{2 * index}), is_summed[index]);
  for (BoolVar var = 1; var < facts_.size(); ++var) {
    const Lit lit = Lit::of(var);
    const Atom atom = domains.meaning(lit);
    if (atom.is_boolean()) continue;
    const Integer& x = integers_[atom.var().index()];
    const bool is_open = facts_[var] == Truth::Unknown;
    const Lit meant = atom.is_bound()
                          ? at_least(x, atom.value())
                          : equal(x, atom.value(), is_open ? std::optional(lit) : std::nullopt);
    if (meant == lit) continue;
    add({~lit, meant});
    add({lit, ~meant});
  }
}

Spelling Encoding::spelling(const IntView& x) const {
  if (x.is_boolean()) {
    const Lit lit = resolved(x.lit());
    if (lit.var() == 0) return {x.offset() + (lit == kTrue ? x.scale() : 0), {}};
    return {x.offset(), {{lit, x.scale()}}};
  }
  if (integers_.empty()) return {};
  const Integer& own = integers_[x.var().index()];
  const Value slope = x.var().is_twin() ? -x.scale() : x.scale();
  Spelling result{narrow(Wide{slope} * own.values[0] + x.offset()), {}};
  for (std::size_t i = own.kind == Integer::Kind::Binary ? 0 : 1; i < own.literals.size(); ++i) {
    const Value step = own.kind == Integer::Kind::Binary  ? Value{1} << i
                       : own.kind == Integer::Kind::Order ? own.values[i] - own.values[i - 1]
                                                          : own.values[i] - own.values[0];
    result.rungs.push_back({own.literals[i], checked_mul(slope, step)});
  }
  return result;
}

void Encoding::add_row(Lit condition, LinearSum sum) {
  engine_.poll();
  sum.normalize(engine_);
  if (resolved(condition) == kFalse || sum.max(engine_) <= 0) return;
  Inequality inequality{resolved(condition), {}, 0};
  Wide capacity = -sum.constant();
  Wide height = 0;
  for (const auto& [base, coefficient] : sum.terms()) {
    auto [offset, rungs] = spelling(base.affine(coefficient, 0));
    capacity -= offset;
    const bool falls = rungs.at(0).weight < 0;
    if (falls) std::ranges::reverse(rungs);
    for (Rung& rung : rungs) {
      if (falls) capacity -= rung.weight;
      if (falls) rung = {~rung.lit, -rung.weight};
      height += rung.weight;
    }
    if (base.is_boolean() || integers_[base.var().index()].kind == Integer::Kind::Order) {
      inequality.terms.push_back(std::move(rungs));
    } else {
      for (const Rung& rung : rungs) inequality.terms.push_back({rung});
    }
  }
  if (capacity < 0) return add({~condition});
  narrow(height);
  inequality.capacity = narrow(capacity);
  add_inequality(std::move(inequality));
}

void Encoding::add_inequality(Inequality inequality) {
  std::vector<Ladder>& terms = inequality.terms;
  if (std::ranges::all_of(terms, [](const Ladder& ladder) { return ladder.size() == 1; })) {
    sort_stably(terms, {}, [](const Ladder& ladder) { return ladder[0].weight; });
    for (; !terms.empty() && terms.back()[0].weight > inequality.capacity; terms.pop_back())
      add({~inequality.condition, ~terms.back()[0].lit});
    std::vector<Lit> clause{~inequality.condition};
    Value total = 0;
    for (const Ladder& ladder : terms) {
      clause.push_back(~ladder[0].lit);
      total += ladder[0].weight;
    }
    if (total <= inequality.capacity) return;
    if (total - terms[0][0].weight <= inequality.capacity)
      return add_clause(std::span<const Lit>(clause));
    if (terms.size() <= kLongestPairwiseClique &&
        terms[0][0].weight + terms[1][0].weight > inequality.capacity) {
      for (std::size_t i = 1; i < clause.size(); ++i) {
        for (std::size_t j = 1; j < i; ++j) add({clause[0], clause[i], clause[j]});
      }
      return;
    }
  }
  const bool is_named = options_.linear >= Level::ByDiagram;
  std::optional<ClauseDraft> draft =
      draft_of(inequality, is_named ? options_.linear : Level::Decomposed, engine_.stop(),
               static_cast<BoolVar>(cnf_.variables + 1));
  if (!draft) throw TooManyClauses();
  draft->commit(*this);
}

}  // namespace lazuli::clausal

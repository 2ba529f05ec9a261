#include "encodings/guides/linearize.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "lcg/base/sort.hpp"

namespace lazuli::guides {
namespace {

using lower::Sketch;
using lp::kNoLimit;
using lp::Row;

constexpr std::int64_t kMostEntries = 1'500'000;
constexpr Value kMostValuesToSpell = 600;
/// A table's variable with more values is tied to the rows only by its mean.
constexpr Value kMostValuesInTable = 40;
constexpr std::size_t kMostTuplesOfPair = 64;
constexpr std::int64_t kMostFreeColumns = 40'000;
constexpr std::size_t kLongestElementWithRows = 8;

class Linearizer {
 public:
  Linearizer(Engine& engine, const Sketch& sketch, const IntView& cost)
      : engine_(engine), sketch_(sketch), program_(engine, sketch.objective, cost) {}

  lp::Program run() && {
    each(sketch_.rows, [this](const Sketch::Row& row) { add_implication(row.condition, row.sum); });
    each(sketch_.circuits, [this](const auto& successors) { add_circuit(successors); });
    each(sketch_.connections, [this](const auto& connection) { add_connection(connection); });
    each(sketch_.elements, [this](const auto& element) { add_element(element); });
    each(sketch_.products, [this](const auto& product) { add_product(product); });
    each(sketch_.paths, [this](const auto& paths) { add_flow(paths); });
    each(sketch_.tables, [this](const auto& table) { add_table(table); });
    link_literals();
    each(sketch_.cliques, [this](const auto& clique) { add_clique(clique); });
    engine_.clauses().visit_lasting([this](std::span<const Lit> clause) { add_clause(clause); });
    link_literals();
    for (const std::vector<IntView>& list : sketch_.different) {
      const auto has_column = [this](const IntView& x) { return program_.find(x).has_value(); };
      std::vector<IntView> known;
      std::ranges::copy_if(list, std::back_inserter(known), has_column);
      if (known.size() > 1) program_.different.push_back(std::move(known));
    }
    return std::move(program_);
  }

 private:
  template <class Item, class Add>
  void each(const std::vector<Item>& items, Add add) {
    for (const Item& item : items) {
      engine_.poll();
      try {
        if (program_.entries() < kMostEntries) add(item);
      } catch (const UnsupportedError&) {
        continue;  // A relaxation may leave out anything.
      }
    }
  }

  /// A term that alone can satisfy the row needs no larger coefficient than that takes.
  void add_implication(Lit condition, LinearSum sum) {
    sum.normalize(engine_);
    const Wide excess = sum.max(engine_);
    if (excess <= 0 || engine_.is_false(condition)) return;
    LinearSum tight = narrow(excess);
    for (const auto& [base, coefficient] : sum.terms()) {
      tight.add(base - engine_.ub(base), static_cast<Value>(std::min<Wide>(coefficient, excess)));
    }
    tight.add(~condition, -narrow(excess));
    // An equation comes as two rows, which should meet again as they were.
    const bool is_changed = std::ranges::any_of(
        sum.terms(), [&](const LinearSum::Term& term) { return term.coefficient > excess; });
    const bool has_integers = std::ranges::any_of(
        sum.terms(), [](const LinearSum::Term& term) { return !term.base.is_boolean(); });
    if (is_changed && has_integers && engine_.is_true(condition)) add(sum);
    add(tight);
    tight.normalize(engine_);
    note_clique(tight);
  }

  void add(const LinearSum& sum) {
    Row row = program_.row_of(sum);
    std::ranges::sort(row.entries);
    if (row.entries != program_.rows()[lp::Program::kObjectiveRow].entries)
      program_.add(std::move(row));
  }

  /// The heaviest Booleans of a row, of which no two fit together.
  void note_clique(const LinearSum& sum) {
    std::vector<LinearSum::Term> terms = sum.terms();
    std::erase_if(terms, [](const LinearSum::Term& term) { return !term.base.is_boolean(); });
    sort_stably(terms, std::greater<>(), &LinearSum::Term::coefficient);
    const Wide room = -sum.min(engine_);
    std::vector<lp::Flag> flags;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (i > 0 && terms[i - 1].coefficient + terms[i].coefficient <= room) break;
      flags.push_back(program_.flag(terms[i].base.lit()));
    }
    if (flags.size() > 1) program_.cliques.push_back(std::move(flags));
  }

  IntView is(const IntView& x, Value value) { return IntView(engine_.literal(x == value)); }

  /// Gives the variable a column for each value. Returns false if it has too many.
  bool spell_out(const IntView& x) {
    if (x.is_boolean() || engine_.is_fixed(x)) return true;
    if (engine_.size_estimate(x) > kMostValuesToSpell) return false;
    if (!spelt_.insert(x.variable_key()).second) return true;
    Row one{{}, 1, 1};
    Row mean{{}, engine_.lb(x.base()), engine_.lb(x.base())};
    program_.add_term(mean, x.base(), 1);
    for (const Value value : engine_.values(x.base())) {
      program_.add_term(one, is(x.base(), value), 1);
      program_.add_term(mean, is(x.base(), value), engine_.lb(x.base()) - value);
    }
    program_.add(std::move(one));
    program_.add(std::move(mean));
    return true;
  }

  /// Ties the columns of literals to the integers that they speak of.
  void link_literals() {
    for (; linked_ < program_.columns() && program_.entries() < kMostEntries; ++linked_) {
      const std::optional<IntView> view = program_.view(linked_);
      if (!view || !view->is_boolean()) continue;
      const Atom atom = engine_.domains().meaning(view->lit());
      if (atom.is_boolean()) continue;
      each(std::vector{view->lit()}, [&](Lit lit) { link(lit, atom); });
    }
  }

  void link(Lit lit, Atom atom) {
    const IntView x(atom.var());
    // For one or two bounds, their own rows say as much as a column for each value would.
    const bool is_rare = atom.is_bound() && ++bounds_of_[x.variable_key()] <= 2;
    if ((is_rare && !spelt_.contains(x.variable_key())) || !spell_out(x)) {
      add_implication(lit, LinearSum(atom.value()) - x);
      add_implication(atom.is_bound() ? ~lit : lit,
                      LinearSum(x) - atom.value() + (atom.is_bound() ? 1 : 0));
    } else if (atom.is_bound() && !engine_.is_fixed(x)) {
      Row row{{}, 0, 0};
      program_.add_term(row, IntView(lit), -1);
      const std::vector<Value> values = engine_.values(x);
      const bool counts_above = 2 * atom.value() > values.front() + values.back();
      if (!counts_above) row.shift_sides(-1);
      for (const Value value : values) {
        if ((value >= atom.value()) == counts_above)
          program_.add_term(row, is(x, value), counts_above ? 1 : -1);
      }
      program_.add(std::move(row));
    }
  }

  /// Whether the rows so far give a literal its meaning.
  [[nodiscard]] bool is_known(Lit lit) const {
    const Atom atom = engine_.domains().meaning(lit);
    return atom.is_boolean() || engine_.is_false(lit) || program_.find(IntView(lit)) ||
           spelt_.contains(IntView(atom.var()).variable_key());
  }

  void add_clique(const std::vector<Lit>& clique) {
    LinearSum sum = -1;
    for (const Lit lit : clique) {
      if (is_known(lit)) sum.add(lit);
    }
    add_implication(kTrue, sum);
  }

  void add_clause(std::span<const Lit> clause) {
    if (program_.entries() >= kMostEntries) return;
    if (std::ranges::all_of(clause, [this](Lit lit) { return is_known(lit); })) {
      LinearSum sum = 1;
      for (const Lit lit : clause) sum.add(lit, -1);
      return add_implication(kTrue, sum);
    }
    for (std::size_t i = 0; i < 2 && clause.size() == 2; ++i) {
      const Atom bound = engine_.domains().meaning(clause[i]);
      if (!bound.is_bound() || !is_known(clause[1 - i]) || !program_.find(IntView(bound.var())))
        continue;
      each(std::vector{~clause[1 - i]}, [&](Lit condition) {
        add_implication(condition, LinearSum(bound.value()) - IntView(bound.var()));
      });
    }
  }

  void add_connection(const Connection& connection) {
    const Digraph& graph = *connection.graph;
    const auto give_column = [this](Lit lit) {
      if (!engine_.is_fixed(IntView(lit))) program_.column(IntView(lit));
    };
    for (std::uint32_t node = 0; node < graph.size(); ++node) {
      give_column(graph.present[node]);
      for (const Digraph::Arc& arc : graph.out[node]) give_column(arc.lit);
    }
    program_.connections.push_back(connection);
  }

  void add_circuit(const std::vector<IntView>& successors) {
    lp::Program::Circuit circuit{static_cast<std::uint32_t>(successors.size()), {}};
    std::vector<Row> entering(successors.size(), {{}, 1, 1});
    for (std::uint32_t node = 0; node < circuit.nodes; ++node) {
      if (!spell_out(successors[node])) return;
      for (const Value next : engine_.values(successors[node])) {
        const IntView is_taken = is(successors[node], next);
        circuit.arcs.push_back({node, static_cast<std::uint32_t>(next), is_taken.lit()});
        program_.add_term(entering[next], is_taken, 1);
      }
    }
    for (Row& row : entering) program_.add(std::move(row));
    program_.circuits.push_back(std::move(circuit));
  }

  void add_element(const Sketch::Element& element) {
    const auto& [list, index, value] = element;
    if (!spell_out(index)) return;
    for (const Value sign : {1, -1}) {
      const IntView result = sign > 0 ? value : -value;
      LinearSum least = -result;
      for (const Value i : engine_.values(index)) {
        const IntView item = sign > 0 ? list[i] : -list[i];
        least.add(is(index, i), std::max(engine_.lb(item), engine_.lb(result)));
        if (list.size() <= kLongestElementWithRows)
          add_implication(is(index, i).lit(), LinearSum(item) - result);
      }
      add_implication(kTrue, least);
    }
  }

  /// McCormick's envelope, and for a square a tangent in the middle too.
  void add_product(const Sketch::Product& product) {
    const auto plane = [&](Value a, Value b, Value sign) {
      LinearSum sum = checked_mul(-a, b);
      sum.add(product.x, b).add(product.y, a).add(product.result, -1);
      add_implication(kTrue, LinearSum().add(sum, sign));
    };
    const Interval x{engine_.lb(product.x), engine_.ub(product.x)};
    const Interval y{engine_.lb(product.y), engine_.ub(product.y)};
    plane(x.min, y.min, 1);
    plane(x.max, y.max, 1);
    plane(x.min, y.max, -1);
    plane(x.max, y.min, -1);
    for (Value step = 1; product.x == product.y && step < 8; ++step) {
      const Value point = x.min + (x.max - x.min) / 8 * step;
      plane(point, point, 1);
    }
  }

  /// Each choice is a column with a value of x, and exactly one of them is taken.
  void tie_to_choices(const IntView& x,
                      const std::vector<std::pair<lp::ColumnId, Value>>& choices) {
    if (engine_.size_estimate(x) > kMostValuesInTable && !spelt_.contains(x.variable_key())) {
      Row mean{{}, 0, 0};
      program_.add_term(mean, x, -1);
      for (const auto& [column, value] : choices) mean.entries.push_back({column, value});
      program_.add(std::move(mean));
      return;
    }
    spell_out(x);
    std::map<Value, Row> rows;
    for (const Value value : engine_.values(x)) rows[value] = {{}, 0, 0};
    for (const auto& [column, value] : choices) {
      rows.try_emplace(value, Row{{}, 0, 0}).first->second.entries.push_back({column, 1});
    }
    for (auto& [value, row] : rows) {
      program_.add_term(row, is(x, value), -1);
      program_.add(std::move(row));
    }
  }

  bool afford_columns(std::size_t count) {
    if (std::cmp_greater(count, kMostFreeColumns - free_columns_)) return false;
    free_columns_ += static_cast<std::int64_t>(count);
    return true;
  }

  /// A unit of flow from the root to the terminal.
  void add_flow(const Sketch::Paths& paths) {
    std::size_t edges = 0;
    for (const std::vector<Diagram::Edge>& layer : paths.diagram.layers) edges += layer.size();
    if (!afford_columns(edges)) return;
    std::vector<Row> balances(paths.diagram.nodes, {{}, 0, 0});
    balances.front().shift_sides(1);
    for (std::size_t i = 0; i < paths.list.size(); ++i) {
      std::vector<std::pair<lp::ColumnId, Value>> choices;
      for (const auto& [from, label, to] : paths.diagram.layers[i]) {
        choices.emplace_back(program_.add_free_column(), label);
        balances[from].entries.push_back({choices.back().first, 1});
        balances[to].entries.push_back({choices.back().first, -1});
      }
      tie_to_choices(paths.list[i], choices);
    }
    balances.pop_back();
    for (Row& row : balances) program_.add(std::move(row));
  }

  /// If the first of two columns decides the second, that is a sum over the values of the first.
  bool add_function(const Sketch::Table& table, std::size_t key) {
    std::map<Value, Value> images;
    for (std::size_t first = 0; first < table.cells.size(); first += 2) {
      const Value image = table.cells[first + 1 - key];
      if (images.try_emplace(table.cells[first + key], image).first->second != image) return false;
    }
    if (!spell_out(table.list[key])) return false;
    Row row{{}, 0, 0};
    program_.add_term(row, table.list[1 - key], -1);
    for (const auto& [value, image] : images)
      program_.add_term(row, is(table.list[key], value), image);
    program_.add(std::move(row));
    return true;
  }

  /// A column for each tuple is exact on trees. A larger binary table gets the support rows, which
  /// are its clauses.
  void add_table(const Sketch::Table& table) {
    const std::size_t arity = table.list.size();
    const std::size_t tuples = table.cells.size() / arity;
    if (arity == 2 && (add_function(table, 0) || add_function(table, 1))) return;
    if ((arity == 2 && tuples > kMostTuplesOfPair) || !afford_columns(tuples)) {
      for (std::size_t column = 0; arity == 2 && column < arity; ++column)
        spell_out(table.list[column]);
      return;
    }
    Row one{{}, 1, 1};
    for (std::size_t tuple = 0; tuple < tuples; ++tuple)
      one.entries.push_back({program_.add_free_column(), 1});
    for (std::size_t column = 0; column < arity; ++column) {
      std::vector<std::pair<lp::ColumnId, Value>> choices;
      for (std::size_t tuple = 0; tuple < tuples; ++tuple)
        choices.emplace_back(one.entries[tuple].column, table.cells[tuple * arity + column]);
      tie_to_choices(table.list[column], choices);
    }
    program_.add(std::move(one));
  }

  Engine& engine_;
  const Sketch& sketch_;
  lp::Program program_;
  std::set<std::uint32_t> spelt_;           // Variables with a column for each value, by key.
  std::map<std::uint32_t, int> bounds_of_;  // How many of its bounds have columns.
  lp::ColumnId linked_ = 0;                 // The columns before this are tied to their integers.
  std::int64_t free_columns_ = 0;
};

}  // namespace

std::optional<lp::Program> linearize(Engine& engine, const Sketch& sketch, const IntView& cost) {
  lp::Program program = Linearizer(engine, sketch, cost).run();
  engine.spend(20 * program.entries());
  // A subgraph has no rows until it is cut.
  if (program.rows().size() == 1 && sketch.connections.empty()) return std::nullopt;
  return program;
}

}  // namespace lazuli::guides

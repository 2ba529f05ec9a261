// Many small things become a few large ones: exclusions become cliques, and rows of tables get
// stars.
#include <algorithm>
#include <map>

#include "encodings/presolve/cliques.hpp"
#include "encodings/reduce/reduction.hpp"

namespace lazuli::reduce {
namespace {

constexpr std::size_t kLongestMergedRow = 12;
constexpr std::size_t kSmallestClique = 4;
constexpr std::size_t kMostCompressedCells = 400'000;

/// Twice the variable, plus one if it is negated.
using Vertices = std::vector<std::size_t>;

/// The flags of a binary clause, negated.
Vertices excluded_by_clause(Reduction& reduction, model::Expr clause) {
  const model::ExpressionPool& pool = reduction.pool;
  const model::Op op = pool.op(clause);
  if ((op != model::Op::Or && op != model::Op::Imp) || pool.operands(clause).size() != 2) return {};
  Vertices vertices;
  for (model::Expr operand : pool.operands(clause)) {
    const bool is_not = pool.op(operand) == model::Op::Not;
    if (is_not) operand = pool.operands(operand)[0];
    if (!reduction.is_flag(operand)) return {};
    const bool is_premise = op == model::Op::Imp && vertices.empty();
    vertices.push_back(2 * pool.variable_index(operand) + (is_not == is_premise ? 1 : 0));
  }
  return vertices[0] / 2 == vertices[1] / 2 ? Vertices() : vertices;
}

/// The literals of a row that says that at most one of them holds.
Vertices excluded_by_row(Reduction& reduction, const presolve::LinearStatement& row) {
  if (row.is_equation || row.form.terms.size() > kLongestMergedRow) return {};
  Vertices vertices;
  Value capacity = -row.form.constant;
  for (const auto& [expr, weight] : row.form.terms) {
    if (std::abs(weight) != 1 || !reduction.is_flag(expr)) return {};
    vertices.push_back(2 * reduction.pool.variable_index(expr) + (weight < 0 ? 1 : 0));
    capacity += weight < 0 ? 1 : 0;
  }
  return capacity == 1 ? vertices : Vertices();
}

model::Sum at_most_one(model::ExpressionPool& pool, const Vertices& vertices) {
  model::Sum sum;
  Value capacity = 1;
  for (const std::size_t vertex : vertices) {
    sum.list.push_back(pool.variable(vertex / 2));
    sum.coefficients.push_back(pool.constant(vertex % 2 == 0 ? 1 : -1));
    capacity -= static_cast<Value>(vertex % 2);
  }
  sum.condition = {model::Relation::Le, pool.constant(capacity)};
  return sum;
}

using Rows = std::vector<std::vector<Value>>;

/// Rows that differ only in this column, and have all of its domain there, become one.
void put_stars(Rows& rows, std::size_t column, const Domain& domain) {
  for (std::vector<Value>& row : rows) std::swap(row[column], row.back());
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  Rows merged;
  for (auto first = rows.begin(), end = first; first != rows.end(); first = end) {
    Value covered = 0;
    for (; end != rows.end() && std::equal(first->begin(), first->end() - 1, end->begin()); ++end)
      covered += end->back() != model::kStar && domain.contains(end->back()) ? 1 : 0;
    if (covered == domain.size()) first->back() = model::kStar;
    std::move(first, covered == domain.size() ? first + 1 : end, std::back_inserter(merged));
  }
  rows = std::move(merged);
  for (std::vector<Value>& row : rows) std::swap(row[column], row.back());
}

/// Null unless it halves the rows.
std::shared_ptr<const std::vector<Value>> compressed(const std::vector<Value>& cells,
                                                     const std::vector<Domain>& domains) {
  Rows rows;
  for (auto first = cells.begin(); first != cells.end(); first += std::ssize(domains))
    rows.emplace_back(first, first + std::ssize(domains));
  for (std::size_t column = domains.size(); column-- > 0;) put_stars(rows, column, domains[column]);
  if (2 * rows.size() * domains.size() > cells.size()) return nullptr;
  auto result = std::make_shared<std::vector<Value>>();
  for (const std::vector<Value>& row : rows) result->insert(result->end(), row.begin(), row.end());
  return result;
}

}  // namespace

std::int64_t merge_cliques(Reduction& reduction) {
  std::vector<model::Constraint>& constraints = reduction.model.constraints;
  std::vector<presolve::Edge> edges;
  std::vector<std::size_t> origins;                     // By edge.
  std::vector<std::size_t> counts(constraints.size());  // Of edges.
  const auto add = [&](const Vertices& vertices, std::size_t origin) {
    reduction.stop.poll();
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j, ++counts[origin])
        edges.push_back({vertices[j], vertices[i]});
    }
    origins.resize(edges.size(), origin);
  };
  for (const presolve::LinearStatement& row : reduction.statements())
    add(excluded_by_row(reduction, row), *row.origin);
  for (std::size_t index = 0; index < constraints.size(); ++index) {
    const auto* intension = std::get_if<model::Intension>(&constraints[index].data);
    if (intension != nullptr && !constraints[index].implied)
      add(excluded_by_clause(reduction, intension->predicate), index);
  }
  std::int64_t merged = 0;
  for (const presolve::Clique& clique :
       presolve::cover_by_cliques(edges, kSmallestClique, [&] { reduction.stop.poll(); })) {
    std::map<std::size_t, std::size_t> inside;
    for (const std::size_t edge : clique.edges) ++inside[origins[edge]];
    std::erase_if(inside, [&](const auto& entry) { return entry.second != counts[entry.first]; });
    if (inside.size() < clique.vertices.size()) continue;
    for (const auto& entry : inside) {
      reduction.drop(entry.first);
      counts[entry.first] = 0;
    }
    reduction.model.add(at_most_one(reduction.pool, clique.vertices),
                        constraints[inside.begin()->first].source);
    ++merged;
  }
  reduction.commit();
  return merged;
}

std::int64_t compress_tables(Reduction& reduction) {
  struct Result {
    std::shared_ptr<const std::vector<Value>> before;
    std::vector<Domain> domains;
    std::shared_ptr<const std::vector<Value>> after;
  };
  Result last;  // The tables of a group follow each other.
  std::size_t spent = 0;
  std::int64_t count = 0;
  for (model::Constraint& constraint : reduction.model.constraints) {
    auto* table = std::get_if<model::Table>(&constraint.data);
    const auto is_variable = [&](model::Expr expr) { return reduction.pool.is_variable(expr); };
    if (table == nullptr || table->list.size() < 3 || table->cells->empty() ||
        !std::ranges::all_of(table->list, is_variable))
      continue;
    reduction.stop.poll();
    std::vector<Domain> domains;
    for (const model::Expr expr : table->list) domains.push_back(reduction.domain_of(expr));
    if (last.before != table->cells || last.domains != domains) {
      if (spent + table->cells->size() > kMostCompressedCells) continue;
      spent += table->cells->size();
      last = {table->cells, domains, compressed(*table->cells, domains)};
    }
    if (last.after) table->cells = last.after;
    count += last.after ? 1 : 0;
  }
  return count;
}

}  // namespace lazuli::reduce

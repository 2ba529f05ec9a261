#include "tests/support/cnf/rup_checker.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <sstream>
#include <utility>
#include <vector>

namespace lazuli::test {
namespace {

using Clause = std::vector<std::int32_t>;
/// By variable: 1 for true, -1 for false, 0 for neither.
using Signs = std::vector<int>;

int sign(std::int32_t literal) { return literal > 0 ? 1 : -1; }
int truth(const Signs& signs, std::int32_t literal) {
  return signs[std::abs(literal)] * sign(literal);
}

Clause normalised(Clause clause) {
  std::sort(clause.begin(), clause.end());
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  return clause;
}

class Database {
 public:
  explicit Database(std::int32_t variables) : fixed_(variables + 1) {}

  void add(Clause clause) {
    clauses_.push_back(std::move(clause));
    refuted_ = refuted_ || propagates_to_conflict(fixed_);
  }

  bool remove(const Clause& clause) {
    const auto found = std::find(clauses_.begin(), clauses_.end(), clause);
    if (found == clauses_.end()) return false;
    clauses_.erase(found);
    return true;
  }

  [[nodiscard]] bool implies(const Clause& clause) const {
    Signs signs = fixed_;
    for (const std::int32_t literal : clause) {
      if (truth(signs, literal) > 0) return true;
      signs[std::abs(literal)] = -sign(literal);
    }
    return refuted_ || propagates_to_conflict(signs);
  }

 private:
  bool propagates_to_conflict(Signs& signs) const {
    for (bool changed = true; std::exchange(changed, false);) {
      for (const Clause& clause : clauses_) {
        const auto not_false = [&](std::int32_t literal) { return truth(signs, literal) >= 0; };
        const auto first = std::find_if(clause.begin(), clause.end(), not_false);
        if (first == clause.end()) return true;
        if (truth(signs, *first) > 0 || std::any_of(first + 1, clause.end(), not_false)) continue;
        signs[std::abs(*first)] = sign(*first);
        changed = true;
      }
    }
    return false;
  }

  std::vector<Clause> clauses_;
  Signs fixed_;
  bool refuted_ = false;
};

std::optional<Clause> parse_clause(const std::string& text, std::int32_t variables) {
  std::istringstream words(text);
  Clause clause;
  for (std::int32_t literal = 0; words >> literal && std::abs(literal) <= variables;) {
    if (literal == 0) return normalised(clause);
    clause.push_back(literal);
  }
  return std::nullopt;
}

}  // namespace

std::string refutation_fault(const model::Cnf& cnf, const std::string& proof) {
  Database database(cnf.variables);
  for (auto begin = cnf.literals.begin(); begin != cnf.literals.end();) {
    const auto end = std::find(begin, cnf.literals.end(), 0);
    database.add(normalised({begin, end}));
    begin = end + 1;
  }
  std::istringstream lines(proof);
  for (std::string line; std::getline(lines, line);) {
    const bool deletion = line.starts_with("d ");
    const std::optional<Clause> clause = parse_clause(line.substr(deletion ? 2 : 0), cnf.variables);
    if (!clause) return "malformed: " + line;
    if (deletion) {
      if (!database.remove(*clause)) return "not present: " + line;
      continue;
    }
    if (!database.implies(*clause)) return "not implied: " + line;
    if (clause->empty()) return "";
    database.add(*clause);
  }
  return "no empty clause";
}

}  // namespace lazuli::test

#include "lcg/strategy/known_solution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "lcg/search/search.hpp"

namespace lazuli {
namespace {

std::string describe(const Domains& domains, Atom atom) {
  if (atom.is_boolean()) atom = domains.meaning(atom.lit());
  if (atom.is_boolean()) {
    if (atom.lit().var() == 0) return atom.lit() == kTrue ? "true" : "false";
    return fmt::format("{}b{}", atom.lit().negated() ? "not " : "", atom.lit().var());
  }
  const IntVar var = atom.var();
  if (var.is_twin()) return fmt::format("i{} <= {}", var.index(), -atom.value());
  const char* relation = atom.kind() == Atom::Kind::Equal ? "==" : "!=";
  return fmt::format("i{} {} {}", var.index(), atom.is_bound() ? ">=" : relation, atom.value());
}

}  // namespace

KnownSolution::KnownSolution(const Problem& problem, const Request& request, Engine& engine,
                             Purpose purpose) {
  try {
    costs_ = problem.certify(*request.known_solution);
  } catch (const InternalError& error) {
    throw InputError(fmt::format("the known solution is no solution: {}", error.what()));
  }
  for (Value& cost : costs_) cost = problem.maximize ? -cost : cost;
  complete(problem, request, engine.stop(), purpose);
  engine_ = &engine;
  engine.set_auditor(this);
}

void KnownSolution::record(const IntView& x, Value value) {
  if (x.is_boolean()) {
    booleans_[x.lit().var()] =
        (value > x.offset()) != x.lit().negated() ? Truth::True : Truth::False;
  } else {
    const Value base = (value - x.offset()) / x.scale();
    integers_[x.var().index()] = x.var().is_twin() ? -base : base;
  }
}

void KnownSolution::complete(const Problem& problem, const Request& request, const StopToken& stop,
                             Purpose purpose) {
  Engine second(stop);
  // The other purposes add to the engine only after the lowering.
  const Instance instance =
      problem.build(second, purpose == Purpose::Parts ? purpose : Purpose::Search);
  booleans_.resize(second.trail().variables());
  integers_.resize(second.domains().variables());
  std::vector<bool> is_plain;
  for (BoolVar var = 0; var < booleans_.size(); ++var)
    is_plain.push_back(second.domains().meaning(Lit::of(var)).is_boolean());
  std::vector<Atom> fixings;
  for (std::size_t i = 0; i < instance.variables.size(); ++i) {
    const Value value = (*request.known_solution)[i];
    record(instance.variables[i], value);
    fixings.push_back(instance.variables[i] == value);
  }
  for (std::size_t level = 0; level < instance.costs.size(); ++level) {
    fixings.push_back(instance.costs[level] <= costs_[level]);
  }
  booleans_[0] = Truth::True;

  // The declared variables alone may already show which propagator is at fault.
  engine_ = &second;
  second.set_auditor(this);
  Search search(second, request.options);
  if (search.solve(fixings) != Search::Result::Solved) {
    throw InternalError("the lowered problem excludes the known solution");
  }
  for (BoolVar var = 0; var < booleans_.size(); ++var) {
    // The literal of an atom may be reclaimed, and come back with another meaning.
    booleans_[var] = is_plain[var] ? second.trail().value(Lit::of(var)) : Truth::Unknown;
  }
  for (std::uint32_t index = 0; index < integers_.size(); ++index) {
    integers_[index] = second.domains().lb({2 * index});
  }
}

Truth KnownSolution::truth(Atom atom) const {
  if (atom.is_boolean()) atom = engine_->domains().meaning(atom.lit());
  bool holds = false;
  if (atom.is_boolean()) {
    const Lit lit = atom.lit();
    if (lit.var() >= booleans_.size() || booleans_[lit.var()] == Truth::Unknown) {
      return Truth::Unknown;
    }
    holds = (booleans_[lit.var()] == Truth::True) != lit.negated();
  } else {
    if (atom.var().index() >= integers_.size()) return Truth::Unknown;
    const std::optional<Value> known = integers_[atom.var().index()];
    if (!known) return Truth::Unknown;
    const Value value = atom.var().is_twin() ? -*known : *known;
    holds = atom.is_bound() ? value >= atom.value()
                            : (value == atom.value()) == (atom.kind() == Atom::Kind::Equal);
  }
  return holds ? Truth::True : Truth::False;
}

void KnownSolution::audit(std::string_view source, std::span<const Atom> premises,
                          Atom conclusion) {
  if (truth(conclusion) != Truth::False) return;
  const auto holds = [this](Atom atom) { return truth(atom) == Truth::True; };
  if (!std::all_of(premises.begin(), premises.end(), holds)) return;
  std::string reason;
  for (const Atom atom : premises) reason += describe(engine_->domains(), atom) + ", ";
  throw InternalError(fmt::format("{} excludes the known solution: {}so {}", source, reason,
                                  describe(engine_->domains(), conclusion)));
}

void KnownSolution::on_bound(const std::vector<Value>& costs) {
  if (costs <= costs_) engine_->set_auditor(nullptr);
}

}  // namespace lazuli

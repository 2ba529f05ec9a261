#include "encodings/clausal/cadical.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "encodings/clausal/cadical_setup.hpp"

namespace lazuli::clausal {

struct Cadical::Library : CaDiCaL::Terminator, CaDiCaL::Learner {
  Library(const StopToken& token, int size) : stop(token), kept_size(size) {}

  bool terminate() override { return stop.requested(); }
  bool learning(int size) override {
    ++conflicts;
    return size <= kept_size;
  }
  void learn(int literal) override { learnt.push_back(literal); }

  const StopToken& stop;
  int kept_size;
  std::int64_t conflicts = 0;
  std::vector<std::int32_t> learnt;
  CaDiCaL::Solver solver;
};

Cadical::Cadical(const StopToken& stop, std::uint64_t seed, int kept_size)
    : library_(std::make_unique<Library>(stop, kept_size)) {
  CaDiCaL::Solver& solver = library_->solver;
  configure(solver, seed);
  solver.set("phase", 0);
  solver.set("lucky", 0);  // It would try them at each turn.
  solver.connect_terminator(library_.get());
  solver.connect_learner(library_.get());
}

Cadical::~Cadical() = default;

void Cadical::add(const model::Cnf& cnf) {
  library_->solver.reserve(cnf.variables);
  for (const std::int32_t literal : cnf.literals) {
    library_->solver.add(literal);
    if (literal == 0) library_->stop.poll();
  }
  literals_ += std::ssize(cnf.literals);
  work_ += 15 * std::ssize(cnf.literals);
}

void Cadical::prefer(Lit lit) { library_->solver.phase(lit.to_dimacs()); }

Status Cadical::solve(std::int64_t ticks) {
  const auto per_conflict = static_cast<std::int64_t>(1000 + 10 * std::sqrt(literals_));
  const std::int64_t before = conflicts();
  library_->solver.limit(
      "conflicts", static_cast<int>(std::clamp<std::int64_t>(ticks / per_conflict, 200, 1 << 30)));
  const Status status = status_after_solving(library_->solver);
  work_ += per_conflict * (1 + conflicts() - before) + literals_ / 8;
  if (status == Status::Unknown) library_->stop.poll();
  return status;
}

bool Cadical::is_true(Lit lit) const {
  return (library_->solver.val(static_cast<int>(lit.var())) > 0) != lit.negated();
}

std::vector<std::int32_t> Cadical::take_learnt() { return std::exchange(library_->learnt, {}); }
std::int64_t Cadical::conflicts() const { return library_->conflicts; }

}  // namespace lazuli::clausal

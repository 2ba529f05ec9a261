// Cliques of or(end_i + t_ij <= start_j, end_j + t_ji <= start_i) become a machine. A task's length
// takes in its shortest transition, and tasks with the same transitions form a family.
#include <algorithm>
#include <array>
#include <map>

#include "encodings/presolve/cliques.hpp"
#include "encodings/presolve/finders.hpp"
#include "encodings/presolve/task_ends.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::presolve {
namespace {

constexpr std::size_t kLeastMachineTasks = 4;

class TransitionFinder {
  using Matrix = std::vector<std::vector<Value>>;

 public:
  explicit TransitionFinder(Rewrite& rewrite) : rewrite_(rewrite), reader_(rewrite) {}

  void run() {
    rewrite_.each<model::Intension>([&](std::size_t index, const model::Intension& intension) {
      try {
        read_choice(index, intension.predicate);
      } catch (const UnsupportedError&) {
        return;  // The constraint stays as it is.
      }
    });
    std::vector<Clique> cliques =
        cover_by_cliques(edges_, kLeastMachineTasks, [&] { rewrite_.poll(); });
    sort_stably(cliques, std::greater(),
                [](const Clique& clique) { return clique.vertices.size(); });
    std::vector<bool> taken(edges_.size());
    for (const Clique& clique : cliques) {
      if (std::ranges::any_of(clique.edges, [&](std::size_t edge) { return taken[edge]; }) ||
          !replace(clique))
        continue;
      for (const std::size_t edge : clique.edges) taken[edge] = true;
    }
  }

 private:
  /// A start, and the variable part of its length if it has one.
  using Task = std::pair<model::Expr, std::optional<model::Expr>>;
  struct Choice {
    std::size_t constraint;
    std::array<Value, 2> gaps;  // From the edge's first task to its second, and back.
  };

  /// A form that is at most 0 just where the ordering holds.
  std::optional<LinearForm> excess(model::Expr ordering) {
    using enum model::Op;
    const model::Op op = rewrite_.pool().op(ordering);
    if (op < Lt || op > Gt) return std::nullopt;
    const std::span<const model::Expr> sides = rewrite_.pool().operands(ordering);
    const Value sign = op == Lt || op == Le ? 1 : -1;
    std::optional<LinearForm> form = reader_.read({{sides[0], sign}, {sides[1], -sign}});
    if (!form || form->terms.size() < 2 || form->terms.size() > 3) return std::nullopt;
    form->constant += op == Lt || op == Gt ? 1 : 0;
    return form;
  }

  void read_choice(std::size_t index, model::Expr predicate) {
    const std::span<const model::Expr> ways = rewrite_.pool().operands(predicate);
    if (rewrite_.pool().op(predicate) != model::Op::Or || ways.size() != 2) return;
    std::array<LinearForm, 2> forms;
    std::array<model::Expr, 2> later;
    for (const int way : {0, 1}) {
      const std::optional<LinearForm> form = excess(rewrite_.pool().operands(predicate)[way]);
      if (!form) return;
      forms[way] = *form;
      const auto head = std::ranges::find(forms[way].terms, -1, &LinearForm::Term::weight);
      if (head == forms[way].terms.end()) return;
      later[way] = head->expr;
      forms[way].terms.erase(head);
    }
    std::array<std::size_t, 2> vertices{};
    for (const int way : {0, 1}) {
      const std::optional<Task> task = task_of(forms[way], later[1 - way]);
      if (!task || later[0] == later[1]) return;
      const auto [entry, is_new] = vertices_.try_emplace(*task, tasks_.size());
      if (is_new) tasks_.push_back(*task);
      vertices[way] = entry->second;
    }
    edges_.push_back({vertices[0], vertices[1]});
    choices_.push_back({index, {forms[0].constant, forms[1].constant}});
  }

  /// Rewrites `tail` as the start, perhaps a duration, and a constant.
  std::optional<Task> task_of(LinearForm& tail, model::Expr start) {
    const auto own = [&] { return std::ranges::find(tail.terms, LinearForm::Term{start, 1}); };
    if (own() == tail.terms.end()) {
      if (!ends_) ends_.emplace(rewrite_, LinearReader(rewrite_).statements());
      tail = ends_->in_starts(tail);
    }
    if (own() == tail.terms.end() || tail.terms.size() > 2 || rewrite_.domain(start) == nullptr)
      return std::nullopt;
    tail.terms.erase(own());
    if (tail.terms.empty())
      return tail.constant > 0 ? std::optional(Task(start, std::nullopt)) : std::nullopt;
    const Domain* duration = rewrite_.domain(tail.terms[0].expr);
    if (tail.terms[0].weight != 1 || duration == nullptr || duration->min() < 0 ||
        tail.constant < 0)
      return std::nullopt;
    return Task(start, tail.terms[0].expr);
  }

  /// Returns false for equal distances, which inter-distance does better with.
  bool replace(const Clique& clique) {
    const std::size_t size = clique.vertices.size();
    const auto place = [&](std::size_t vertex) {
      return std::ranges::lower_bound(clique.vertices, vertex) - clique.vertices.begin();
    };
    Matrix gaps(size, std::vector<Value>(size, kMaxValue));
    std::vector<std::size_t> parts;
    for (const std::size_t edge : clique.edges) {
      const auto [i, j] = std::pair(place(edges_[edge].from), place(edges_[edge].to));
      if (gaps[i][j] != kMaxValue) continue;
      gaps[i][j] = choices_[edge].gaps[0];
      gaps[j][i] = choices_[edge].gaps[1];
      parts.push_back(choices_[edge].constraint);
    }
    model::ExpressionPool& pool = rewrite_.pool();
    model::UnaryResource machine;
    bool is_uniform = true;
    for (std::size_t i = 0; i < size; ++i) {
      const auto& [start, duration] = tasks_[clique.vertices[i]];
      const Value least = std::ranges::min(gaps[i]);
      gaps[i][i] = least;
      for (Value& gap : gaps[i]) gap -= least;
      machine.tasks.origins.push_back(start);
      machine.tasks.lengths.push_back(
          duration ? pool.apply(model::Op::Add, {*duration, pool.constant(least)})
                   : pool.constant(least));
      is_uniform = is_uniform && std::ranges::max(gaps[i]) == 0 &&
                   machine.tasks.lengths[i] == machine.tasks.lengths[0];
    }
    if (is_uniform) return false;
    find_families(gaps, machine);
    rewrite_.replace(parts, std::move(machine));
    return true;
  }

  /// Being interchangeable in this way is an equivalence, so one member speaks for a family.
  static void find_families(const Matrix& times, model::UnaryResource& machine) {
    std::vector<std::size_t> founders;
    for (std::size_t i = 0; i < times.size(); ++i) {
      const auto is_alike = [&](std::size_t k) {
        for (std::size_t j = 0; j < times.size(); ++j) {
          if (j != i && j != k && (times[i][j] != times[k][j] || times[j][i] != times[j][k]))
            return false;
        }
        return times[i][k] == times[k][i];
      };
      machine.families.push_back(
          static_cast<std::uint32_t>(std::ranges::find_if(founders, is_alike) - founders.begin()));
      if (machine.families.back() == founders.size()) founders.push_back(i);
    }
    machine.transitions.assign(founders.size(), std::vector<Value>(founders.size()));
    for (std::size_t i = 0; i < times.size(); ++i) {
      for (std::size_t j = 0; j < times.size(); ++j) {
        if (i != j) machine.transitions[machine.families[i]][machine.families[j]] = times[i][j];
      }
    }
  }

  Rewrite& rewrite_;
  LinearReader reader_;
  std::optional<TaskEnds> ends_;
  std::map<Task, std::size_t> vertices_;
  std::vector<Task> tasks_;
  std::vector<Edge> edges_;
  std::vector<Choice> choices_;
};

}  // namespace

void find_transitions(Rewrite& rewrite) { TransitionFinder(rewrite).run(); }

}  // namespace lazuli::presolve

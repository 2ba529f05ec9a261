#include "encodings/schedule/cliques.hpp"

#include <bitset>
#include <map>
#include <numeric>
#include <tuple>

#include "lcg/base/sort.hpp"

namespace lazuli::schedule {
namespace {

constexpr std::size_t kMostCliqueTasks = 500;
constexpr std::size_t kMostCliques = 5;
using TaskSet = std::bitset<kMostCliqueTasks>;

class CliqueFinder {
 public:
  explicit CliqueFinder(const Engine& engine) : engine_(engine) {}

  bool add(const Resources::Shared& resource) {
    std::vector<std::pair<std::size_t, Value>> users;
    for (const auto& [start, duration, demand, end] : resource.tasks) {
      if (engine_.lb(duration) <= 0 || start.is_boolean() || end.is_boolean() ||
          start.scale() != 1 || end.scale() != 1)
        continue;
      const auto [entry, is_new] = index_.try_emplace(
          {start.var().code, start.offset(), end.var().code, end.offset()}, tasks_.size());
      if (is_new) tasks_.push_back({start, duration, end});
      if (tasks_.size() > kMostCliqueTasks) return false;
      users.emplace_back(entry->second, engine_.lb(demand));
    }
    clashes_.resize(tasks_.size());
    for (const auto& [i, first] : users) {
      for (const auto& [j, second] : users) {
        if (i != j && first + second > engine_.ub(resource.capacity)) clashes_[i].set(j);
      }
    }
    return true;
  }

  std::vector<std::vector<Activity>> run(const std::vector<Difference>& differences) {
    const std::vector<TaskSet> by_demands = clashes_;
    add_chains(differences);
    std::vector<std::size_t> by_length(tasks_.size());
    std::iota(by_length.begin(), by_length.end(), 0);
    sort_stably(by_length, std::greater(), [&](std::size_t i) { return length(i); });

    std::vector<std::pair<Wide, TaskSet>> found;
    for (const std::size_t seed : by_length) {
      TaskSet clique = TaskSet().set(seed);
      TaskSet candidates = clashes_[seed];
      Wide total = length(seed);
      std::size_t demand_clashes = 0;
      for (const std::size_t i : by_length) {
        if (!candidates[i]) continue;
        demand_clashes += (by_demands[i] & clique).count();
        clique.set(i);
        candidates &= clashes_[i];
        total += length(i);
      }
      // The lags alone say all there is to say of a chain.
      if (demand_clashes >= clique.count()) found.emplace_back(total, clique);
    }
    sort_stably(found, std::greater(), [](const auto& entry) { return entry.first; });

    std::vector<std::vector<Activity>> cliques;
    TaskSet covered;
    for (const auto& [total, clique] : found) {
      if (cliques.size() == kMostCliques || 3 * (clique & ~covered).count() < clique.count())
        continue;
      covered |= clique;
      cliques.emplace_back();
      for (std::size_t i = 0; i < tasks_.size(); ++i) {
        if (clique[i]) cliques.back().push_back(tasks_[i]);
      }
    }
    return cliques;
  }

 private:
  [[nodiscard]] Value length(std::size_t i) const { return engine_.lb(tasks_[i].duration); }

  void add_chains(const std::vector<Difference>& differences) {
    std::multimap<std::uint32_t, std::size_t> by_start;
    std::multimap<std::uint32_t, std::size_t> by_end;
    for (std::size_t i = 0; i < tasks_.size(); ++i) {
      by_start.emplace(tasks_[i].start.var().code, i);
      by_end.emplace(tasks_[i].end.var().code, i);
    }
    std::vector<TaskSet> later(tasks_.size());
    for (const Difference& lag : differences) {
      if (!engine_.is_true(lag.condition) || lag.delay) continue;
      for (const auto& [before, after] :
           {std::pair(lag.before, lag.after), std::pair(-lag.after, -lag.before)}) {
        for (auto [a, a_end] = by_end.equal_range(before.code); a != a_end; ++a) {
          for (auto [b, b_end] = by_start.equal_range(after.code); b != b_end; ++b) {
            if (tasks_[a->second].end.offset() - tasks_[b->second].start.offset() <= lag.gap)
              later[a->second].set(b->second);
          }
        }
      }
    }
    for (std::size_t via = 0; via < later.size(); ++via) {
      for (TaskSet& set : later) {
        if (set[via]) set |= later[via];
      }
    }
    for (std::size_t i = 0; i < later.size(); ++i) {
      for (std::size_t j = 0; j < later.size(); ++j) {
        if (i != j && (later[i][j] || later[j][i])) clashes_[i].set(j);
      }
    }
  }

  const Engine& engine_;
  std::vector<Activity> tasks_;
  std::map<std::tuple<std::uint32_t, Value, std::uint32_t, Value>, std::size_t> index_;
  std::vector<TaskSet> clashes_;
};

}  // namespace

std::vector<std::vector<Activity>> disjunctive_cliques(
    const Engine& engine, const std::vector<Resources::Shared>& resources,
    const std::vector<Difference>& differences) {
  CliqueFinder finder(engine);
  for (const Resources::Shared& resource : resources) {
    if (!finder.add(resource)) return {};
  }
  return finder.run(differences);
}

}  // namespace lazuli::schedule

#include "lcg/strategy/team/team.hpp"

#include <algorithm>
#include <string>
#include <system_error>
#include <thread>
#include <utility>

namespace lazuli {
namespace {

constexpr std::int64_t kTurnsInWork = 16;
constexpr std::int64_t kLongestTurnAlone = 8'000'000;
/// News from other threads is heard between turns.
constexpr std::int64_t kLongestTurnInCompany = 2'000'000;

template <class Row>
Row& row_named(std::vector<Row>& rows, const std::string& name) {
  const auto row = std::ranges::find(rows, name, &Row::name);
  return row != rows.end() ? *row : rows.emplace_back(Row{name});
}

void add_up(Statistics& total, const Statistics& part) {
  for (const auto& [name, value] : part.counters) {
    std::int64_t& sum = row_named(total.counters, name).value;
    sum = name == "booleans" || name == "integers" ? std::max(sum, value) : sum + value;
  }
  for (const PropagatorStatistics& row : part.propagators) {
    using Row = PropagatorStatistics;
    Row& sum = row_named(total.propagators, row.name);
    sum.instances = std::max(sum.instances, row.instances);
    for (const auto field : {&Row::calls, &Row::prunings, &Row::conflicts, &Row::explanations,
                             &Row::reason_atoms, &Row::work}) {
      sum.*field += row.*field;
    }
  }
}

}  // namespace

void Team::add(Seat seat, Maker make, double share, double delay) {
  const std::lock_guard lock(mutex_);
  if (share > 0) places_.push_back({seat, std::move(make), share, delay});
  turn_ended_.notify_all();
}

Team::Place* Team::take_place() {
  std::unique_lock lock(mutex_);
  while (!board_.stop.requested()) {
    Place* next = nullptr;
    for (Place& place : places_) {
      if (!place.is_taken && (next == nullptr || place.clock < next->clock)) next = &place;
    }
    if (next != nullptr) {
      next->is_taken = true;
      ++running_;
      return next;
    }
    if (running_ == 0) break;
    turn_ended_.wait(lock);
  }
  return nullptr;
}

/// Returns whether the worker stays.
bool Team::take_turn(Place& place) const {
  if (!place.worker) place.worker = place.make(place.seat);
  if (!place.worker) return false;
  if (place.worker->promise() > 0) {
    const std::int64_t first = 1 + place.seat.options.first_turn;
    place.worker->run(std::min(first + place.work / kTurnsInWork, longest_turn_));
  }
  const std::int64_t before = std::exchange(place.work, place.worker->work());
  const double deserved = place.share * place.worker->promise();
  if (deserved > 0) {
    place.clock += static_cast<double>(1 + place.work - before) / deserved;
    return true;
  }
  place.legacy = place.worker->statistics();
  place.worker.reset();
  return false;
}

void Team::serve() {
  while (Place* place = take_place()) {
    bool stays = false;
    std::exception_ptr failure;
    try {
      stays = take_turn(*place);
    } catch (const Interrupted&) {
      board_.stop.request();
    } catch (...) {
      failure = std::current_exception();
      board_.stop.request();
    }
    const std::lock_guard lock(mutex_);
    if (!failure_) failure_ = failure;
    place->is_taken = !stays;
    --running_;
    turn_ended_.notify_all();
  }
}

void Team::run(int threads) {
  const bool is_alone = threads == 1 && board_.request.peers == nullptr;
  longest_turn_ = is_alone ? kLongestTurnAlone : kLongestTurnInCompany;
  {
    std::vector<std::jthread> others;
    try {
      while (std::ssize(others) + 1 < threads) others.emplace_back([this] { serve(); });
    } catch (const std::system_error&) {
      // The threads that did start serve all the workers.
    }
    serve();
  }
  if (failure_) std::rethrow_exception(failure_);
}

void Team::abandon() {
  for (Place& place : places_) static_cast<void>(place.worker.release());
}

Statistics Team::statistics() const {
  Statistics total;
  for (const Place& place : places_)
    add_up(total, place.worker ? place.worker->statistics() : place.legacy);
  for (const Place& place : places_) {
    const std::int64_t work = place.worker ? place.worker->work() : place.work;
    if (work > 0) row_named(total.counters, std::string(place.seat.name) + "_work").value += work;
  }
  return total;
}

}  // namespace lazuli

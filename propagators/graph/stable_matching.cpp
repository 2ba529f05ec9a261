// Manlove, O'Malley, Prosser and Unsworth's hospitals and residents (CPAIOR 2007). Two rules leave
// the Gale-Shapley lists, for a hospital of capacity c and an applicant:
//   - if c who are wanted more can do no better than this hospital, the applicant loses it;
//   - if fewer than c of those can still come, the applicant gets it or a better one.
// Each is its own reason. A call looks at the hospitals whose applicants have changed, as far down
// their lists as anyone can still come.
#include "propagators/graph/stable_matching.hpp"

#include <algorithm>
#include <memory>
#include <unordered_map>
#include <utility>

namespace lazuli {
namespace {

class StableMatching final : public Propagator {
 public:
  explicit StableMatching(std::vector<Hospital> hospitals)
      : hospitals_(std::move(hospitals)), is_due_(hospitals_.size(), true) {
    for (std::uint32_t hospital = 0; hospital < hospitals_.size(); ++hospital) {
      const Value length = std::ssize(hospitals_[hospital].applicants);
      due_.push_back(hospital);
      ends_.emplace_back(length);
      firsts_.push_back(static_cast<Tag>(places_.size()));
      for (std::uint32_t place = 0; place < length; ++place) places_.push_back({hospital, place});
    }
  }

  [[nodiscard]] std::string_view name() const override { return "stable_matching"; }
  [[nodiscard]] Priority priority() const override { return Priority::Linear; }

  void attach(Engine& engine) override {
    std::unordered_map<std::uint32_t, Tag> residents;
    for (const Place place : places_) {
      const IntView& choice = hospitals_[place.hospital].applicants[place.place].choice;
      const auto [entry, is_new] = residents.try_emplace(choice.variable_key(), residents.size());
      if (is_new) {
        applications_.emplace_back();
        engine.watch_domain(choice, entry->second);
      }
      applications_[entry->second].push_back(place);
    }
  }

  bool notify(Engine& engine, Tag resident, Value /*step*/) override {
    engine.spend(std::ssize(applications_[resident]));
    for (const auto [hospital, place] : applications_[resident]) {
      if (is_due_[hospital] || place >= *ends_[hospital]) continue;
      is_due_[hospital] = true;
      due_.push_back(hospital);
    }
    return !due_.empty();
  }

  void cancel() override {
    for (const std::uint32_t hospital : due_) is_due_[hospital] = false;
    due_.clear();
  }

  bool propagate(Engine& engine) override {
    const bool is_consistent =
        std::ranges::all_of(due_, [&](std::uint32_t hospital) { return filter(engine, hospital); });
    cancel();
    return is_consistent;
  }

  void explain(Explanation& why, Tag tag, Atom /*atom*/) override {
    const auto [hospital, place] = places_[tag / 2];
    const bool is_full = tag % 2 == 0;
    const Value capacity = hospitals_[hospital].capacity;
    Value wanted = is_full ? capacity : place - (capacity - 1);
    for (const auto& [choice, rank] : std::span(hospitals_[hospital].applicants).first(place)) {
      const Atom atom = is_full ? choice >= rank : choice != rank;
      if (wanted <= 0 || !why.is_true(atom)) continue;
      why.add(atom);
      --wanted;
    }
  }

 private:
  struct Place {
    std::uint32_t hospital;
    std::uint32_t place;
  };

  bool filter(Engine& engine, std::uint32_t hospital) {
    const auto& [applicants, capacity] = hospitals_[hospital];
    const Value end = *ends_[hospital];
    engine.spend(end);
    Value bound_to_come = 0;
    Value able_to_come = 0;
    for (std::uint32_t place = 0; place < end; ++place) {
      const auto& [choice, rank] = applicants[place];
      const Tag tag = 2 * (firsts_[hospital] + place);
      if (bound_to_come >= capacity) {
        if (place < *ends_[hospital]) engine.set(ends_[hospital], place);
        if (!engine.infer(choice != rank, Lazy{tag})) return false;
        continue;
      }
      if (able_to_come < capacity && !engine.infer(choice <= rank, Lazy{tag + 1})) return false;
      bound_to_come += engine.lb(choice) >= rank ? 1 : 0;
      able_to_come += able_to_come < capacity && engine.contains(choice, rank) ? 1 : 0;
    }
    return true;
  }

  std::vector<Hospital> hospitals_;
  std::vector<Trailed> ends_;  // By hospital: the applicants from here on have lost it.
  std::vector<Tag> firsts_;    // By hospital, into places_.
  std::vector<Place> places_;
  std::vector<std::vector<Place>> applications_;  // By resident.
  std::vector<std::uint32_t> due_;
  std::vector<bool> is_due_;
};

}  // namespace

void post_stable_matching(Engine& engine, std::vector<Hospital> hospitals) {
  engine.post(std::make_unique<StableMatching>(std::move(hospitals)));
}

}  // namespace lazuli

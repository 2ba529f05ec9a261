// The literals that one integer variable has, sorted by the value that each speaks of.
#pragma once

#include <algorithm>
#include <iterator>
#include <optional>
#include <vector>

#include "lcg/base/integer.hpp"
#include "lcg/sat/literal.hpp"

namespace lazuli {

class LiteralIndex {
 public:
  struct Entry {
    Value value;
    Lit lit;
  };

  [[nodiscard]] bool empty() const { return entries_.empty(); }

  [[nodiscard]] Value size() const { return std::ssize(entries_); }

  [[nodiscard]] std::optional<Lit> find(Value value) const {
    const auto found = first_from(value);
    if (found == entries_.end() || found->value != value) return std::nullopt;
    return found->lit;
  }

  /// Calls `visit` with the literal of each value from `min` to `max`.
  template <class Visit>
  void for_each(Value min, Value max, Visit visit) const {
    for (auto entry = first_from(min); entry != entries_.end() && entry->value <= max; ++entry) {
      visit(entry->lit);
    }
  }

  /// The nearest value from `start` on, upwards or downwards, whose literal passes the test.
  template <class Test>
  [[nodiscard]] std::optional<Value> scan(Value start, bool upwards, Test test) const {
    const auto passes = [&](const Entry& entry) { return test(entry.lit); };
    if (upwards) {
      const auto found = std::find_if(first_from(start), entries_.end(), passes);
      return found == entries_.end() ? std::nullopt : std::optional(found->value);
    }
    const auto found =
        std::find_if(std::make_reverse_iterator(first_from(start + 1)), entries_.rend(), passes);
    return found == entries_.rend() ? std::nullopt : std::optional(found->value);
  }

  void insert(Value value, Lit lit) { entries_.insert(first_from(value), {value, lit}); }

  template <class Predicate>
  void erase_if(Predicate predicate) {
    std::erase_if(entries_, predicate);
  }

 private:
  [[nodiscard]] std::vector<Entry>::const_iterator first_from(Value value) const {
    if (entries_.empty() || value <= entries_.front().value) return entries_.begin();
    if (value > entries_.back().value) return entries_.end();
    // Where no value before it is missing, the place of a value can be computed.
    const Value guess = value - entries_.front().value;
    if (guess < std::ssize(entries_) && entries_[guess].value == value) {
      return entries_.begin() + guess;
    }
    return std::partition_point(entries_.begin(), entries_.end(),
                                [value](const Entry& entry) { return entry.value < value; });
  }

  std::vector<Entry> entries_;
};

}  // namespace lazuli

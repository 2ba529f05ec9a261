// The clauses that workers pass to each other.
#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <mutex>
#include <span>
#include <vector>

#include "lcg/integer/atom.hpp"

namespace lazuli {

/// Clauses one after another, each ended by kFalse. They speak of the variables that all engines
/// have, never of the literals that one has made for them. They hold in every solution that beats
/// the best one at the time.
using ClauseBatch = std::vector<Atom>;

template <class Visit>
void each_clause(const ClauseBatch& batch, Visit visit) {
  for (auto first = batch.begin(), end = first; end != batch.end(); ++end) {
    if (*end != Atom(kFalse)) continue;
    visit(std::span<const Atom>(first, end));
    first = end + 1;
  }
}

/// Any thread may use it. Its memory is bounded: a slow reader misses the oldest clauses.
class ClausePool {
 public:
  struct Reader {
    int id;
    std::uint64_t next = 0;
  };

  Reader new_reader() { return {readers_++}; }
  /// Whether anyone would read what a reader adds.
  [[nodiscard]] bool has_company() const { return readers_ > 1; }
  /// Leaves out most clauses that it has had before.
  void add(const Reader& from, const ClauseBatch& batch);
  /// What the others have added since the last call.
  ClauseBatch take(Reader& reader);

 private:
  struct Entry {
    int from;
    ClauseBatch batch;
  };

  bool is_new(std::span<const Atom> clause);

  std::atomic<int> readers_ = 0;
  std::mutex mutex_;
  std::deque<Entry> entries_;
  std::uint64_t forgotten_ = 0;  // Entries before the first.
  std::size_t atoms_ = 0;
  std::vector<std::uint64_t> hashes_;
};

}  // namespace lazuli

// Clauses of three or more literals, packed one after another in an arena.
#pragma once

#include <algorithm>
#include <cstdint>
#include <new>
#include <span>
#include <vector>

#include "lcg/base/errors.hpp"
#include "lcg/sat/literal.hpp"

namespace lazuli {

/// The offset of a clause in the arena, in words.
using ClauseRef = std::uint32_t;

/// A header, followed in memory by its literals. The first two are the watched ones.
struct Clause {
  static constexpr std::uint32_t kMaxGlue = (1U << 20) - 1;
  /// Clauses up to this glue stay for ever, and up to the next for as long as they are in use.
  static constexpr std::uint32_t kCoreGlue = 2;
  static constexpr std::uint32_t kMiddleGlue = 6;

  std::uint32_t glue : 20;  ///< The fewest decision levels that its literals were seen to span.
  std::uint32_t grace : 2;  ///< How many more reductions it survives without being used.
  std::uint32_t learnt : 1;
  std::uint32_t garbage : 1;
  std::uint32_t vivified : 1;
  std::uint32_t resume;  ///< Where the last search for a literal to watch stopped.
  std::uint32_t size;

  Lit* begin() { return reinterpret_cast<Lit*>(this + 1); }
  Lit* end() { return begin() + size; }
  [[nodiscard]] const Lit* begin() const { return reinterpret_cast<const Lit*>(this + 1); }
  [[nodiscard]] const Lit* end() const { return begin() + size; }

  void mark_used() { grace = glue <= kMiddleGlue ? 2 : 1; }
};

class ClauseArena {
 public:
  ClauseRef add(std::span<const Lit> literals) {
    const std::size_t ref = words_.size();
    if (ref + kHeaderWords + literals.size() >= kMaxWords) {
      throw UnsupportedError("the clauses need more than the supported 16 GB");
    }
    words_.resize(ref + kHeaderWords + literals.size());
    auto* clause = new (&words_[ref]) Clause{};
    clause->resume = 2;
    clause->size = static_cast<std::uint32_t>(literals.size());
    std::copy(literals.begin(), literals.end(), clause->begin());
    return static_cast<ClauseRef>(ref);
  }

  Clause& operator[](ClauseRef ref) { return *reinterpret_cast<Clause*>(&words_[ref]); }
  const Clause& operator[](ClauseRef ref) const {
    return *reinterpret_cast<const Clause*>(&words_[ref]);
  }
  [[nodiscard]] ClauseRef end() const { return static_cast<ClauseRef>(words_.size()); }
  [[nodiscard]] ClauseRef next(ClauseRef ref) const {
    return ref + kHeaderWords + (*this)[ref].size;
  }

  /// Closes the gaps that garbage leaves from `first` on. The clauses there get new references.
  void compact(ClauseRef first) {
    ClauseRef free = first;
    for (ClauseRef ref = first; ref != end();) {
      const ClauseRef after = next(ref);
      if (!(*this)[ref].garbage) {
        if (free != ref) std::copy(words_.data() + ref, words_.data() + after, &words_[free]);
        free += after - ref;
      }
      ref = after;
    }
    words_.resize(free);
  }

 private:
  static constexpr std::uint32_t kHeaderWords = sizeof(Clause) / sizeof(std::uint32_t);
  static constexpr std::size_t kMaxWords = 0xffffffff;

  std::vector<std::uint32_t> words_;
};

}  // namespace lazuli

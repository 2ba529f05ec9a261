// Sets of the rows of a table, as bits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace lazuli {

using RowBits = std::uint64_t;
inline constexpr std::size_t kRowsPerWord = 64;

/// A fixed set of rows. It holds either every word or only those that are not zero, so that its
/// memory follows its size even in a column with as many values as rows.
class RowSet {
 public:
  struct Word {
    std::uint32_t index = 0;
    RowBits bits = 0;
  };

  /// Rows must come in increasing order.
  void add(std::size_t row) {
    const auto index = static_cast<std::uint32_t>(row / kRowsPerWord);
    if (words_.empty() || words_.back().index != index) words_.push_back({index, 0});
    words_.back().bits |= RowBits{1} << (row % kRowsPerWord);
  }

  /// Follows the last add(), with the number of words of the whole table.
  void finish(std::uint32_t table_words) {
    constexpr std::size_t kMostPadding = 4;
    dense_ = words_.size() * kMostPadding >= table_words;
    if (!dense_) return;
    std::vector<Word> all(table_words);
    for (const Word& word : words_) all[word.index] = word;
    words_ = std::move(all);
  }

  [[nodiscard]] bool empty() const { return words_.empty(); }

  /// Shows `test` at least the words whose indices are `wanted`, until it returns true. Adds the
  /// number of words shown to `work`.
  template <class Test>
  bool any_word(std::span<const std::uint32_t> wanted, std::int64_t& work, Test test) const {
    const std::size_t count = dense_ ? wanted.size() : words_.size();
    for (std::size_t i = 0; i < count; ++i) {
      ++work;
      if (test(dense_ ? Word{wanted[i], words_[wanted[i]].bits} : words_[i])) return true;
    }
    return false;
  }

  template <class Visit>
  void for_each_word(std::span<const std::uint32_t> wanted, std::int64_t& work, Visit visit) const {
    any_word(wanted, work, [&](Word word) {
      visit(word);
      return false;
    });
  }

 private:
  std::vector<Word> words_;
  bool dense_ = false;
};

}  // namespace lazuli

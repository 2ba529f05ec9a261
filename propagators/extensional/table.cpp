// The list matches a row of the table. Domain consistent on distinct variables, except that a wide
// gap between the values of a column is only crossed by the bounds.
//
// The method is Compact-Table (Demeulenaere et al., CP 2016): a bitset holds the rows that are
// still possible, and a value stays while one of its rows does. A call costs at most one pass over
// the non-zero words for each value. A reason is a set of lost values that covers the rows of the
// pruned value, and from which none can be left out.
#include "propagators/extensional/table.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <set>
#include <utility>

#include "propagators/extensional/row_set.hpp"
#include "propagators/value_literals.hpp"

namespace lazuli {
namespace {

using Word = RowSet::Word;

/// Reading a word costs this many times less than visiting a variable.
constexpr std::int64_t kWordsPerTick = 4;

/// Rows, and the word in which one of them was last found possible.
struct Support {
  RowSet rows;
  Word residue;
};

/// A value that a column names. A column with stars has one more entry, without rows, for all the
/// values that it does not name.
struct Entry {
  ValueLiteral name;
  std::uint32_t column = 0;
  std::uint32_t position = 0;  // In Column::entries.
  Support support{};
};

struct Column {
  IntView x;
  Support stars;
  std::vector<std::uint32_t> entries;  // Those that are left come first.
  Trailed left;
  Trailed applied;  // What `left` was when the rows were last brought up to date.

  [[nodiscard]] std::span<const std::uint32_t> between(Value first, Value last) const {
    return {entries.begin() + first, entries.begin() + last};
  }
  [[nodiscard]] std::span<const std::uint32_t> lost() const {
    return between(*left, std::ssize(entries));
  }
};

class CompactTable final : public Propagator {
 public:
  explicit CompactTable(std::size_t rows)
      : words_(static_cast<std::uint32_t>(ceil_div(rows, kRowsPerWord))),
        live_(words_),
        live_indices_(words_),
        live_count_(words_),
        mask_(words_),
        uncovered_(words_) {
    std::iota(live_indices_.begin(), live_indices_.end(), 0);
    all_indices_ = live_indices_;
    for (std::size_t row = 0; row < rows; ++row) all_rows_.add(row);
    all_rows_.finish(words_);
    all_rows_.for_each_word(all_indices_, work_, [this](Word word) {
      live_[word.index] = Trailed(static_cast<Value>(word.bits));
    });
  }

  /// `cells` has a star or a value of x for each row.
  void add_column(Engine& engine, const IntView& x, const std::vector<Value>& cells) {
    std::set<Value> distinct(cells.begin(), cells.end());
    const bool has_stars = distinct.erase(kAnyValue) > 0;
    if (distinct.empty()) return;
    const std::vector<Value> values(distinct.begin(), distinct.end());
    const bool names_all = std::ssize(values) >= engine.size_estimate(x) &&
                           std::all_of(values.begin(), values.end(),
                                       [&](Value value) { return engine.contains(x, value); });
    const Lit unnamed = has_stars && !names_all ? engine.new_bool() : kFalse;
    restrict_to(engine, x, values, unnamed);

    Column& column = columns_.emplace_back();
    column.x = x;
    const std::size_t first = entries_.size();
    for (const Value value : values) {
      add_entry({value, engine.literal(x == value)});
      engine.add_clause({~unnamed, ~entries_.back().name.lit});
    }
    if (unnamed != kFalse) add_entry({kAnyValue, unnamed});
    for (std::size_t row = 0; row < cells.size(); ++row) {
      const auto rank = std::lower_bound(values.begin(), values.end(), cells[row]) - values.begin();
      (cells[row] == kAnyValue ? column.stars : entries_[first + rank].support).rows.add(row);
    }
    column.stars.rows.finish(words_);
    for (const std::uint32_t id : column.entries) entries_[id].support.rows.finish(words_);
    column.left = column.applied = Trailed(std::ssize(column.entries));
  }

  [[nodiscard]] std::string_view name() const override { return "table"; }
  [[nodiscard]] Priority priority() const override { return Priority::Linear; }

  void attach(Engine& engine) override {
    coverable_.resize((columns_.size() + 1) * words_);
    for (Tag id = 0; id < entries_.size(); ++id) {
      if (engine.is_false(entries_[id].name.lit)) drop(engine, id);
      engine.watch_true(~entries_[id].name.lit, id);
    }
  }

  bool notify(Engine& engine, Tag id, Value /*step*/) override { return drop(engine, id); }

  bool propagate(Engine& engine) override {
    work_ = 0;
    const bool consistent = update_and_filter(engine);
    engine.spend(std::ssize(columns_) + work_ / kWordsPerTick);
    return consistent;
  }

  void explain(Explanation& why, Tag tag, Atom /*atom*/) override {
    const Column* pruned = tag == kNoRowLeft ? nullptr : &columns_[entries_[tag].column];
    const auto want = [this](Word word) { uncovered_[word.index] |= word.bits; };
    if (pruned == nullptr) {
      all_rows_.for_each_word(all_indices_, work_, want);
    } else {
      entries_[tag].support.rows.for_each_word(all_indices_, work_, want);
      pruned->stars.rows.for_each_word(all_indices_, work_, want);
    }
    wanted_ = all_indices_;
    forget_covered_words();
    order_columns(why, pruned);
    find_coverable_rows(why);
    for (std::size_t rank = 0; rank < order_.size() && !wanted_.empty(); ++rank) {
      cover_rest(why, *order_[rank], coverable_from(rank + 1));
    }
  }

 private:
  static constexpr Tag kNoRowLeft = 0xffffffff;

  void add_entry(ValueLiteral name) {
    std::vector<std::uint32_t>& ids = columns_.back().entries;
    entries_.push_back({name, static_cast<std::uint32_t>(columns_.size() - 1),
                        static_cast<std::uint32_t>(ids.size())});
    ids.push_back(static_cast<std::uint32_t>(entries_.size() - 1));
  }

  /// Moves an entry behind those that are left, and returns false if it was there already.
  bool drop(Engine& engine, std::uint32_t id) {
    Entry& entry = entries_[id];
    Column& column = columns_[entry.column];
    if (entry.position >= *column.left) return false;
    const Value last = *column.left - 1;
    const std::uint32_t other = column.entries[last];
    std::swap(column.entries[entry.position], column.entries[last]);
    std::swap(entry.position, entries_[other].position);
    engine.set(column.left, last);
    return true;
  }

  [[nodiscard]] RowBits live(std::uint32_t index) const {
    return static_cast<RowBits>(*live_[index]);
  }
  [[nodiscard]] std::span<const std::uint32_t> live_indices() const {
    return {live_indices_.data(), static_cast<std::size_t>(*live_count_)};
  }

  bool update_and_filter(Engine& engine) {
    int changes = std::exchange(first_call_, false) ? 2 : 0;
    const Column* changed = nullptr;
    for (Column& column : columns_) {
      if (*column.left == *column.applied || !remove_rows(engine, column)) continue;
      if (*live_count_ == 0) return engine.fail(Lazy{kNoRowLeft});
      ++changes;
      changed = &column;
    }
    if (changes == 0) return true;
    for (Column& column : columns_) {
      // A column takes no row from its own remaining values, and its last value has them all.
      if ((changes == 1 && &column == changed) || *column.left == 1) continue;
      if (!filter(engine, column)) return false;
    }
    return true;
  }

  /// Removes the rows of the values that the column has lost, and returns whether there were any.
  bool remove_rows(Engine& engine, Column& column) {
    const std::span<const std::uint32_t> indices = live_indices();
    const auto mark = [this](Word word) { mask_[word.index] |= word.bits; };
    for (const std::uint32_t index : indices) mask_[index] = 0;
    const bool mask_keeps = *column.left < *column.applied - *column.left;
    if (mask_keeps) column.stars.rows.for_each_word(indices, work_, mark);
    for (const std::uint32_t id : mask_keeps ? column.between(0, *column.left)
                                             : column.between(*column.left, *column.applied)) {
      entries_[id].support.rows.for_each_word(indices, work_, mark);
    }
    engine.set(column.applied, *column.left);
    work_ += std::ssize(indices);
    return keep_rows(engine, mask_keeps ? 0 : ~RowBits{0});
  }

  /// Intersects the live rows with mask_ ^ flip, and returns whether that removed any.
  bool keep_rows(Engine& engine, RowBits flip) {
    bool removed = false;
    Value count = *live_count_;
    for (Value position = count - 1; position >= 0; --position) {
      const std::uint32_t index = live_indices_[position];
      const RowBits kept = live(index) & (mask_[index] ^ flip);
      if (kept == live(index)) continue;
      removed = true;
      engine.set(live_[index], static_cast<Value>(kept));
      if (kept == 0) std::swap(live_indices_[position], live_indices_[--count]);
    }
    if (count != *live_count_) engine.set(live_count_, count);
    return removed;
  }

  bool is_live(Support& support) {
    ++work_;
    if ((live(support.residue.index) & support.residue.bits) != 0) return true;
    return support.rows.any_word(live_indices(), work_, [&](Word word) {
      if ((live(word.index) & word.bits) == 0) return false;
      support.residue = word;
      return true;
    });
  }

  bool filter(Engine& engine, Column& column) {
    if (!column.stars.rows.empty() && is_live(column.stars)) return true;
    for (Value position = *column.left - 1; position >= 0; --position) {
      const std::uint32_t id = column.entries[position];
      if (is_live(entries_[id].support)) continue;
      if (!engine.infer(~entries_[id].name.lit, Lazy{id})) return false;
      drop(engine, id);
    }
    if (*column.applied != *column.left) engine.set(column.applied, *column.left);
    return true;
  }

  // Reasons. uncovered_ holds the rows that are yet to be ruled out, in the words wanted_, and is
  // zero between two explanations.

  void cover(const Entry& entry) {
    entry.support.rows.for_each_word(wanted_, work_,
                                     [this](Word word) { uncovered_[word.index] &= ~word.bits; });
  }
  void forget_covered_words() {
    std::erase_if(wanted_, [this](std::uint32_t index) { return uncovered_[index] == 0; });
  }

  /// Lists the columns that may take part, and covers what is lost at level 0. Later columns are
  /// relied on most, so the fixed ones come last: one atom speaks for all their values.
  void order_columns(const Explanation& why, const Column* pruned) {
    order_.clear();
    for (const Column& column : columns_) {
      if (&column == pruned || column.lost().empty()) continue;
      order_.push_back(&column);
      for (const std::uint32_t id : column.lost()) {
        if (why.holds_at_root(~entries_[id].name.lit)) cover(entries_[id]);
      }
    }
    std::partition(order_.begin(), order_.end(),
                   [&](const Column* column) { return !why.is_fixed(column->x); });
    forget_covered_words();
  }

  /// The rows that the columns of order_ from `rank` on could cover.
  std::span<RowBits> coverable_from(std::size_t rank) {
    return std::span(coverable_).subspan(rank * words_, words_);
  }

  void find_coverable_rows(const Explanation& why) {
    for (const std::uint32_t index : wanted_) coverable_from(order_.size())[index] = 0;
    for (std::size_t rank = order_.size(); rank-- > 1;) {
      const std::span<RowBits> rows = coverable_from(rank);
      for (const std::uint32_t index : wanted_) rows[index] = coverable_from(rank + 1)[index];
      for (const std::uint32_t id : order_[rank]->lost()) {
        if (!why.is_false(entries_[id].name.lit)) continue;
        entries_[id].support.rows.for_each_word(wanted_, work_,
                                                [&](Word word) { rows[word.index] |= word.bits; });
      }
    }
  }

  /// Names the lost values of a column that have a row which no later column could cover.
  void cover_rest(Explanation& why, const Column& column, std::span<const RowBits> later) {
    const auto is_needed = [&](Word word) {
      return (word.bits & uncovered_[word.index] & ~later[word.index]) != 0;
    };
    named_.clear();
    for (const std::uint32_t id : column.lost()) {
      const Entry& entry = entries_[id];
      if (!why.is_false(entry.name.lit)) continue;
      if (!entry.support.rows.any_word(wanted_, work_, is_needed)) continue;
      named_.push_back(entry.name);
      cover(entry);
    }
    if (explain_lost_values(why, column.x, named_)) {
      for (const std::uint32_t id : column.lost()) {
        if (why.is_false(entries_[id].name.lit)) cover(entries_[id]);
      }
    }
    if (!named_.empty()) forget_covered_words();
  }

  std::uint32_t words_;
  std::vector<Column> columns_;
  std::vector<Entry> entries_;
  RowSet all_rows_;
  std::vector<std::uint32_t> all_indices_;

  std::vector<Trailed> live_;
  std::vector<std::uint32_t> live_indices_;  // The words that are not zero come first.
  Trailed live_count_;
  std::vector<RowBits> mask_;
  bool first_call_ = true;
  std::int64_t work_ = 0;  // Words read in this call.

  std::vector<RowBits> uncovered_;
  std::vector<std::uint32_t> wanted_;
  std::vector<const Column*> order_;
  std::vector<RowBits> coverable_;
  std::vector<ValueLiteral> named_;
};

/// Answers for the cells of one column. A table repeats few values very often.
class CellFilter {
 public:
  CellFilter(const Engine& engine, const IntView& x, std::size_t rows)
      : engine_(engine), x_(x), lb_(engine.lb(x)), ub_(engine.ub(x)) {
    if (ub_ - lb_ >= static_cast<Value>(rows)) return;
    allowed_.resize(ub_ - lb_ + 1);
    for (const Value value : engine.values(x)) allowed_[value - lb_] = true;
  }

  [[nodiscard]] bool allows(Value cell) const {
    if (cell < lb_ || cell > ub_) return cell == kAnyValue;
    return allowed_.empty() ? engine_.contains(x_, cell) : allowed_[cell - lb_];
  }

 private:
  const Engine& engine_;
  IntView x_;
  Value lb_;
  Value ub_;
  std::vector<bool> allowed_;  // Empty if the domain is wider than the table is long.
};

}  // namespace

std::vector<std::size_t> possible_rows(const Engine& engine, const std::vector<IntView>& list,
                                       const std::vector<Value>& cells) {
  std::vector<CellFilter> filters;
  for (const IntView& x : list) filters.emplace_back(engine, x, cells.size() / list.size());
  const auto fits = [](const CellFilter& filter, Value cell) { return filter.allows(cell); };
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < cells.size(); row += list.size()) {
    if (std::equal(filters.begin(), filters.end(), &cells[row], fits)) rows.push_back(row);
  }
  return rows;
}

void post_table(Engine& engine, const std::vector<IntView>& list, const std::vector<Value>& cells) {
  const std::vector<std::size_t> rows = possible_rows(engine, list, cells);
  if (rows.empty()) {
    engine.require(kFalse);
    return;
  }
  auto table = std::make_unique<CompactTable>(rows.size());
  std::vector<Value> column(rows.size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    engine.poll();
    for (std::size_t row = 0; row < rows.size(); ++row) column[row] = cells[rows[row] + i];
    table->add_column(engine, list[i], column);
  }
  engine.post(std::move(table));
}

}  // namespace lazuli

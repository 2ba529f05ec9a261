// A stable sort that is compiled once. Each use of std::stable_sort has 5 KB of code to compile,
// which only a sort in an inner loop repays.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>

namespace lazuli {

/// A sequence that is known only by the positions of its items.
class Sortable {
 public:
  virtual ~Sortable() = default;
  virtual bool before(std::size_t a, std::size_t b) = 0;
  virtual void exchange(std::size_t a, std::size_t b) = 0;

  void sort(std::size_t size);
};

/// Has the effect of std::ranges::stable_sort.
template <class Items, class Less = std::less<>, class Key = std::identity>
void sort_stably(Items& items, Less less = {}, Key key = {}) {
  struct ByKey final : Sortable {
    Items& items;
    Less& less;
    Key& key;

    ByKey(Items& i, Less& l, Key& k) : items(i), less(l), key(k) {}
    bool before(std::size_t a, std::size_t b) override {
      return less(std::invoke(key, items[a]), std::invoke(key, items[b]));
    }
    void exchange(std::size_t a, std::size_t b) override { std::swap(items[a], items[b]); }
  };
  ByKey(items, less, key).sort(items.size());
}

}  // namespace lazuli

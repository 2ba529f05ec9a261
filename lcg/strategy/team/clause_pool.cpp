#include "lcg/strategy/team/clause_pool.hpp"

#include <algorithm>
#include <utility>

#include "lcg/base/random.hpp"

namespace lazuli {
namespace {

constexpr std::size_t kMostPooledAtoms = 250'000;
constexpr std::size_t kRememberedHashes = 1 << 16;

}  // namespace

bool ClausePool::is_new(std::span<const Atom> clause) {
  std::uint64_t hash = 0;
  for (const Atom atom : clause) {
    const std::uint64_t name = std::uint64_t{atom.var().code} << 2 | static_cast<int>(atom.kind());
    hash += Random(Random(name).next() + static_cast<std::uint64_t>(atom.value())).next();
  }
  hashes_.resize(kRememberedHashes);
  return std::exchange(hashes_[hash % kRememberedHashes], hash) != hash;
}

void ClausePool::add(const Reader& from, const ClauseBatch& batch) {
  const std::lock_guard lock(mutex_);
  ClauseBatch fresh;
  each_clause(batch, [&](std::span<const Atom> clause) {
    if (!is_new(clause)) return;
    fresh.insert(fresh.end(), clause.begin(), clause.end());
    fresh.emplace_back(kFalse);
  });
  if (fresh.empty()) return;
  for (; atoms_ > kMostPooledAtoms; ++forgotten_) {
    atoms_ -= entries_.front().batch.size();
    entries_.pop_front();
  }
  atoms_ += fresh.size();
  entries_.push_back({from.id, std::move(fresh)});
}

ClauseBatch ClausePool::take(Reader& reader) {
  const std::lock_guard lock(mutex_);
  ClauseBatch all;
  for (reader.next = std::max(reader.next, forgotten_); reader.next < forgotten_ + entries_.size();
       ++reader.next) {
    const auto& [from, batch] = entries_[reader.next - forgotten_];
    if (from != reader.id) all.insert(all.end(), batch.begin(), batch.end());
  }
  return all;
}

}  // namespace lazuli

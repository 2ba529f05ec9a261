#include "lcg/model/expression.hpp"

#include <algorithm>
#include <limits>

namespace lazuli::model {
namespace {

constexpr std::uint32_t kFree = std::numeric_limits<std::uint32_t>::max();

std::uint64_t mix(std::uint64_t hash, std::uint64_t part) {
  hash = (hash ^ part) * 0x9e3779b97f4a7c15;
  return hash ^ (hash >> 29);
}

}  // namespace

std::uint32_t& ExpressionPool::slot(Op op, Value payload, std::span<const Expr> operands) {
  std::uint64_t hash = mix(mix(1, static_cast<std::uint64_t>(op)), payload);
  for (const Expr operand : operands) hash = mix(hash, operand.id);
  for (;; ++hash) {
    std::uint32_t& id = slots_[hash & (slots_.size() - 1)];
    if (id == kFree) return id;
    const std::span<const Expr> stored = this->operands({id});
    if (nodes_[id].op == op && nodes_[id].payload == payload &&
        std::equal(stored.begin(), stored.end(), operands.begin(), operands.end())) {
      return id;
    }
  }
}

Expr ExpressionPool::intern(Op op, Value payload, std::span<const Expr> operands) {
  if (2 * nodes_.size() >= slots_.size()) {
    slots_.assign(std::max<std::size_t>(64, 2 * slots_.size()), kFree);
    for (std::uint32_t id = 0; id < nodes_.size(); ++id) {
      slot(nodes_[id].op, nodes_[id].payload, this->operands({id})) = id;
    }
  }
  std::uint32_t& id = slot(op, payload, operands);
  if (id == kFree) {
    id = static_cast<std::uint32_t>(nodes_.size());
    nodes_.push_back({payload, operands_.size(), static_cast<std::uint32_t>(operands.size()), op});
    operands_.insert(operands_.end(), operands.begin(), operands.end());
  }
  return {id};
}

}  // namespace lazuli::model

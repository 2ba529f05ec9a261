// What one rank tells a neighbour at a time.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "frontends/cli/cluster.hpp"
#include "lcg/strategy/team/clause_pool.hpp"

namespace lazuli::mpi {

/// All that it claims holds for the solutions that beat the sender's best. That one comes with it,
/// unless it has passed this way before.
struct Packet {
  std::optional<cli::Job> job;
  std::optional<std::vector<Value>> solution;
  Value bound = -kMaxValue;
  bool is_closed = false;
  ClauseBatch clauses;

  // Towards rank 0.
  std::uint64_t finished_cubes = 0;
  std::uint64_t counted = 0;
  bool wants_cube = false;
  bool gives_up = false;
  // Away from it.
  std::optional<std::uint64_t> cube;

  bool is_last = false;
};

/// All ranks run one build on one kind of machine.
std::string pack(const Packet& packet);
Packet unpack(std::string_view bytes);

}  // namespace lazuli::mpi

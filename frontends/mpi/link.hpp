// The line to a neighbouring rank. Only the main thread may send and receive.
#pragma once

#include <mpi.h>

#include <deque>
#include <optional>
#include <string>

#include "frontends/mpi/packet.hpp"

namespace lazuli::mpi {

class Link {
 public:
  explicit Link(int rank) : rank_(rank) {}

  /// Packets arrive in this order. None follows the last.
  void post(const Packet& packet);
  /// Starts the next transfer once the neighbour has taken the one before.
  void send();
  std::optional<Packet> receive();

  [[nodiscard]] bool is_clear() const { return outbox_.empty(); }
  /// Both sides have had their last packet.
  [[nodiscard]] bool is_over() const { return has_posted_last_ && has_heard_last_ && is_clear(); }

  std::int64_t sent_bytes = 0;  ///< Without the job.
  std::int64_t received_bytes = 0;

 private:
  int rank_;
  std::deque<std::string> outbox_;
  MPI_Request transfer_ = MPI_REQUEST_NULL;
  bool has_posted_last_ = false;
  bool has_heard_last_ = false;
};

}  // namespace lazuli::mpi

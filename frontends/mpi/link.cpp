#include "frontends/mpi/link.hpp"

namespace lazuli::mpi {

void Link::post(const Packet& packet) {
  if (has_posted_last_) return;
  has_posted_last_ = packet.is_last;
  outbox_.push_back(pack(packet));
  sent_bytes += packet.job ? 0 : std::ssize(outbox_.back());
}

void Link::send() {
  while (!outbox_.empty()) {
    const std::string& bytes = outbox_.front();
    // A synchronous send keeps a slow neighbour from being flooded.
    if (transfer_ == MPI_REQUEST_NULL)
      MPI_Issend(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, rank_, 0, MPI_COMM_WORLD,
                 &transfer_);
    int is_taken = 0;
    MPI_Test(&transfer_, &is_taken, MPI_STATUS_IGNORE);
    if (is_taken == 0) return;
    outbox_.pop_front();
  }
}

std::optional<Packet> Link::receive() {
  int is_waiting = 0;
  MPI_Status status;
  MPI_Iprobe(rank_, 0, MPI_COMM_WORLD, &is_waiting, &status);
  if (is_waiting == 0) return std::nullopt;
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  std::string bytes(static_cast<std::size_t>(size), '\0');
  MPI_Recv(bytes.data(), size, MPI_BYTE, rank_, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  Packet packet = unpack(bytes);
  has_heard_last_ = packet.is_last;
  received_bytes += packet.job ? 0 : size;
  return packet;
}

}  // namespace lazuli::mpi

#include "frontends/mpi/packet.hpp"

#include <cstring>
#include <type_traits>

namespace lazuli::mpi {
namespace {

/// The one description of a packet serves both directions. `bytes` copies a range of memory.
template <class Bytes>
struct Transfer {
  Bytes bytes;

  template <class... Items>
  void all(Items&... items) {
    ((*this)(items), ...);
  }
  template <class Item>
  void operator()(Item& item) {
    if constexpr (requires { item.has_value(); }) {
      bool is_there = item.has_value();
      all(is_there);
      if (is_there) all(item ? *item : item.emplace());
    } else if constexpr (requires { item.size(); }) {
      std::size_t size = item.size();
      all(size);
      item.resize(size);
      for (auto& element : item) all(element);
    } else if constexpr (requires { item.first; }) {
      all(item.first, item.second);
    } else if constexpr (std::is_same_v<Item, cli::Job>) {
      all(item.format, item.text, item.hint);
    } else if constexpr (std::is_same_v<Item, Packet>) {
      all(item.job, item.solution, item.bound, item.is_closed, item.clauses, item.finished_cubes,
          item.counted, item.wants_cube, item.gives_up, item.cube, item.is_last);
    } else {
      static_assert(std::is_trivially_copyable_v<Item>);
      bytes(&item, sizeof item);
    }
  }
};

}  // namespace

std::string pack(const Packet& packet) {
  std::string bytes;
  const auto write = [&](const void* from, std::size_t size) {
    bytes.append(static_cast<const char*>(from), size);
  };
  Packet copy = packet;
  Transfer<decltype(write)>{write}(copy);
  return bytes;
}

Packet unpack(std::string_view bytes) {
  const auto read = [&](void* to, std::size_t size) {
    if (bytes.size() < size)
      throw InternalError("a rank sent a short packet; do all run one build?");
    std::memcpy(to, bytes.data(), size);
    bytes.remove_prefix(size);
  };
  Packet packet;
  Transfer<decltype(read)>{read}(packet);
  return packet;
}

}  // namespace lazuli::mpi

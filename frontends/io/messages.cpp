#include "frontends/io/messages.hpp"

#include <fmt/core.h>

namespace lazuli::io {

std::string quote(std::string_view text) {
  constexpr std::size_t kShown = 40;
  std::string quoted = "'";
  for (const char c : text.substr(0, kShown)) {
    const bool printable = c >= ' ' && c <= '~';
    quoted +=
        printable ? std::string(1, c) : fmt::format("\\x{:02X}", static_cast<std::uint8_t>(c));
  }
  return quoted + (text.size() > kShown ? "...'" : "'");
}

}  // namespace lazuli::io

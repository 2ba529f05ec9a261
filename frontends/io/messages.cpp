#include "frontends/io/messages.hpp"

#include <fmt/core.h>

#include "frontends/io/words.hpp"
#include "lcg/base/errors.hpp"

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

std::optional<Warning> compare_count(std::int64_t declared, std::int64_t found,
                                     std::string_view things, char last_byte,
                                     std::int64_t header_line) {
  if (declared == found) return std::nullopt;
  const std::string difference =
      fmt::format("the header declares {} {}, but the file has {}", declared, things, found);
  if (found > declared) return Warning{difference, header_line};
  if (found > 0 && (is_line_end(last_byte) || last_byte == '\x1A'))
    return Warning{difference + "; is it truncated?", header_line};
  throw InputError(
      difference + (found > 0 ? " and ends inside a line" : "") + ", so it is truncated",
      header_line);
}

}  // namespace lazuli::io

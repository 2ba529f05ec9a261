// Parts of the messages that readers give.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lazuli::io {

/// Something odd in a file that could be read all the same.
struct Warning {
  std::string message;
  std::int64_t line = 0;
};

/// A header's count against what the file has. Too few of them are a truncation, and so an
/// InputError, if there is none or the file ends inside a line. Any other difference is a warning.
std::optional<Warning> compare_count(std::int64_t declared, std::int64_t found,
                                     std::string_view things, char last_byte,
                                     std::int64_t header_line);

/// The start of `text` in quotes, with every byte outside printable ASCII as \xNN.
std::string quote(std::string_view text);

}  // namespace lazuli::io

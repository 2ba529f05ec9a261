// Parts of the messages that readers give.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lazuli::io {

/// Something odd in a file that could be read all the same.
struct Warning {
  std::string message;
  std::int64_t line = 0;
};

/// The start of `text` in quotes, with every byte outside printable ASCII as \xNN.
std::string quote(std::string_view text);

}  // namespace lazuli::io

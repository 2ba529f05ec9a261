#include "frontends/dimacs/drat.hpp"

#include <fmt/format.h>

namespace lazuli::dimacs {

void DratWriter::write(std::string_view prefix, std::span<const std::int32_t> clause) {
  line_ = prefix;
  for (const std::int32_t literal : clause) {
    const fmt::format_int word(literal);
    line_.append(word.data(), word.size()) += ' ';
  }
  output_.write(line_ += "0\n");
}

}  // namespace lazuli::dimacs

// Text in aligned columns.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "frontends/io/json.hpp"

namespace lazuli::io {

using TableRow = std::vector<std::string>;

inline std::string format_table(std::vector<TableRow> rows) {
  constexpr std::size_t kWidestPadded = 40;
  const auto width_of = [](const std::string& cell) {
    return static_cast<std::size_t>(
        std::count_if(cell.begin(), cell.end(), [](char c) { return (c & 0xC0) != 0x80; }));
  };
  std::vector<std::size_t> widths;
  for (TableRow& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = printable(row[i]);
      widths[i] = std::max(widths[i], std::min(width_of(row[i]), kWidestPadded));
    }
  }
  std::string text;
  for (const TableRow& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      (line += row[i]).append(widths[i] - std::min(widths[i], width_of(row[i])) + 2, ' ');
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

}  // namespace lazuli::io

// Tables as spreadsheets read and write them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lazuli::evaluation {

struct CsvRow {
  std::vector<std::string> cells;
  std::int64_t line;
};

/// The separator is the first comma, semicolon or tab. Cells are trimmed, and empty rows are left
/// out. Throws InputError for an open quote, or a row that is not as long as the first.
std::vector<CsvRow> parse_csv(std::string_view text);

std::string csv_line(const std::vector<std::string>& cells);

}  // namespace lazuli::evaluation

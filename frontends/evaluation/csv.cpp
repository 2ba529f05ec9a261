#include "frontends/evaluation/csv.hpp"

#include <fmt/core.h>

#include "frontends/io/words.hpp"
#include "lcg/base/errors.hpp"

namespace lazuli::evaluation {
namespace {

/// Leaves the text at the separator or line end that follows.
std::string take_cell(std::string_view& text, char separator, std::int64_t& line) {
  const std::int64_t first_line = line;
  std::string cell;
  bool is_quoted = false;
  for (; !text.empty() && (is_quoted || (text[0] != separator && !io::is_line_end(text[0])));
       text.remove_prefix(1)) {
    if (is_quoted && text.starts_with("\"\"")) {
      text.remove_prefix(1);
      cell += '"';
    } else if (text[0] == '"' && (is_quoted || io::trimmed(cell).empty())) {
      is_quoted = !is_quoted;
    } else {
      line += text[0] == '\n' ? 1 : 0;
      cell += text[0];
    }
  }
  if (is_quoted)
    throw InputError("found the end of the file, expected a closing quote", first_line);
  return std::string(io::trimmed(cell));
}

}  // namespace

std::vector<CsvRow> parse_csv(std::string_view text) {
  std::int64_t line = 1;
  if (text.starts_with(
          "sep=")) {  // Excel's way to name the separator, which the heading shows too.
    io::take_line(text);
    ++line;
  }
  const std::size_t first = text.find_first_of(",;\t");
  const char separator = first == std::string_view::npos ? ',' : text[first];
  std::vector<CsvRow> rows;
  for (; !text.empty(); ++line, io::take_line(text)) {
    CsvRow row{{}, line};
    for (row.cells.push_back(take_cell(text, separator, line)); text.starts_with(separator);) {
      text.remove_prefix(1);
      row.cells.push_back(take_cell(text, separator, line));
    }
    if (std::ranges::all_of(row.cells, &std::string::empty)) continue;
    if (!rows.empty() && row.cells.size() != rows[0].cells.size())
      throw InputError(fmt::format("found {} cells, expected {} as in the heading",
                                   row.cells.size(), rows[0].cells.size()),
                       row.line);
    rows.push_back(std::move(row));
  }
  return rows;
}

std::string csv_line(const std::vector<std::string>& cells) {
  std::string line;
  for (const std::string& cell : cells) {
    // A spreadsheet would run such a cell as a formula.
    const bool is_formula = cell.find_first_of("=+-@") == 0;
    const bool needs_quotes = cell.find_first_of(",;\"\t\r\n") != std::string::npos;
    line.append(&cell == cells.data() ? "" : ",")
        .append(needs_quotes ? "\"" : "")
        .append(is_formula ? "'" : "");
    for (const char c : cell) line.append(c == '"' ? 2 : 1, c);
    line += needs_quotes ? "\"" : "";
  }
  return line + '\n';
}

}  // namespace lazuli::evaluation

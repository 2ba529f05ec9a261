#include "frontends/xcsp3/solver_output.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

#include "frontends/xcsp3/scanner.hpp"

namespace lazuli::xcsp3 {
namespace {

constexpr std::string_view kOpen = "<instantiation";
constexpr std::string_view kClose = "</instantiation";
constexpr auto kNowhere = std::string_view::npos;

/// The whole text without terminal colour codes, and with plain line breaks.
std::string plain_text(io::Input& input) {
  std::string text;
  bool in_code = false;
  char previous = '\0';
  for (auto chunk = input.next_chunk(); !chunk.empty(); chunk = input.next_chunk()) {
    for (const char c : chunk) {
      if (in_code) {
        in_code = c == '[' || c == ';' || is_digit(c);
      } else if (c == '\x1b') {
        in_code = true;
      } else if (c != '\n' || previous != '\r') {
        text += c == '\r' ? '\n' : c;
      }
      previous = c;
    }
  }
  return text;
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    lines.push_back(trim(line));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return lines;
}

bool is_marked(std::string_view line, char mark) {
  return line.starts_with(mark) && (line.size() == 1 || is_space(line[1]) || line[1] == '<');
}

/// From the last start tag of lines[first] to its end tag, or as far as the text goes.
std::string cut_out(const std::vector<std::string_view>& lines, std::size_t first) {
  // In a bare instantiation, a line may start with a variable called v or c.
  const bool marked = is_marked(lines[first], 'v');
  std::string xml(first, '\n');
  xml += lines[first].substr(lines[first].rfind(kOpen));
  for (std::size_t i = first + 1; i < lines.size(); ++i) {
    xml += '\n';
    if (!marked || is_marked(lines[i], 'v')) xml += lines[i].substr(marked ? 1 : 0);
  }
  const std::size_t end = xml.find('>', xml.find(kClose));
  if (end != kNowhere) xml.resize(end + 1);
  return xml;
}

}  // namespace

SolverOutput read_solver_output(io::Input& input) {
  const std::string text = plain_text(input);
  const std::vector<std::string_view> lines = split_lines(text);
  SolverOutput output;
  std::size_t last_start = kNowhere;
  std::string status;
  bool inside = false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = lines[i];
    if (!inside && is_marked(line, 'c')) continue;
    if (!inside && is_marked(line, 'o')) output.cost = line.substr(1);
    if (!inside && is_marked(line, 's')) status = line;
    const std::size_t open = line.rfind(kOpen);
    if (open != kNowhere) last_start = i;
    inside =
        (inside || open != kNowhere) && line.find(kClose, open == kNowhere ? 0 : open) == kNowhere;
  }
  if (last_start == kNowhere) {
    const std::string found = status.empty() ? "no solution" : quoted(status) + " and no solution";
    throw InputError("found " + found + ", expected an <instantiation>");
  }
  output.instantiation = cut_out(lines, last_start);
  return output;
}

}  // namespace lazuli::xcsp3

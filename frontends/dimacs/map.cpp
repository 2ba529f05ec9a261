#include "frontends/dimacs/map.hpp"

#include <fmt/format.h>

#include "frontends/dimacs/writer.hpp"
#include "frontends/io/words.hpp"

namespace lazuli::dimacs {
namespace {

constexpr std::string_view kMapMark = "lazuli-map";
constexpr std::int64_t kMapVersion = 1;

Value take_number(std::string_view& text, Value min, Value max, std::string_view what,
                  std::int64_t line) {
  const std::string_view word = io::take_word(text);
  const std::optional<std::int64_t> number = io::parse_integer(word);
  if (number && *number >= min && *number <= max) return *number;
  throw InputError(fmt::format("found {}, expected {}",
                               word.empty() ? "the end of the line" : io::quote(word), what),
                   line);
}

/// An editor or a copy between systems may change blanks and the ends of lines, so they do not
/// count.
std::int64_t length_of(std::string_view text) {
  return std::ssize(text) - std::ranges::count_if(text, io::is_blank);
}

}  // namespace

std::vector<Value> Map::decode(const std::vector<Value>& solution) const {
  std::vector<Value> values;
  for (const Number& number : variables) {
    Wide value = number.offset;
    for (const auto& [literal, weight] : number.weights)
      value += (solution[std::abs(literal) - 1] == 1) == (literal > 0) ? weight : 0;
    values.push_back(narrow(value));
  }
  return values;
}

void write_map(const Map& map, io::PackedOutput& output) {
  std::string text = fmt::format("{} {} {} {} {} {}\n", kMapMark, kMapVersion, map.format,
                                 map.booleans, map.variables.size(), length_of(map.model));
  for (const Map::Number& number : map.variables) {
    text += fmt::to_string(number.offset);
    for (const auto& [literal, weight] : number.weights)
      text += fmt::format(" {} {}", literal, weight);
    write_when_long(text += '\n', output);
  }
  output.write(text);
  output.write(map.model);
}

Map read_map(io::Input& input) {
  const std::string content = input.read_rest();
  std::string_view text = content;
  std::string_view header = io::take_line(text);
  if (const std::string_view mark = io::take_word(header); mark != kMapMark)
    throw InputError(fmt::format("found {}, expected a map from `lazuli encode`", io::quote(mark)),
                     1);
  take_number(header, 1, kMapVersion, "version 1; a newer Lazuli may read this map", 1);
  Map map;
  map.format = io::take_word(header);
  map.booleans =
      static_cast<std::int32_t>(take_number(header, 0, kMaxVariable, "the number of Booleans", 1));
  const Value variables = take_number(header, 0, kMaxValue, "the number of variables", 1);
  const Value length = take_number(header, 0, kMaxValue, "the length of the model", 1);
  for (std::int64_t line = 2; line < variables + 2; ++line) {
    std::string_view rest = io::take_line(text);
    Map::Number& number = map.variables.emplace_back();
    number.offset = take_number(rest, -kMaxValue, kMaxValue, "the offset of a variable", line);
    while (!io::trimmed(rest).empty()) {
      const Value literal = take_number(rest, -map.booleans, map.booleans, "a literal", line);
      if (literal == 0) throw InputError("found '0', expected a literal", line);
      number.weights.emplace_back(literal,
                                  take_number(rest, -kMaxValue, kMaxValue, "a weight", line));
    }
  }
  if (length_of(text) != length) {
    throw InputError(
        fmt::format("found a model of {} characters, expected {}; is the file truncated or edited?",
                    length_of(text), length),
        variables + 2);
  }
  map.model = text;
  return map;
}

}  // namespace lazuli::dimacs

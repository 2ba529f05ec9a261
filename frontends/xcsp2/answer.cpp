#include "frontends/xcsp2/answer.hpp"

#include <fmt/format.h>

#include "frontends/io/messages.hpp"
#include "frontends/io/words.hpp"

namespace lazuli::xcsp2 {

std::string format_solution(const model::Assignment& values) {
  return fmt::format("v {}\n", fmt::join(values, " "));
}

model::Assignment read_solution(std::size_t variables, std::string_view text, bool may_be_partial) {
  model::Assignment values;
  std::int64_t last_line = 0;
  for (std::int64_t number = 1; !text.empty(); ++number) {
    std::string_view line = io::trimmed(io::take_line(text));
    if (line.empty() || line.find_first_of("csod") == 0) continue;
    if (line.starts_with('v')) line.remove_prefix(1);
    if (values.size() == variables) values.clear();
    last_line = number;
    for (std::string_view word = io::take_word(line); !word.empty(); word = io::take_word(line)) {
      const std::optional<std::int64_t> value = io::parse_integer(word);
      if (!value)
        throw InputError(fmt::format("found {}, expected an integer", io::quote(word)), number);
      values.push_back(*value);
    }
  }
  if (values.size() == variables || (may_be_partial && values.size() < variables)) return values;
  throw InputError(fmt::format("found {} values, expected one for each of {} variables",
                               values.size(), variables),
                   last_line);
}

}  // namespace lazuli::xcsp2

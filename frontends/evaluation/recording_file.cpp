#include "frontends/evaluation/recording_file.hpp"

#include <fmt/core.h>

#include "frontends/io/messages.hpp"
#include "frontends/io/words.hpp"

namespace lazuli::evaluation {
namespace {

using Kind = replay::Recording::Node::Kind;

constexpr std::string_view kRecordingMark = "lazuli-recording";
constexpr Value kRecordingVersion = 1;

class RecordingReader {
 public:
  explicit RecordingReader(std::string_view text) : text_(text) {}

  replay::Recording read() && {
    if (const std::string_view word = next_word(); word != kRecordingMark)
      fail(word, kRecordingMark);
    if (const Value version = number(1, kMaxValue); version > kRecordingVersion)
      throw UnsupportedError(
          fmt::format("found version {}, expected at most {}", version, kRecordingVersion),
          line_number_);
    std::string_view word = next_word();
    for (; word == "v"; word = next_word())
      recording_.names.emplace_back(io::trimmed(std::exchange(line_, {})));
    for (std::size_t missing = 1; missing > 0; word = next_word()) {
      recording_.nodes.push_back(node(word));
      missing = recording_.nodes.back().kind == Kind::Branch ? missing + 1 : missing - 1;
    }
    if (word != "end") fail(word, "'end' after the whole tree");
    if (word = next_word(); !word.empty()) fail(word, "nothing after 'end'");
    return std::move(recording_);
  }

 private:
  [[noreturn]] void fail(std::string_view found, std::string_view expected) const {
    throw InputError(fmt::format("found {}, expected {}",
                                 found.empty() ? "nothing more" : io::quote(found), expected),
                     line_number_);
  }

  /// The first of the next line that has any.
  std::string_view next_word() {
    if (const std::string_view rest = io::take_word(line_); !rest.empty())
      fail(rest, "the end of the line");
    while (!text_.empty()) {
      ++line_number_;
      line_ = io::take_line(text_);
      if (const std::string_view word = io::take_word(line_); !word.empty()) return word;
    }
    return {};
  }

  Value number(Value min, Value max) {
    const std::string_view word = io::take_word(line_);
    const std::optional<Value> value = io::parse_integer(word);
    if (!value || *value < min || *value > max)
      fail(word, fmt::format("an integer in {}..{}", min, max));
    return *value;
  }

  replay::Recording::Node node(std::string_view word) {
    if (word == "f") return {Kind::Failure};
    if (word == "u") return {Kind::Unexplored};
    if (word == "s") return {Kind::Solution, 0, number(-kMaxValue, kMaxValue)};
    if (word != "b") fail(word, "a node: b, f, s or u");
    return {Kind::Branch, static_cast<std::uint32_t>(number(0, std::ssize(recording_.names) - 1)),
            number(-kMaxValue, kMaxValue)};
  }

  std::string_view text_;
  std::string_view line_;
  std::int64_t line_number_ = 0;
  replay::Recording recording_;
};

}  // namespace

std::string recording_text(const replay::Recording& recording) {
  std::string text = fmt::format("{} {}\n", kRecordingMark, kRecordingVersion);
  for (const std::string& name : recording.names) text += "v " + name + '\n';
  for (const auto& [kind, variable, value] : recording.nodes) {
    text += kind == Kind::Branch     ? fmt::format("b {} {}\n", variable, value)
            : kind == Kind::Solution ? fmt::format("s {}\n", value)
            : kind == Kind::Failure  ? "f\n"
                                     : "u\n";
  }
  return text + "end\n";
}

replay::Recording read_recording(io::Input& input) {
  return RecordingReader(input.read_rest()).read();
}

}  // namespace lazuli::evaluation

#include "frontends/api/format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>

#include "frontends/io/messages.hpp"
#include "frontends/io/words.hpp"
#include "lcg/base/errors.hpp"

namespace lazuli::api {
namespace {

constexpr auto kFormatWords =
    std::to_array<std::string_view>({"cnf", "xcsp3", "opb", "wcnf", "mps", "lp", "xcsp2", "fzn"});

constexpr auto kFlatZincWords = std::to_array<std::string_view>(
    {"predicate", "var", "array", "constraint", "solve", "int", "bool", "float", "set"});

/// The starts of a file's lines that are not blank, read no further than they are asked for.
class LineStarts {
 public:
  explicit LineStarts(io::Input& input) : input_(input) {}

  /// Valid until the next call. Empty at the end.
  std::string_view next() {
    for (std::size_t wanted = 256;;) {
      const std::string_view text = input_.peek(offset_ + wanted).substr(offset_);
      std::string_view rest = text;
      const std::string_view line = io::take_line(rest);
      if (rest.empty() && text.size() == wanted && !io::trimmed(line).starts_with('<')) {
        wanted *= 2;
        continue;
      }
      offset_ += text.size() - rest.size();
      ++number_;
      if (text.empty() || !io::trimmed(line).empty()) return io::trimmed(line);
    }
  }
  [[nodiscard]] std::int64_t number() const { return number_; }

 private:
  io::Input& input_;
  std::size_t offset_ = 0;
  std::int64_t number_ = 0;
};

bool is_dimacs_comment(std::string_view line) { return line.find_first_of("cC") == 0; }
bool is_hard_clause(std::string_view line) { return io::take_word(line) == "h"; }

/// Tells CNF from WCNF, from a line on that is one or the other.
Format clausal_format(LineStarts& lines, std::string_view line, std::string_view path) {
  while (is_dimacs_comment(line)) line = lines.next();
  if (line.find_first_of("pP") == 0) {
    io::take_word(line);
    return io::lower_case(io::take_word(line)) == "wcnf" ? Format::Wcnf : Format::Dimacs;
  }
  for (; !line.empty(); line = lines.next()) {
    if (is_hard_clause(line)) return Format::Wcnf;
  }
  path = path.substr(path.rfind('/') + 1);
  const bool is_named =
      path.ends_with(".wcnf") || path.substr(0, path.rfind('.')).ends_with(".wcnf");
  return is_named ? Format::Wcnf : Format::Dimacs;
}

/// By the first element inside the root.
Format xml_format(io::Input& input) {
  for (std::size_t wanted = 1024;; wanted *= 2) {
    const std::string_view text = input.peek(wanted);
    int elements = 0;
    for (std::size_t at = text.find('<'); at < text.size(); at = text.find('<', at)) {
      const std::string_view tag = text.substr(at + 1);
      at = text.find(tag.starts_with("!--") ? "-->" : ">", at);
      if (at == std::string_view::npos || tag.find_first_of("?!") == 0 || ++elements < 2) continue;
      const std::string_view name = tag.substr(0, tag.find_first_of(" \t\r\n/>"));
      return name.ends_with("presentation") || name.ends_with("domains") ? Format::Xcsp2
                                                                         : Format::Xcsp3;
    }
    if (text.size() < wanted) return Format::Xcsp3;
  }
}

bool starts_flatzinc(std::string_view line) {
  const std::string_view word = line.substr(0, line.find_first_of(" \t[:"));
  return line.starts_with("/*") || std::ranges::count(kFlatZincWords, word) > 0;
}

Format recognise(io::Input& input, std::string_view path) {
  LineStarts lines(input);
  std::string_view line = lines.next();
  if (line.starts_with('<')) return xml_format(input);
  const bool has_percent = line.starts_with('%');
  while (line.starts_with('%')) line = lines.next();
  if (starts_flatzinc(line) || (has_percent && line.empty())) return Format::FlatZinc;
  if (has_percent) return Format::Dimacs;
  if (line.starts_with('\\')) return Format::Lp;
  const bool has_stars = line.starts_with('*');
  while (line.starts_with('*')) line = lines.next();

  std::string_view rest = line.substr(0, line.find('\\'));
  const std::string first = io::lower_case(io::take_word(rest));
  const auto is_among = [&](std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), first) != words.end();
  };
  if (is_among({"name", "rows", "objsense", "objname"})) return Format::Mps;
  if (is_among({"minimize", "minimise", "minimum", "min", "maximize", "maximise", "maximum", "max",
                "subject", "such", "st", "s.t.", "st."}) &&
      !io::trimmed(rest).starts_with(':')) {
    return Format::Lp;
  }
  const bool has_label =
      line.find(':') != std::string_view::npos &&
      (first.starts_with("min") || first.starts_with("max") || first.starts_with("soft"));
  if (has_stars || has_label) return Format::Opb;
  if (line.find_first_of("+-~0123456789x") == 0 &&
      line.find_first_of(";=x") < line.find_first_of("cC")) {
    return Format::Opb;
  }
  if (line.find_first_of("cCpP+-0123456789") == 0 || is_hard_clause(line)) {
    return clausal_format(lines, line, path);
  }
  throw InputError(
      fmt::format("found {}, expected DIMACS CNF, WCNF, OPB, MPS, LP, XCSP or FlatZinc",
                  line.empty() ? "an empty file" : io::quote(line)),
      line.empty() ? 1 : lines.number());
}

}  // namespace

std::string_view name_of(Format format) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"DIMACS CNF", "XCSP3", "OPB", "WCNF", "MPS", "LP", "XCSP 2", "FlatZinc"});
  return kNames.at(static_cast<std::size_t>(format));
}

std::string_view word_of(Format format) {
  return kFormatWords.at(static_cast<std::size_t>(format));
}

Format parse_format(std::string_view word) {
  const auto* known = std::find(kFormatWords.begin(), kFormatWords.end(), word);
  if (known == kFormatWords.end()) {
    throw InputError(
        fmt::format("found the format {}, expected cnf, wcnf, opb, mps, lp, xcsp3, xcsp2 or fzn",
                    io::quote(word)));
  }
  return static_cast<Format>(known - kFormatWords.begin());
}

Format choose_format(std::optional<Format> stated, io::Input& input, std::string_view path) {
  return stated ? *stated : recognise(input, path);
}

void require_cnf(Format format, std::string_view purpose) {
  if (format == Format::Dimacs) return;
  throw InputError(fmt::format("found {}, expected DIMACS CNF {}", name_of(format), purpose));
}

}  // namespace lazuli::api

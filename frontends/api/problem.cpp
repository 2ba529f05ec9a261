#include "frontends/api/problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "frontends/api/cnf_problem.hpp"
#include "frontends/api/xcsp3_problem.hpp"
#include "frontends/dimacs/words.hpp"
#include "lcg/base/errors.hpp"

namespace lazuli::api {
namespace {

/// The input from its first character that is not blank, as far as it was looked at.
std::string_view visible_start(io::Input& input) {
  for (std::size_t size = 64;; size *= 2) {
    const std::string_view start = input.peek(size);
    const auto first = std::find_if_not(start.begin(), start.end(), dimacs::is_blank);
    if (first != start.end() || start.size() < size) return {first, start.end()};
  }
}

}  // namespace

Format recognise_format(io::Input& input) {
  const std::string_view start = visible_start(input);
  if (start.starts_with('<')) return Format::Xcsp3;
  if (start.find_first_of("cCpP%+-0123456789") == 0) return Format::Dimacs;
  const std::string found =
      start.empty() ? "an empty file" : io::quote(start.substr(0, start.find_first_of("\r\n")));
  throw InputError(fmt::format("found {}, expected DIMACS CNF or XCSP3", found), 1);
}

std::unique_ptr<Problem> read_problem(Format format, io::Input& input, const StopToken& stop) {
  return format == Format::Dimacs ? read_cnf_problem(input, stop) : read_xcsp3_problem(input, stop);
}

Engine choose_engine(Engine wanted, Format format, bool with_proof) {
  if (format != Format::Dimacs) {
    if (wanted == Engine::Cadical) {
      throw InputError("found XCSP3, expected DIMACS CNF for --engine cadical");
    }
    if (with_proof) throw InputError("found XCSP3, expected DIMACS CNF for --proof");
  }
  // The core measures better on CNF too: see docs/benchmarks.md.
  return wanted == Engine::Auto ? Engine::Lcg : wanted;
}

}  // namespace lazuli::api

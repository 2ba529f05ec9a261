// Exit codes, and the errors and warnings that go to standard error.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "frontends/api/problem.hpp"

namespace lazuli::cli {

enum class ExitCode : std::uint8_t {
  Success = 0,  ///< For `solve`: unknown.
  BadInput = 1,
  Unsupported = 2,
  InternalError = 3,
  Limit = 4,  ///< `bdd build` stopped short of the delta, or `explain` of a minimal conflict.
  Satisfiable = 10,
  Unsatisfiable = 20,
  Optimal = 30,
};

struct Failure {
  ExitCode code = ExitCode::InternalError;
  std::string file;  ///< Empty if no input is at fault.
  std::int64_t line = 0;
  std::string message;
};

/// Describes the exception being handled, which arose while working on `file`.
Failure current_failure(const std::string& file);

/// `file:line: message`, without the parts that are unknown.
std::string located(std::string_view file, std::int64_t line, std::string_view message);

/// Ignores write errors, since nowhere is left to report them.
void write_to_standard_error(std::string_view text);
void report(const Failure& failure);
void report_warnings(const std::vector<io::Warning>& warnings, std::string_view file);

/// Ends the process without destructors, which take long for a large problem.
[[noreturn]] void leave(ExitCode code);
/// Has leave() call this instead, which must not return. Only before any thread starts.
void set_way_out(std::function<void(ExitCode)> way);

[[noreturn]] void print_and_leave(const std::string& text, ExitCode code = ExitCode::Success);

/// Opens `path` and returns what `read` makes of it. A failure names that file and ends the run.
template <class Read>
auto read_file(const std::string& path, const Read& read) {
  try {
    io::Input input = io::Input::open(path);
    return read(input);
  } catch (const std::exception&) {
    const Failure failure = current_failure(path);
    report(failure);
    leave(failure.code);
  }
}

}  // namespace lazuli::cli

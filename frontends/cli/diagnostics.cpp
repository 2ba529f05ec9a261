#include "frontends/cli/diagnostics.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <cstdlib>
#include <new>

#include "lcg/base/errors.hpp"

namespace lazuli::cli {
namespace {

std::function<void(ExitCode)> way_out;

}  // namespace

Failure current_failure(const std::string& file) {
  try {
    throw;
  } catch (const InputError& error) {
    return {ExitCode::BadInput, file, error.line(), error.what()};
  } catch (const UnsupportedError& error) {
    return {ExitCode::Unsupported, file, error.line(), error.what()};
  } catch (const io::OutputError& error) {
    return {ExitCode::BadInput, "", 0, error.what()};
  } catch (const std::bad_alloc&) {
    return {ExitCode::InternalError, "", 0, "out of memory"};
  } catch (const std::exception& error) {
    return {ExitCode::InternalError, "", 0, fmt::format("internal error: {}", error.what())};
  }
}

std::string located(std::string_view file, std::int64_t line, std::string_view message) {
  if (file.empty()) file = "lazuli";
  if (file == "-") file = "<stdin>";
  if (line == 0) return fmt::format("{}: {}", file, message);
  return fmt::format("{}:{}: {}", file, line, message);
}

void write_to_standard_error(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void report(const Failure& failure) {
  write_to_standard_error(located(failure.file, failure.line, failure.message + '\n'));
}

void report_warnings(const std::vector<io::Warning>& warnings, std::string_view file) {
  for (const io::Warning& warning : warnings) {
    write_to_standard_error(located(file, warning.line, "warning: " + warning.message + '\n'));
  }
}

void set_way_out(std::function<void(ExitCode)> way) { way_out = std::move(way); }

void leave(ExitCode code) {
  if (way_out) way_out(code);
  std::_Exit(static_cast<int>(code));
}

void print_and_leave(const std::string& text, ExitCode code) {
  io::Output output("-");
  output.write(text);
  output.commit();
  leave(code);
}

}  // namespace lazuli::cli

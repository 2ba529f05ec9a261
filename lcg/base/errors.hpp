// The ways in which Lazuli fails. The command line maps each to an exit code.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace lazuli {

/// A failure that may know the line of the input that it is about (0 if it does not).
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message, std::int64_t line = 0)
      : std::runtime_error(message), line_(line) {}
  [[nodiscard]] std::int64_t line() const { return line_; }

 private:
  std::int64_t line_;
};

/// Malformed input or wrong usage. The message says what was found and what was expected.
class InputError : public Error {
 public:
  using Error::Error;
};

/// Well-formed input that Lazuli cannot handle, such as numbers beyond its range.
class UnsupportedError : public Error {
 public:
  using Error::Error;
};

/// A fault in Lazuli itself, caught before it could become a wrong answer.
class InternalError : public Error {
 public:
  using Error::Error;
};

}  // namespace lazuli

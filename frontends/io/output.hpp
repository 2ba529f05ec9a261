// A file being written, which replaces an earlier one only when it is whole.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>

#include "lcg/base/errors.hpp"

namespace lazuli::io {

/// The message names the file and the cause, such as a full disk or a closed pipe.
class OutputError : public Error {
 public:
  using Error::Error;
};

/// Buffered. Any call but discard throws OutputError.
class Output {
 public:
  /// Starts a temporary file beside `path`. Devices and pipes are written in place, and `-` is
  /// standard output.
  explicit Output(const std::string& path);
  /// Discards the file unless it was committed.
  ~Output();
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  void write(std::string_view text);
  void flush();
  /// Ends the file and gives it its name.
  void commit();
  /// Removes the temporary file. Another thread may go on writing meanwhile.
  void discard() const noexcept;

  /// For a library that does its own writing. The next flush reports its errors.
  [[nodiscard]] std::FILE* stream() const { return stream_; }

 private:
  void open_beside(const std::string& path);
  [[noreturn]] void fail() const;

  std::string name_;  ///< As messages show it.
  std::string target_;
  std::string temporary_;  ///< Empty when writing in place, and after commit.
  std::FILE* stream_ = nullptr;
};

}  // namespace lazuli::io

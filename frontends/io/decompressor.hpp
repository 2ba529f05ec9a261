// The bytes of a file, with any compression recognised by content and undone by libarchive.
#pragma once

#include <memory>
#include <string>
#include <string_view>

struct archive;

namespace lazuli::io {

/// Any call throws InputError if the file cannot be read, is truncated or is damaged.
class Decompressor {
 public:
  /// The path `-` is standard input.
  static std::unique_ptr<Decompressor> open(const std::string& path);
  static std::unique_ptr<Decompressor> from_bytes(std::string bytes);

  Decompressor();
  ~Decompressor();
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;

  /// Valid until the next call. Empty only at the end. Throws UnsupportedError if the file expands
  /// far more than any real one.
  std::string_view next_block();

 private:
  void start(int open_result);
  [[noreturn]] void fail() const;

  archive* archive_;
  int owned_descriptor_ = -1;
  std::string owned_bytes_;
  std::int64_t produced_ = 0;
  bool ended_ = false;
};

}  // namespace lazuli::io

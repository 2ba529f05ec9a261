// The text of a file, however it was compressed or encoded. Every reader takes its bytes here.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "frontends/io/decompressor.hpp"
#include "frontends/io/utf16.hpp"

namespace lazuli::io {

/// Undoes gzip, bzip2, xz, lzma and zstd, turns UTF-16 into UTF-8, and drops a byte-order mark.
/// Any call throws InputError if the file cannot be read, is truncated or is damaged.
class Input {
 public:
  /// The path `-` is standard input.
  static Input open(const std::string& path);
  /// Treats `text` as the content of a file.
  static Input from_text(std::string text);

  /// The next part of the text, valid until the next call. Empty only at the end.
  std::string_view next_chunk();
  /// All the text that remains.
  std::string read_rest();
  /// The same, in a form that from_text() reads as this input would have been.
  std::string copy_rest() { return (unicode_ ? "\xEF\xBB\xBF" : "") + read_rest(); }
  /// The next `size` bytes, or all that remain, without consuming them.
  std::string_view peek(std::size_t size);
  /// The file had a byte-order mark or was UTF-16: the text is UTF-8, whatever it says of itself.
  [[nodiscard]] bool is_unicode() const { return unicode_; }

 private:
  explicit Input(std::unique_ptr<Decompressor> bytes);
  void detect_encoding();
  std::string_view next_decoded();

  std::unique_ptr<Decompressor> bytes_;
  std::optional<Utf16Decoder> utf16_;
  bool unicode_ = false;
  std::string peeked_;
  std::string chunk_;  ///< Holds the last chunk if that had been peeked at.
};

}  // namespace lazuli::io

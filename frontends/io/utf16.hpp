// Turns UTF-16 into UTF-8, block by block.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lazuli::io {

class Utf16Decoder {
 public:
  explicit Utf16Decoder(std::endian order) : order_(order) {}

  /// The characters that `block` completes, valid until the next call. A block may end anywhere.
  /// Throws InputError for half a surrogate pair.
  std::string_view decode(std::string_view block);
  /// Throws InputError if the last block ended inside a character.
  void finish() const;

 private:
  void add_unit(std::uint32_t unit);
  void add_character(std::uint32_t code);

  std::endian order_;
  std::optional<std::uint8_t> first_byte_;
  std::uint32_t high_surrogate_ = 0;
  std::string text_;
};

}  // namespace lazuli::io

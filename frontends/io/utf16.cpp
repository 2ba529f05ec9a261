#include "frontends/io/utf16.hpp"

#include <array>

#include "lcg/base/errors.hpp"

namespace lazuli::io {

std::string_view Utf16Decoder::decode(std::string_view block) {
  text_.clear();
  for (const char c : block) {
    const auto byte = static_cast<std::uint8_t>(c);
    if (!first_byte_) {
      first_byte_ = byte;
      continue;
    }
    add_unit(order_ == std::endian::little ? byte << 8 | *first_byte_ : *first_byte_ << 8 | byte);
    first_byte_.reset();
  }
  return text_;
}

void Utf16Decoder::finish() const {
  if (first_byte_ || high_surrogate_ != 0) {
    throw InputError("found the end of the file, expected the rest of a UTF-16 character");
  }
}

void Utf16Decoder::add_unit(std::uint32_t unit) {
  const bool is_high = (unit & 0xFC00) == 0xD800;
  const bool is_low = (unit & 0xFC00) == 0xDC00;
  if (is_low != (high_surrogate_ != 0)) {
    throw InputError("found half a surrogate pair, expected valid UTF-16");
  }
  if (!is_high) {
    add_character(is_low ? 0x10000 + ((high_surrogate_ & 0x3FF) << 10) + (unit & 0x3FF) : unit);
  }
  high_surrogate_ = is_high ? unit : 0;
}

void Utf16Decoder::add_character(std::uint32_t code) {
  constexpr std::array<std::uint32_t, 4> kLeadBits = {0x00, 0xC0, 0xE0, 0xF0};
  int trailing = 0;
  for (const std::uint32_t limit : {0x80U, 0x800U, 0x10000U}) trailing += code >= limit ? 1 : 0;
  text_ += static_cast<char>(kLeadBits[trailing] | code >> (6 * trailing));
  while (trailing-- > 0) text_ += static_cast<char>(0x80 | (code >> (6 * trailing) & 0x3F));
}

}  // namespace lazuli::io

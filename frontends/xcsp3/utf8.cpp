#include "frontends/xcsp3/utf8.hpp"

#include <algorithm>
#include <utility>

namespace lazuli::xcsp3 {
namespace {

constexpr std::size_t kLongestSequence = 4;

unsigned byte(char c) { return static_cast<unsigned char>(c); }

/// The length of the valid sequence at the start of `text`, or 0. The ranges are RFC 3629's.
std::size_t sequence_length(std::string_view text) {
  const unsigned lead = byte(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(text[i]) & 0xC0) != 0x80) return 0;
  }
  const unsigned second = byte(text[1]);
  const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
  const bool no_character = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
  return overlong || no_character ? 0 : length;
}

}  // namespace

std::string_view Utf8Repair::next(std::string_view chunk) {
  const auto is_ascii = [](char c) { return byte(c) < 0x80; };
  if (unfinished_.empty() && std::all_of(chunk.begin(), chunk.end(), is_ascii)) return chunk;

  const std::string joined = std::exchange(unfinished_, {}).append(chunk);
  repaired_.clear();
  for (std::string_view rest = joined; !rest.empty();) {
    const std::size_t length = sequence_length(rest);
    if (rest.starts_with("\xC2\xA0") || rest.starts_with('\xA0')) {
      repaired_ += ' ';
    } else if (length > 0) {
      repaired_ += rest.substr(0, length);
    } else if (rest.size() < kLongestSequence && !chunk.empty()) {
      unfinished_ = rest;
      break;
    } else {
      repaired_ += static_cast<char>(0xC0 | (byte(rest[0]) >> 6));
      repaired_ += static_cast<char>(0x80 | (byte(rest[0]) & 0x3F));
    }
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return repaired_;
}

}  // namespace lazuli::xcsp3

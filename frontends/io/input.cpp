#include "frontends/io/input.hpp"

#include <bit>
#include <utility>

#include "lcg/base/errors.hpp"

namespace lazuli::io {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

/// Every format starts with ASCII, so without a mark the zero bytes give UTF-16 away.
std::optional<std::endian> utf16_byte_order(std::string_view start) {
  if (start.starts_with("\xFF\xFE")) return std::endian::little;
  if (start.starts_with("\xFE\xFF")) return std::endian::big;
  if (start.size() < 4) return std::nullopt;
  if (start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0) return std::endian::little;
  if (start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0) return std::endian::big;
  return std::nullopt;
}

}  // namespace

Input Input::open(const std::string& path) { return Input(Decompressor::open(path)); }

Input Input::from_text(std::string text) {
  return Input(Decompressor::from_bytes(std::move(text)));
}

Input::Input(std::unique_ptr<Decompressor> bytes) : bytes_(std::move(bytes)) { detect_encoding(); }

void Input::detect_encoding() {
  const std::string_view start = peek(4);
  if (start == "\xFF\xFE\0\0"sv || start == "\0\0\xFE\xFF"sv) {
    throw InputError("found UTF-32 text, expected ASCII, UTF-8 or UTF-16");
  }
  if (const std::optional<std::endian> order = utf16_byte_order(start)) {
    unicode_ = true;
    peeked_ = std::string(utf16_.emplace(*order).decode(peeked_));
  }
  while (peek(kUtf8Mark.size()) == kUtf8Mark) {
    unicode_ = true;
    peeked_.erase(0, kUtf8Mark.size());
  }
}

std::string_view Input::next_chunk() {
  if (peeked_.empty()) return next_decoded();
  chunk_ = std::exchange(peeked_, {});
  return chunk_;
}

std::string Input::read_rest() {
  std::string text;
  for (auto chunk = next_chunk(); !chunk.empty(); chunk = next_chunk()) text += chunk;
  return text;
}

std::string_view Input::peek(std::size_t size) {
  while (peeked_.size() < size) {
    const std::string_view more = next_decoded();
    if (more.empty()) break;
    peeked_ += more;
  }
  return std::string_view(peeked_).substr(0, size);
}

std::string_view Input::next_decoded() {
  if (!utf16_) return bytes_->next_block();
  for (auto block = bytes_->next_block(); !block.empty(); block = bytes_->next_block()) {
    const std::string_view text = utf16_->decode(block);
    if (!text.empty()) return text;
  }
  utf16_->finish();
  return {};
}

}  // namespace lazuli::io

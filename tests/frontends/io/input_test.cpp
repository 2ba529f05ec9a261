#include "frontends/io/input.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <catch2/catch.hpp>

#include "lcg/base/errors.hpp"
#include "lcg/base/random.hpp"
#include "tests/support/files/scratch.hpp"

namespace lazuli::io {
namespace {

using namespace std::string_literals;

std::string content(const std::string& bytes) { return Input::from_text(bytes).read_rest(); }

std::string compress(const std::string& text, const char* filter) {
  std::string bytes(text.size() + 1000, '\0');
  std::size_t used = 0;
  archive* writer = archive_write_new();
  archive_write_add_filter_by_name(writer, filter);
  archive_write_set_format_raw(writer);
  archive_write_set_bytes_per_block(writer, 0);
  archive_write_open_memory(writer, bytes.data(), bytes.size(), &used);
  archive_entry* entry = archive_entry_new();
  archive_entry_set_filetype(entry, AE_IFREG);
  archive_write_header(writer, entry);
  archive_write_data(writer, text.data(), text.size());
  archive_entry_free(entry);
  archive_write_free(writer);
  return bytes.substr(0, used);
}

TEST_CASE("compressed input is recognised by content, and a truncated one is an error") {
  const char* filter = GENERATE(as<const char*>(), "gzip", "bzip2", "xz", "lzma", "zstd");
  CAPTURE(filter);
  Random random(1);
  std::string text;
  while (text.size() < 200'000) text += std::to_string(random.below(1000)) + ' ';
  const std::string bytes = compress(text, filter);
  REQUIRE(bytes.size() < text.size());
  CHECK((content(bytes) == text));
  for (const std::size_t kept : {std::size_t{40}, bytes.size() / 2, bytes.size() - 1}) {
    CAPTURE(kept);
    CHECK_THROWS_AS(content(bytes.substr(0, kept)), InputError);
  }
}

TEST_CASE("byte-order marks are dropped and UTF-16 becomes UTF-8") {
  CHECK(content("\xEF\xBB\xBFp") == "p");
  CHECK(content("\xFF\xFEp\0\xE9\0\xAC\x20\x3D\xD8\0\xDE"s) == "p\u00E9\u20AC\U0001F600");
  CHECK(content("\xFE\xFF\0p\x20\xAC"s) == "p\u20AC");
  CHECK(content("p\0 \0"s) == "p ");
  CHECK(Input::from_text("\xEF\xBB\xBFp").is_unicode());
  CHECK_FALSE(Input::from_text("p \xE9").is_unicode());
}

TEST_CASE("a UTF-16 character may span blocks, but not the end of the file") {
  Utf16Decoder decoder(std::endian::big);
  CHECK(decoder.decode("\xD8\x3D\xDE").empty());
  CHECK(decoder.decode("\x01") == "\U0001F601");
  CHECK_THROWS_AS(content("\xFF\xFEp\0q"s), InputError);
  CHECK_THROWS_AS(content("\xFF\xFEp\0\x3D\xD8"s), InputError);
  CHECK_THROWS_AS(content("\xFF\xFEp\0\0\xDE"s), InputError);
  CHECK_THROWS_WITH(content("\xFF\xFE\0\0p\0\0\0"s), Catch::Contains("UTF-32"));
}

TEST_CASE("peeking consumes nothing") {
  const std::string text = std::string(100'000, ' ') + "xyz";
  Input input = Input::from_text(text);
  CHECK(input.peek(100'001).back() == 'x');
  CHECK((input.read_rest() == text));
  CHECK(input.peek(1).empty());
  CHECK(content("").empty());
}

TEST_CASE("a path that cannot be read is named for its cause") {
  const test::Scratch scratch;
  CHECK_THROWS_WITH(Input::open(scratch.path("none")), Catch::Contains("No such file"));
  CHECK_THROWS_WITH(Input::open(scratch.path(".")), Catch::Contains("folder"));
}

}  // namespace
}  // namespace lazuli::io

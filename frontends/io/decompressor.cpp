#include "frontends/io/decompressor.hpp"

#include <archive.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <new>
#include <utility>

#include "lcg/base/errors.hpp"

namespace lazuli::io {
namespace {

constexpr std::size_t kBlockSize = std::size_t{1} << 16;

/// A file may expand to so many bytes, and so many more for each of its own.
constexpr std::int64_t kFreeBytes = 256 << 20;
constexpr std::int64_t kMostExpansion = 2000;

bool is_folder(int descriptor) {
  struct stat status {};
  return fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode);
}

}  // namespace

Decompressor::Decompressor() : archive_(archive_read_new()) {
  if (archive_ == nullptr) throw std::bad_alloc();
  archive_read_support_filter_gzip(archive_);
  archive_read_support_filter_bzip2(archive_);
  archive_read_support_filter_xz(archive_);
  archive_read_support_filter_lzma(archive_);
  archive_read_support_filter_zstd(archive_);
  archive_read_support_format_raw(archive_);
  archive_read_support_format_empty(archive_);
}

Decompressor::~Decompressor() {
  archive_read_free(archive_);
  if (owned_descriptor_ >= 0) close(owned_descriptor_);
}

std::unique_ptr<Decompressor> Decompressor::open(const std::string& path) {
  auto file = std::make_unique<Decompressor>();
  int descriptor = STDIN_FILENO;
  if (path != "-") {
    descriptor = file->owned_descriptor_ = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) throw InputError(fmt::format("cannot open: {}", std::strerror(errno)));
  }
  if (is_folder(descriptor)) throw InputError("found a folder, expected a file");
  file->start(archive_read_open_fd(file->archive_, descriptor, kBlockSize));
  return file;
}

std::unique_ptr<Decompressor> Decompressor::from_bytes(std::string bytes) {
  auto file = std::make_unique<Decompressor>();
  const std::string& owned = file->owned_bytes_ = std::move(bytes);
  file->start(archive_read_open_memory2(file->archive_, owned.data(), owned.size(), kBlockSize));
  return file;
}

void Decompressor::start(int open_result) {
  if (open_result != ARCHIVE_OK) fail();
  archive_entry* entry = nullptr;
  const int result = archive_read_next_header(archive_, &entry);
  ended_ = result == ARCHIVE_EOF;
  if (!ended_ && result != ARCHIVE_OK) fail();
}

std::string_view Decompressor::next_block() {
  while (!ended_) {
    const void* data = nullptr;
    std::size_t size = 0;
    la_int64_t offset = 0;
    const int result = archive_read_data_block(archive_, &data, &size, &offset);
    ended_ = result == ARCHIVE_EOF;
    if (!ended_ && result != ARCHIVE_OK) fail();
    produced_ += ended_ ? 0 : static_cast<std::int64_t>(size);
    if (produced_ > kFreeBytes + kMostExpansion * archive_filter_bytes(archive_, -1)) {
      throw UnsupportedError(
          fmt::format("found compressed data that expands more than {} times, beyond {} MB; "
                      "decompress it first if it is meant to",
                      kMostExpansion, kFreeBytes >> 20));
    }
    if (!ended_ && size > 0) return {static_cast<const char*>(data), size};
  }
  return {};
}

void Decompressor::fail() const {
  const int code = archive_errno(archive_);
  if (code == ENOMEM) throw std::bad_alloc();
  // libarchive gives the system's code for a failed read, and its own for bad data.
  if (code > 0 && code != EILSEQ) {
    throw InputError(fmt::format("cannot read: {}", std::strerror(code)));
  }
  const char* cause = archive_error_string(archive_);
  throw InputError(
      fmt::format("found truncated or damaged compressed data ({}), expected a whole file",
                  cause != nullptr ? cause : "it ends early"));
}

}  // namespace lazuli::io

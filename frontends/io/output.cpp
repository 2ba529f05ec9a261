#include "frontends/io/output.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>

namespace lazuli::io {
namespace {

/// Standard output or error if that is this file, as with /dev/stdout redirected to a file.
std::FILE* standard_stream_for(const struct stat& file) {
  for (std::FILE* stream : {stdout, stderr}) {
    struct stat standard {};
    if (fstat(fileno(stream), &standard) != 0) continue;
    if (standard.st_dev == file.st_dev && standard.st_ino == file.st_ino) return stream;
  }
  return nullptr;
}

bool is_standard(const std::FILE* stream) { return stream == stdout || stream == stderr; }

}  // namespace

Output::Output(const std::string& path) : name_(path == "-" ? "standard output" : path) {
  struct stat file {};
  if (path == "-") {
    stream_ = stdout;
  } else if (stat(path.c_str(), &file) != 0) {
    open_beside(path);
  } else if (std::FILE* standard = standard_stream_for(file)) {
    stream_ = standard;
  } else if (S_ISREG(file.st_mode)) {
    open_beside(std::filesystem::canonical(path));  // A symbolic link stays one.
  } else {
    stream_ = std::fopen(path.c_str(), "w");
  }
  if (stream_ == nullptr) fail();
}

Output::~Output() {
  if (stream_ != nullptr && !is_standard(stream_)) std::fclose(stream_);
  discard();
}

void Output::open_beside(const std::string& path) {
  target_ = path;
  int attempt = 0;
  do {
    temporary_ = fmt::format("{}.{}-{}.tmp", path, getpid(), attempt++);
    stream_ = std::fopen(temporary_.c_str(), "wx");
  } while (stream_ == nullptr && errno == EEXIST);
}

void Output::write(std::string_view text) {
  if (!text.empty() && std::fwrite(text.data(), 1, text.size(), stream_) != text.size()) fail();
}

void Output::flush() {
  if (std::fflush(stream_) != 0 || std::ferror(stream_) != 0) fail();
}

void Output::commit() {
  flush();
  if (temporary_.empty()) return;
  // Some file systems report a full disk only now. Those that cannot sync say EINVAL.
  if (fsync(fileno(stream_)) != 0 && errno != EINVAL) fail();
  if (std::fclose(std::exchange(stream_, nullptr)) != 0) fail();
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void Output::discard() const noexcept {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void Output::fail() const {
  throw OutputError(fmt::format("cannot write {}: {}", name_, std::strerror(errno)));
}

}  // namespace lazuli::io

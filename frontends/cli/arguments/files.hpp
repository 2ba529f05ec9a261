// Checks that no file of a command would overwrite another. Each throws InputError.
#pragma once

#include <fmt/core.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "lcg/base/errors.hpp"

namespace lazuli::cli {

inline bool is_same_file(const std::string& a, const std::string& b) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (a == "-" || b == "-") return a == b;
  if (fs::exists(a, ignored))
    return fs::is_regular_file(a, ignored) && fs::equivalent(a, b, ignored);
  return fs::weakly_canonical(fs::absolute(a), ignored) ==
         fs::weakly_canonical(fs::absolute(b), ignored);
}

/// A file that is written beside the standard output.
inline void check_side_file(std::string_view flag, const std::optional<std::string>& path,
                            const std::string& input, std::string_view verb = "solve") {
  if (!path) return;
  if (path->empty() || *path == "-")
    throw InputError(fmt::format("found '{}' for {}, expected a file name", *path, flag));
  if (is_same_file(*path, input))
    throw InputError(fmt::format("{} would overwrite the file to {}", flag, verb));
}

/// Flags with the files that they name, if any.
using Files = std::vector<std::pair<std::string, std::optional<std::string>>>;

inline void check_apart(Files files) {
  std::erase_if(files, [](const auto& file) { return !file.second; });
  for (std::size_t i = 0; i < files.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (is_same_file(*files[i].second, *files[j].second))
        throw InputError(
            fmt::format("{} and {} name the same file", files[j].first, files[i].first));
    }
  }
}

inline void check_results(const Files& files, const std::string& input, std::string_view verb) {
  for (const auto& [flag, path] : files) {
    if (path == "") throw InputError(fmt::format("found '' for {}, expected a file name", flag));
    if (path && path != "-" && is_same_file(*path, input))
      throw InputError(fmt::format("{} would overwrite the file to {}", flag, verb));
  }
  check_apart(files);
}

inline void check_one_standard_input(const std::string& first, const std::string& second) {
  if (first == "-" && second == "-")
    throw InputError("only one of the two files can be standard input");
}

}  // namespace lazuli::cli

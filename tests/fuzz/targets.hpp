// What the fuzzers call. A target may refuse its bytes, but must not crash, hang or contradict
// itself.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lazuli::fuzz {

struct Target {
  std::string_view name;
  void (*read)(std::string_view bytes);

  /// Returns whether the bytes were accepted. Any exception but a refusal passes.
  [[nodiscard]] bool accepts(std::string_view bytes) const;
  /// Files that it accepts: those of `seeds`, and the examples with its ending.
  [[nodiscard]] std::vector<std::string> seeds() const;
};

std::span<const Target> targets();

}  // namespace lazuli::fuzz

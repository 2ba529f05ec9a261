// The entry for libFuzzer. LAZULI_FUZZ names the target.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using lazuli::fuzz::Target;
  static const Target target = [] {
    const char* name = std::getenv("LAZULI_FUZZ");
    const auto all = lazuli::fuzz::targets();
    const auto found =
        std::ranges::find(all, std::string_view(name != nullptr ? name : ""), &Target::name);
    if (found != all.end()) return *found;
    std::fputs("LAZULI_FUZZ must name a target of tests/fuzz/targets.cpp\n", stderr);
    std::_Exit(1);
  }();
  static_cast<void>(target.accepts({reinterpret_cast<const char*>(data), size}));
  return 0;
}

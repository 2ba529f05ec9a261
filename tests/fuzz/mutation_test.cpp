// A seeded share of what tests/fuzz/run does at length.
#include <array>
#include <catch2/catch.hpp>

#include "lcg/base/random.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/scale.hpp"

namespace lazuli::fuzz {
namespace {

constexpr std::array kOddWords{"0",
                               "-1",
                               "9223372036854775807",
                               "-1152921504606846976",
                               "1e30",
                               "..",
                               "(",
                               "]",
                               "*",
                               "\n",
                               "\r",
                               "\xFF",
                               "%0"};

void mutate(std::string& text, Random& random) {
  const std::size_t at = random.below(text.size() + 1);
  const std::string piece = text.substr(random.below(text.size() + 1), random.below(40));
  switch (random.below(4)) {
    case 0:
      text.erase(at, random.below(12));
      break;
    case 1:
      text.insert(at, piece);
      break;
    case 2:
      text.replace(at, 1, 1, static_cast<char>(random.below(256)));
      break;
    default:
      text.replace(at, random.below(3), kOddWords.at(random.below(kOddWords.size())));
  }
}

TEST_CASE("Every reader takes its seeds, and survives changes to them") {
  Random random(static_cast<std::uint64_t>(test::from_environment("LAZULI_TEST_SEED")));
  for (const Target& target : targets()) {
    INFO(target.name);
    const std::vector<std::string> seeds = target.seeds();
    REQUIRE(!seeds.empty());
    for (const std::string& seed : seeds) {
      INFO(seed);
      REQUIRE_NOTHROW(target.read(seed));
    }
    int refused = 0;
    for (int left = test::scaled(1000); left > 0; --left) {
      std::string text = seeds[random.below(seeds.size())];
      for (std::size_t changes = 1 + random.below(3); changes > 0; --changes) mutate(text, random);
      INFO(text);
      refused += target.accepts(text) ? 0 : 1;
    }
    CHECK(refused > 0);
  }
}

}  // namespace
}  // namespace lazuli::fuzz

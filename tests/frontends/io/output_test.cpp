#include "frontends/io/output.hpp"

#include <catch2/catch.hpp>

#include "tests/support/files/scratch.hpp"

namespace lazuli::io {

TEST_CASE("an earlier file stays whole until the new one is committed") {
  const test::Scratch scratch;
  scratch.write("file", "old");
  const bool commit = GENERATE(false, true);
  {
    Output output(scratch.path("file"));
    output.write("new");
    output.flush();
    CHECK(scratch.read("file") == "old");
    if (commit) output.commit();
  }
  CHECK(scratch.read("file") == (commit ? "new" : "old"));
  CHECK(scratch.names() == std::set<std::string>{"file"});
}

TEST_CASE("writing through a symbolic link replaces its target") {
  const test::Scratch scratch;
  scratch.write("file", "old");
  std::filesystem::create_symlink("file", scratch.path("link"));
  Output output(scratch.path("link"));
  output.write("new");
  output.commit();
  CHECK(scratch.read("file") == "new");
}

TEST_CASE("write errors name their cause") {
  const test::Scratch scratch;
  CHECK_THROWS_WITH(Output(scratch.path("none/file")), Catch::Contains("No such file"));
  Output full("/dev/full");
  full.write("text");
  CHECK_THROWS_WITH(full.commit(), "cannot write /dev/full: No space left on device");
}

}  // namespace lazuli::io

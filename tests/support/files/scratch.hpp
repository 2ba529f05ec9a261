// A temporary folder for one test.
#pragma once

#include <filesystem>
#include <set>
#include <string>

namespace lazuli::test {

class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ / name; }
  void write(const std::string& name, const std::string& content) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] std::set<std::string> names() const;

 private:
  std::filesystem::path folder_;
};

}  // namespace lazuli::test

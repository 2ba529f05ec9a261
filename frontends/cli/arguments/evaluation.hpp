// The commands `replay` and `profile`.
#pragma once

#include <CLI/CLI.hpp>
#include <string>
#include <vector>

#include "frontends/cli/arguments.hpp"

namespace lazuli::cli {

class EvaluationParser {
 public:
  /// Adds the commands to `app`, which then refers to this object.
  explicit EvaluationParser(CLI::App& app);
  EvaluationParser(const EvaluationParser&) = delete;
  EvaluationParser& operator=(const EvaluationParser&) = delete;

  // After parsing. Both throw InputError.
  [[nodiscard]] ReplayArguments replay() const;
  [[nodiscard]] ProfileArguments profile() const;

 private:
  void add_replay(CLI::App& replay);
  void add_profile(CLI::App& profile);

  ReplayArguments replay_;
  Options baseline_;
  std::vector<std::string> rivals_;
  ProfileArguments profile_;
};

}  // namespace lazuli::cli

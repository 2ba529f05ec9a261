// Runs the built program as a user would.
#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

#include "tests/support/files/scratch.hpp"

namespace lazuli::test {

struct Ran {
  int code;
  std::string out;
  std::string err;

  /// What follows `prefix` on the lines of standard output that start with it.
  [[nodiscard]] std::vector<std::string> lines(const std::string& prefix) const {
    std::vector<std::string> found;
    std::istringstream text(out);
    for (std::string line; std::getline(text, line);) {
      if (line.starts_with(prefix)) found.push_back(line.substr(prefix.size()));
    }
    return found;
  }
};

/// A folder in which scripts find `lazuli` on the path, and the examples in $examples.
class Shell : public Scratch {
 public:
  [[nodiscard]] Ran run(const std::string& script) const {
    const Scratch streams;
    const std::string command = "PATH='" LAZULI_PROGRAM_DIR "':$PATH; examples='" LAZULI_SOURCE_DIR
                                "/instances'; cd '" +
                                path(".") + "' && {\n" + script + "\n} </dev/null >'" +
                                streams.path("out") + "' 2>'" + streams.path("err") + "'";
    const int status = std::system(command.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, streams.read("out"), streams.read("err")};
  }
};

/// An XCSP3 instance with these variables, constraints and, unless empty, objective.
inline std::string xcsp3(const std::string& variables, const std::string& constraints,
                         const std::string& objective = "") {
  return "<instance format='XCSP3' type='" + std::string(objective.empty() ? "CSP" : "COP") +
         "'>\n<variables>" + variables + "</variables>\n<constraints>" + constraints +
         "</constraints>\n" +
         (objective.empty() ? "" : "<objectives>" + objective + "</objectives>") + "</instance>\n";
}

}  // namespace lazuli::test

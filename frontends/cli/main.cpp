#include <csignal>
#include <exception>
#include <variant>

#include "frontends/cli/commands.hpp"
#include "frontends/cli/diagnostics.hpp"

int main(int argc, char** argv) {
  namespace cli = lazuli::cli;
  // A closed pipe or a file-size limit becomes a write error with a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    std::visit([](const auto& command) { cli::run(command); }, cli::parse_arguments(argc, argv));
  } catch (const std::exception&) {
    const cli::Failure failure = cli::current_failure("");
    cli::report(failure);
    return static_cast<int>(failure.code);
  }
}

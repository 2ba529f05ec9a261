#include "frontends/cli/entry.hpp"

#include <csignal>
#include <exception>
#include <variant>

#include "frontends/cli/cluster.hpp"
#include "frontends/cli/commands.hpp"
#include "frontends/cli/diagnostics.hpp"

namespace lazuli::cli {
namespace {

int run_program(Command (*parse)(int, const char* const*), int argc, const char* const* argv,
                Cluster* cluster = nullptr) {
  // A closed pipe or a file-size limit becomes a write error with a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const Command command = parse(argc, argv);
    if (const auto* solve = std::get_if<SolveArguments>(&command)) run(*solve, cluster);
    std::visit([](const auto& arguments) { run(arguments); }, command);
  } catch (const std::exception&) {
    const Failure failure = current_failure("");
    report(failure);
    return static_cast<int>(failure.code);
  }
  return 0;
}

}  // namespace

int run_lazuli(int argc, const char* const* argv, Cluster* cluster) {
  return run_program(parse_arguments, argc, argv, cluster);
}
int run_fzn_lazuli(int argc, const char* const* argv) {
  return run_program(parse_flatzinc_arguments, argc, argv);
}

}  // namespace lazuli::cli

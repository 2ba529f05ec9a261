// lazuli-mpi. The main thread serves the network, and another runs the command.
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <thread>

#include "frontends/cli/diagnostics.hpp"
#include "frontends/cli/entry.hpp"
#include "frontends/cli/watchdog.hpp"
#include "frontends/mpi/network.hpp"

namespace lazuli::mpi {
namespace {

/// On the ranks after the first. They print only failures of their own.
void assist(Network& network, const cli::Job& job, int argc, const char* const* argv) try {
  const auto arguments = std::get<cli::SolveArguments>(cli::parse_arguments(argc, argv));
  cli::watch_limits({std::nullopt, arguments.limits.megabytes},
                    [&network](std::string_view /*cause*/) { network.give_up(); });
  Request request = cli::request_for(arguments);
  request.hint = job.hint;
  request.peers = &network;
  const StopToken never;
  io::Input input = io::Input::from_text(job.text);
  api::read_problem(job.format, input, never)->solve(arguments.engine, request, never, nullptr);
} catch (const UnsupportedError&) {
  return;  // Rank 0 meets it too.
} catch (const std::exception&) {
  cli::report(cli::current_failure(""));
  network.give_up();
}

[[noreturn]] void run_rank(int argc, char** argv) {
  int level = 0;
  int rank = 0;
  int size = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
  if (level < MPI_THREAD_FUNNELED) {
    cli::write_to_standard_error(
        "lazuli-mpi: found an MPI library that allows no threads, expected MPI_THREAD_FUNNELED\n");
    MPI_Abort(MPI_COMM_WORLD, static_cast<int>(cli::ExitCode::Unsupported));
  }
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  Network network(rank, size);
  std::atomic<cli::ExitCode> code = cli::ExitCode::Success;
  if (rank == 0) {
    cli::set_way_out([&](cli::ExitCode own) {
      code = own;
      network.end();
      for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
    });
    std::thread([&] {
      cli::leave(static_cast<cli::ExitCode>(cli::run_lazuli(argc, argv, &network)));
    }).detach();
  } else {
    cli::catch_stop_signals();
  }
  network.serve([&](cli::Job job) {
    std::thread([&, own = std::move(job)] { assist(network, own, argc, argv); }).detach();
  });
  MPI_Finalize();
  std::_Exit(static_cast<int>(code.load()));
}

}  // namespace
}  // namespace lazuli::mpi

int main(int argc, char** argv) { lazuli::mpi::run_rank(argc, argv); }

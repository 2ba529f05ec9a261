// The command line that MiniZinc expects of a solver.
#include "frontends/cli/arguments/flags.hpp"

namespace lazuli::cli {

Command parse_flatzinc_arguments(int argc, const char* const* argv) {
  CLI::App app("Lazuli for MiniZinc: solves a FlatZinc file.", "fzn-lazuli");
  app.set_version_flag("--version", "fzn-lazuli " LAZULI_VERSION);
  app.option_defaults()->take_last();
  SolveArguments solve;
  MiniZincFlags& flags = solve.minizinc.emplace();
  solve.format = api::Format::FlatZinc;
  solve.options.search_plan = 2;
  std::optional<double> milliseconds;
  std::optional<std::int64_t> seed;
  app.add_option("FILE", solve.file, "Plain or compressed; - is standard input")->required();
  app.add_flag("-a,--all-solutions", flags.all,
               "Print every solution, or with an objective each better one");
  add_number(app, "-n", "N", flags.limit, std::uint64_t{0},
             "The same, but stop after N; 0 is no limit");
  app.add_flag("-i,--intermediate", flags.intermediate, "Print each better solution");
  app.add_flag_callback(
      "-f,--free-search", [&] { solve.options.search_plan = 1; },
      "Let the model's search take turns with Lazuli's own");
  add_threads(app, "-p", solve.threads);
  add_number(app, "-r", "SEED", seed, std::numeric_limits<std::int64_t>::min(),
             "The same seed repeats the same run");
  app.add_flag("-s,--statistics", solve.statistics, "Print statistics");
  add_number(app, "-t", "MILLISECONDS", milliseconds, 0.0,
             "Wall clock, reading included; 0 is no limit");
  app.add_flag("-v,--verbose", flags.verbose, "Report progress on standard error");
  add_number(app, "--memory-limit", "MB", solve.limits.megabytes, 1.0, "Resident memory");
  add_switches(app, solve.options);
  if (std::optional<ShowText> text =
          parse_words(app, {std::reverse_iterator(argv + argc), std::reverse_iterator(argv + 1)}))
    return *text;
  if (flags.limit == 0U) {
    flags.all = true;
    flags.limit.reset();
  }
  if (milliseconds > 0) solve.limits.seconds = *milliseconds / 1000;
  if (seed) solve.options.seed = static_cast<std::uint64_t>(*seed);
  solve.quiet = true;
  return solve;
}

}  // namespace lazuli::cli

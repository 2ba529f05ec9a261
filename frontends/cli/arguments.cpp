#include "frontends/cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <filesystem>
#include <vector>

#include "lcg/base/errors.hpp"

namespace lazuli::cli {
namespace {

/// A decimal number. CLI11's own conversion would wrap negative numbers and read 010 as octal.
template <class Number>
Number parse_number(const std::string& flag, const std::string& text, Number min) {
  Number number{};
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc{} || stop != end || !(number >= min)) {
    throw InputError(fmt::format("found '{}' for {}, expected {} of at least {}", text, flag,
                                 std::is_integral_v<Number> ? "an integer" : "a number", min));
  }
  return number;
}

template <class Number, class Target>
CLI::Option* add_number(CLI::App& app, const std::string& flag, const std::string& unit,
                        Target& target, Number min, const std::string& help) {
  const auto store = [flag, &target, min](const std::string& text) {
    target = parse_number(flag, text, min);
  };
  return app.add_option_function<std::string>(flag, store, help)->option_text(unit);
}

api::Engine parse_engine(const std::string& name) {
  if (name == "auto") return api::Engine::Auto;
  if (name == "lcg") return api::Engine::Lcg;
  if (name == "cadical") return api::Engine::Cadical;
  throw InputError(fmt::format("found '{}' for --engine, expected auto, lcg or cadical", name));
}

CLI::Option* add_text(CLI::App& app, const std::string& flag, const std::string& unit,
                      const std::function<void(const std::string&)>& store,
                      const std::string& help) {
  return app.add_option(flag, help)->expected(1)->each(store)->option_text(unit);
}

void add_solve(CLI::App& app, SolveArguments& to) {
  CLI::App& solve = *app.add_subcommand("solve", "Solve a DIMACS or XCSP3 file (the default)");
  solve.option_defaults()->take_last();
  solve.add_option("FILE", to.file, "Plain or compressed; - is standard input")->required();
  add_number(solve, "--time-limit", "SECONDS", to.limits.seconds, 0.0,
             "Wall clock, reading included");
  add_number(solve, "--memory-limit", "MB", to.limits.megabytes, 1.0, "Resident memory");
  add_number(solve, "--threads", "N", to.threads, 0, "Any number is accepted; one is used");
  add_number(solve, "--seed", "N", to.options.seed, std::uint64_t{0},
             "The same seed repeats the same run (default 0)");
  solve.add_flag("--all", to.all, "Print every solution");
  add_number(solve, "--solutions", "N", to.solution_limit, std::uint64_t{1},
             "Print up to N solutions");
  solve.add_flag("--count", to.count, "Count the solutions without printing them");
  add_text(
      solve, "--engine", "auto|lcg|cadical",
      [&to](const std::string& name) { to.engine = parse_engine(name); },
      "For CNF: Lazuli's core or CaDiCaL");
  add_text(
      solve, "--proof", "FILE", [&to](const std::string& path) { to.proof = path; },
      "For CNF: write a DRAT proof");
  add_text(
      solve, "--set", "KEY=VALUE",
      [&to](const std::string& assignment) { set_option(to.options, assignment); },
      "Set a switch; `lazuli options` lists them")
      ->take_all();
  solve.add_flag("--stats", to.statistics, "Print statistics, also for each propagator");
  solve.add_flag("--quiet", to.quiet, "No comment lines and no progress line");
  solve.add_flag("--json", to.json, "Print one JSON object");
  add_text(
      solve, "--known-solution", "FILE",
      [&to](const std::string& path) { to.known_solution = path; },
      "Fail at the first inference that excludes this solution")
      ->group("Debugging");
}

void add_check(CLI::App& app, CheckArguments& to) {
  CLI::App& check = *app.add_subcommand("check", "Check any solver's solution");
  check.add_option("INSTANCE", to.instance, "A DIMACS or XCSP3 file")->required();
  check.add_option("SOLUTION", to.solution, "The solver's output; - is standard input")->required();
}

/// The words in the reverse order that CLI11 takes, with `solve` put first if no command is named.
std::vector<std::string> words_with_command(int argc, const char* const* argv) {
  std::vector<std::string> words(std::reverse_iterator(argv + argc),
                                 std::reverse_iterator(argv + 1));
  if (words.empty()) throw InputError("found no file to solve; `lazuli --help` shows the usage");
  if (words.back() == "help") words.back() = "--help";
  for (const char* known : {"solve", "check", "options", "--help", "-h", "--version"}) {
    if (words.back() == known) return words;
  }
  words.emplace_back("solve");
  return words;
}

SolveArguments validated(SolveArguments solve) {
  if (solve.known_solution) {
    if (solve.engine == api::Engine::Cadical) {
      throw InputError("found --engine cadical, expected lcg for --known-solution");
    }
    solve.engine = api::Engine::Lcg;
  }
  if (!solve.proof) return solve;
  if (solve.enumerates()) {
    throw InputError("--proof cannot be combined with --all, --solutions or --count");
  }
  if (solve.proof->empty()) throw InputError("found '' for --proof, expected a file name");
  std::error_code missing;
  if (std::filesystem::equivalent(*solve.proof, solve.file, missing)) {
    throw InputError("--proof would overwrite the file to solve");
  }
  return solve;
}

}  // namespace

Command parse_arguments(int argc, const char* const* argv) {
  CLI::App app("Lazuli, a SAT and lazy-clause-generation solver.", "lazuli");
  app.set_version_flag("--version", "lazuli " LAZULI_VERSION);
  app.require_subcommand(0, 1);
  SolveArguments solve;
  CheckArguments check;
  add_solve(app, solve);
  add_check(app, check);
  app.add_subcommand("options", "List the switches of --set");
  app.footer(
      "`lazuli FILE` is short for `lazuli solve FILE`; `lazuli solve --help` lists its options.");
  try {
    app.parse(words_with_command(argc, argv));
  } catch (const CLI::CallForHelp&) {
    return ShowText{app.help()};
  } catch (const CLI::CallForVersion&) {
    return ShowText{app.version() + '\n'};
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; `lazuli --help` shows the usage", error.what()));
  }
  if (app.got_subcommand("options")) return ListOptions{};
  if (app.got_subcommand("solve")) return validated(solve);
  if (check.instance == "-" && check.solution == "-") {
    throw InputError("only one of the two files can be standard input");
  }
  return check;
}

}  // namespace lazuli::cli

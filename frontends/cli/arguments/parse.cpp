#include "frontends/cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <vector>

#include "encodings/cnf/pipeline.hpp"
#include "frontends/cli/arguments/bdd.hpp"
#include "frontends/cli/arguments/evaluation.hpp"
#include "frontends/cli/arguments/files.hpp"
#include "frontends/cli/arguments/flags.hpp"

namespace lazuli::cli {
namespace {

api::Engine parse_engine(const std::string& name) {
  if (name == "auto") return api::Engine::Auto;
  if (name == "lcg") return api::Engine::Lcg;
  if (name == "cadical") return api::Engine::Cadical;
  throw InputError(fmt::format("found '{}' for --engine, expected auto, lcg or cadical", name));
}

void add_proof(CLI::App& app, std::optional<std::string>& path, bool& is_binary) {
  CLI::Option* proof = add_path(app, "--proof", path, "For CNF: write a DRAT proof");
  app.add_flag("--binary-proof", is_binary, "Write it in DRAT's binary form")->needs(proof);
}

/// `7`, `3-9` or `3..9`.
Interval parse_range(const std::string& text) {
  const std::size_t first_end = std::min(text.find_first_of("-.", 1), text.size());
  const std::size_t last_start =
      first_end == text.size() ? 0 : first_end + (text.compare(first_end, 2, "..") == 0 ? 2 : 1);
  const Value first = parse_number("--freeze", text.substr(0, first_end), Value{1});
  return {first, parse_number("--freeze", text.substr(last_start), first)};
}

void add_preprocess(CLI::App& app, PreprocessArguments& to, std::vector<std::string>& only) {
  CLI::App& preprocess =
      *app.add_subcommand("preprocess", "Simplify a DIMACS file for any SAT solver");
  preprocess.option_defaults()->take_last();
  preprocess.add_option("FILE", to.file, "Plain or compressed; - is standard input")->required();
  preprocess
      .add_option("-o,--output", to.output,
                  "Compressed if it ends in .gz, .bz2, .xz, .lzma or .zst; - is standard output")
      ->required()
      ->option_text("OUT");
  add_text(
      preprocess, "--extension", "STACK", [&to](const std::string& path) { to.extension = path; },
      "Write what `lazuli extend` needs");
  add_proof(preprocess, to.proof, to.binary_proof);
  const auto add_list = [&](const std::string& flag, const std::string& unit,
                            const std::function<void(const std::string&)>& store,
                            const std::string& help) {
    const auto store_each = [store](const std::string& list) {
      for (const std::string& item : split_at_commas(list)) store(item);
    };
    add_text(preprocess, flag, unit, store_each, help)->take_all();
  };
  add_list(
      "--only", "TECHNIQUE,...", [&only](const std::string& name) { only.push_back(name); },
      "Use just these, such as redundant");
  preprocess.add_flag("--equivalent", to.equivalent, "Keep exactly the same models");
  add_list(
      "--freeze", "N,N-M,...",
      [&to](const std::string& range) { to.frozen.push_back(parse_range(range)); },
      "Protect these variables, as `c p show` lines do");
  add_switches(preprocess, to.options);
  preprocess.add_flag("--quiet", to.quiet, "No report");
}

void add_extend(CLI::App& app, ExtendArguments& to) {
  CLI::App& extend = *app.add_subcommand(
      "extend", "Turn a solution of a preprocessed formula into one of the original");
  extend.add_option("STACK", to.stack, "From `preprocess --extension`, or `cadical -e`")
      ->required();
  extend.add_option("SOLUTION", to.solution, "The solver's output; - is standard input")
      ->required();
}

void add_encode(CLI::App& app, EncodeArguments& to, DecodeArguments& back) {
  CLI::App& encode = *app.add_subcommand("encode", "Write a model as CNF for any SAT solver");
  encode.option_defaults()->take_last();
  encode.add_option("MODEL", to.file, "Any file that `solve` reads")->required();
  encode.add_option("-o,--output", to.output, "The formula; - is standard output")
      ->required()
      ->option_text("OUT");
  encode.add_option("--map", to.map, "What `lazuli decode` needs")->required()->option_text("MAP");
  const auto store_bound = [&to](const std::string& text) {
    to.bound = Decimal::parse(text);
    if (!to.bound) throw InputError(fmt::format("found '{}' for --bound, expected a number", text));
  };
  add_text(encode, "--bound", "VALUE", store_bound, "Ask for an objective value at least as good");
  add_format(encode, to.format);
  add_switches(encode, to.options);
  CLI::App& decode = *app.add_subcommand("decode", "Turn a SAT solver's answer into the model's");
  decode.add_option("MAP", back.map, "From `encode --map`")->required();
  decode.add_option("SOLUTION", back.solution, "The solver's output; - is standard input")
      ->required();
}

void add_solve(CLI::App& app, SolveArguments& to) {
  CLI::App& solve = *app.add_subcommand(
      "solve", "Solve a CNF, WCNF, OPB, MPS, LP, XCSP or FlatZinc file (the default)");
  solve.option_defaults()->take_last();
  solve.add_option("FILE", to.file, "Plain or compressed; - is standard input")->required();
  add_format(solve, to.format);
  add_limits(solve, to.limits);
  add_threads(solve, "--threads", to.threads);
  solve.add_flag("--all", to.all, "Print every solution");
  add_number(solve, "--solutions", "N", to.solution_limit, std::uint64_t{1},
             "Print up to N solutions");
  solve.add_flag("--count", to.count, "Count the solutions without printing them");
  add_text(
      solve, "--engine", "auto|lcg|cadical",
      [&to](const std::string& name) { to.engine = parse_engine(name); },
      "Lazuli's core alone, or CaDiCaL alone");
  add_proof(solve, to.proof, to.binary_proof);
  add_switches(solve, to.options);
  add_path(solve, "--output", to.output, "Keep the best solution in this file");
  add_path(solve, "--hint", to.hint,
           "Start from this solution, which may be partial or infeasible");
  add_path(solve, "--gantt", to.gantt, "Draw the best schedule as SVG");
  solve.add_flag("--stats", to.statistics, "Print statistics, also for each propagator");
  solve.add_flag("--quiet", to.quiet, "No comment lines and no progress line");
  solve.add_flag("--json", to.json, "Print one JSON object");
  add_path(solve, "--known-solution", to.known_solution,
           "Fail at the first inference that excludes this solution")
      ->group("Debugging");
}

void add_check(CLI::App& app, CheckArguments& to) {
  CLI::App& check = *app.add_subcommand("check", "Check any solver's solution");
  check.add_option("INSTANCE", to.instance, "Any file that `solve` reads")->required();
  add_format(check, to.format);
  check.add_option("SOLUTION", to.solution, "The solver's output; - is standard input")->required();
}

void add_explain(CLI::App& app, ExplainArguments& to) {
  CLI::App& explain =
      *app.add_subcommand("explain", "Find a minimal set of constraints or clauses that conflict");
  explain.option_defaults()->take_last();
  explain.add_option("FILE", to.file, "Any file that `solve` reads")->required();
  add_text(
      explain, "-o,--output", "OUT", [&to](const std::string& path) { to.output = path; },
      "For CNF: write the clauses as a formula too");
  add_format(explain, to.format);
  add_limits(explain, to.limits);
  add_switches(explain, to.options);
  explain.add_flag("--json", to.json, "Print one JSON object");
}

/// The words in the reverse order that CLI11 takes, with `solve` put first if no command is named.
std::vector<std::string> words_with_command(int argc, const char* const* argv) {
  std::vector<std::string> words(std::reverse_iterator(argv + argc),
                                 std::reverse_iterator(argv + 1));
  if (words.empty()) throw InputError("found no file to solve; `lazuli --help` shows the usage");
  if (words.back() == "help") words.back() = "--help";
  for (const char* known : {"solve", "check", "explain", "preprocess", "extend", "encode", "decode",
                            "bdd", "replay", "profile", "options", "--help", "-h", "--version"}) {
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
  if (solve.gantt && solve.count) throw InputError("--gantt cannot be combined with --count");
  check_side_file("--gantt", solve.gantt, solve.file);
  if ((solve.output || solve.hint) && solve.enumerates())
    throw InputError("--output and --hint cannot be combined with --all, --solutions or --count");
  check_side_file("--output", solve.output, solve.file);
  check_apart({{"--output", solve.output}, {"--gantt", solve.gantt}, {"--proof", solve.proof}});
  if (solve.hint) check_one_standard_input(solve.file, *solve.hint);
  if (!solve.proof) return solve;
  if (solve.enumerates()) {
    throw InputError("--proof cannot be combined with --all, --solutions or --count");
  }
  if (*solve.proof != "-") check_side_file("--proof", solve.proof, solve.file);
  return solve;
}

PreprocessArguments validated(PreprocessArguments preprocess,
                              const std::vector<std::string>& only) {
  if (!only.empty()) cnf::select_techniques(preprocess.options, only);
  check_results({{"-o", preprocess.output},
                 {"--extension", preprocess.extension},
                 {"--proof", preprocess.proof}},
                preprocess.file, "preprocess");
  return preprocess;
}

}  // namespace

Command parse_arguments(int argc, const char* const* argv) {
  CLI::App app("Lazuli, a SAT and lazy-clause-generation solver.", "lazuli");
  app.set_version_flag("--version", "lazuli " LAZULI_VERSION);
  app.require_subcommand(0, 1);
  SolveArguments solve;
  CheckArguments check;
  ExplainArguments explain;
  PreprocessArguments preprocess;
  std::vector<std::string> only;
  ExtendArguments extend;
  EncodeArguments encode;
  DecodeArguments decode;
  add_solve(app, solve);
  add_check(app, check);
  add_explain(app, explain);
  add_preprocess(app, preprocess, only);
  add_extend(app, extend);
  add_encode(app, encode, decode);
  BddParser bdd(app);
  EvaluationParser evaluation(app);
  app.add_subcommand("options", "List the switches of --set");
  app.footer(
      "`lazuli FILE` is short for `lazuli solve FILE`; `lazuli solve --help` lists its options.");
  if (std::optional<ShowText> text = parse_words(app, words_with_command(argc, argv))) return *text;
  if (app.got_subcommand("options")) return ListOptions{};
  if (app.got_subcommand("solve")) return validated(solve);
  if (app.got_subcommand("preprocess")) return validated(preprocess, only);
  if (app.got_subcommand("bdd")) return bdd.command();
  if (app.got_subcommand("replay")) return evaluation.replay();
  if (app.got_subcommand("profile")) return evaluation.profile();
  if (app.got_subcommand("explain")) {
    check_side_file("-o", explain.output, explain.file);
    return explain;
  }
  if (app.got_subcommand("encode")) {
    check_results({{"-o", encode.output}, {"--map", encode.map}}, encode.file, "encode");
    return encode;
  }
  if (app.got_subcommand("decode")) {
    check_one_standard_input(decode.map, decode.solution);
    return decode;
  }
  if (app.got_subcommand("extend")) {
    check_one_standard_input(extend.stack, extend.solution);
    return extend;
  }
  check_one_standard_input(check.instance, check.solution);
  return check;
}

}  // namespace lazuli::cli

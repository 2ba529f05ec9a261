// What the user asked for on the command line.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "encodings/bdd/compile/compiler.hpp"
#include "frontends/api/problem.hpp"
#include "frontends/evaluation/profile.hpp"
#include "lcg/base/decimal.hpp"
#include "lcg/base/domain.hpp"
#include "lcg/base/options.hpp"

namespace lazuli::cli {

struct Limits {
  std::optional<double> seconds;
  std::optional<double> megabytes;
};

/// Their meaning depends on whether the model has an objective.
struct MiniZincFlags {
  bool all = false;
  bool intermediate = false;
  std::optional<std::uint64_t> limit;
  bool verbose = false;
};

struct SolveArguments {
  std::string file;
  std::optional<api::Format> format;
  Limits limits;
  int threads = 1;
  Options options;
  bool all = false;
  bool count = false;
  std::optional<std::uint64_t> solution_limit;
  api::Engine engine = api::Engine::Auto;
  std::optional<std::string> proof;
  bool binary_proof = false;
  std::optional<std::string> known_solution;
  std::optional<std::string> hint;
  std::optional<std::string> output;
  std::optional<std::string> gantt;
  bool statistics = false;
  bool quiet = false;
  bool json = false;
  std::optional<MiniZincFlags> minizinc;  ///< Set for fzn-lazuli.

  [[nodiscard]] bool enumerates() const { return all || count || solution_limit; }
  [[nodiscard]] bool lists_solutions() const { return enumerates() && !count; }
};

struct CheckArguments {
  std::string instance;
  std::optional<api::Format> format;
  std::string solution;
};

struct ExplainArguments {
  std::string file;
  std::optional<api::Format> format;
  std::optional<std::string> output;
  Limits limits;
  Options options;
  bool json = false;
};

struct PreprocessArguments {
  std::string file;
  std::string output;
  std::optional<std::string> extension;
  std::optional<std::string> proof;
  bool binary_proof = false;
  Options options;
  bool equivalent = false;
  std::vector<Interval> frozen;
  bool quiet = false;
};

struct ExtendArguments {
  std::string stack;
  std::string solution;
};

struct EncodeArguments {
  std::string file;
  std::optional<api::Format> format;
  std::string output;
  std::string map;
  std::optional<Decimal> bound;
  Options options;
};

struct DecodeArguments {
  std::string map;
  std::string solution;
};

struct BddBuildArguments {
  std::string file;
  std::optional<api::Format> format;
  std::string output;
  Limits limits;
  bdd::Settings settings;
  bool quiet = false;
  bool json = false;
};

struct BddQueryArguments {
  enum class Question : std::uint8_t { Info, Count, Domains, List, Sensitivity, Export };
  enum class Export : std::uint8_t { Dot, Json, Dddmp, Cnf, Html };

  Question question = Question::Info;
  std::string file;
  std::optional<bdd::Delta> delta;
  std::vector<std::string> fixings;
  bool json = false;
  // For `list`.
  std::size_t limit = 20;
  bool all = false;
  std::optional<std::size_t> samples;
  std::optional<std::size_t> diverse;
  std::uint64_t seed = 0;
  // For `export`.
  Export format = Export::Dot;
  std::string output;
  bool stays_sound = false;
};

struct ReplayArguments {
  std::string file;
  std::optional<api::Format> format;
  std::vector<std::pair<std::string, Options>> configurations;  ///< The baseline first.
  replay::Extent extent;
  std::optional<std::string> record;
  std::optional<std::string> recording;
  std::optional<std::string> csv;
};

struct ProfileArguments {
  std::vector<std::string> tables;
  std::string metric = "seconds";
  evaluation::ProfileSettings settings;
  std::optional<std::string> svg;
  std::optional<std::string> solved_svg;
  std::optional<std::string> html;
};

struct ListOptions {};

/// The answer to --help or --version.
struct ShowText {
  std::string text;
};

using Command =
    std::variant<SolveArguments, CheckArguments, ExplainArguments, PreprocessArguments,
                 ExtendArguments, EncodeArguments, DecodeArguments, BddBuildArguments,
                 BddQueryArguments, ReplayArguments, ProfileArguments, ListOptions, ShowText>;

/// Both throw InputError for wrong usage.
Command parse_arguments(int argc, const char* const* argv);
Command parse_flatzinc_arguments(int argc, const char* const* argv);

}  // namespace lazuli::cli

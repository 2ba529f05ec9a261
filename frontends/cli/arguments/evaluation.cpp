#include "frontends/cli/arguments/evaluation.hpp"

#include <algorithm>

#include "frontends/cli/arguments/files.hpp"
#include "frontends/cli/arguments/flags.hpp"

namespace lazuli::cli {
namespace {

evaluation::WhatIf parse_what_if(const std::string& text) {
  constexpr std::string_view kUseless = ":useless";
  const std::size_t equals = text.rfind('=');
  if (equals == std::string::npos)
    throw InputError(fmt::format("found '{}' for --what-if, expected NAME=FACTOR", text));
  const std::string name = text.substr(0, equals);
  const bool only_useless = name.ends_with(kUseless);
  return {name.substr(0, name.size() - (only_useless ? kUseless.size() : 0)),
          parse_number("--what-if", text.substr(equals + 1), 1.0), only_useless};
}

}  // namespace

EvaluationParser::EvaluationParser(CLI::App& app) {
  add_replay(*app.add_subcommand("replay", "Compare propagators on one recorded search tree"));
  add_profile(
      *app.add_subcommand("profile", "Draw performance profiles of benchmark or replay tables"));
}

void EvaluationParser::add_replay(CLI::App& replay) {
  replay.option_defaults()->take_last();
  replay.add_option("MODEL", replay_.file, "Any file that `solve` reads")->required();
  add_format(replay, replay_.format);
  add_switches(replay, baseline_);
  add_text(
      replay, "--against", "NAME:KEY=VALUE,...",
      [this](const std::string& text) { rivals_.push_back(text); },
      "Replay with these switches on top of the baseline's")
      ->take_all();
  CLI::Option* recording = add_path(replay, "--recording", replay_.recording, "Replay this tree");
  add_path(replay, "--record", replay_.record, "Keep the baseline's tree")->excludes(recording);
  add_number(replay, "--nodes", "N", replay_.extent.nodes, std::int64_t{1},
             "Record at most so many (default 100000)")
      ->excludes(recording);
  add_number(replay, "--time-limit", "SECONDS", replay_.extent.seconds, 0.0,
             "Record for at most so long")
      ->excludes(recording);
  add_path(replay, "--csv", replay_.csv, "Write the results for `lazuli profile`");
}

void EvaluationParser::add_profile(CLI::App& profile) {
  evaluation::ProfileSettings& to = profile_.settings;
  profile.add_option("TABLE", profile_.tables, "CSV from the benchmark runner or from `replay`")
      ->required();
  profile.option_defaults()->take_last();
  profile.add_option("--metric", profile_.metric, "The column to compare (default seconds)")
      ->option_text("COLUMN");
  add_text(
      profile, "--baseline", "SOLVER",
      [&to](const std::string& name) { to.baselines.push_back(name); },
      "Compare with the best of these (default all)")
      ->take_all();
  profile.add_option("--match", to.match, "Only files whose names have this")->option_text("TEXT");
  add_number(profile, "--min-baseline", "X", to.least_baseline, 0.0,
             "Only files on which the best baseline measures so much");
  add_number(profile, "--limit", "X", to.limit, 0.0, "A run beyond this counts as unsolved");
  add_text(
      profile, "--what-if", "NAME[:useless]=FACTOR",
      [&to](const std::string& text) { to.what_ifs.push_back(parse_what_if(text)); },
      "As if this propagator or solver were so many times as fast")
      ->take_all();
  add_path(profile, "--svg", profile_.svg, "Draw the profile");
  add_path(profile, "--solved-svg", profile_.solved_svg, "Draw the files solved over the metric");
  add_path(profile, "--html", profile_.html,
           "Write a page with both, and sliders for the what-ifs");
}

ReplayArguments EvaluationParser::replay() const {
  ReplayArguments arguments = replay_;
  auto& all = arguments.configurations = {{"baseline", baseline_}};
  for (const std::string& text : rivals_) {
    const std::size_t colon = text.find(':');
    const std::string name = text.substr(0, colon);
    if (colon == std::string::npos || name.empty() ||
        std::ranges::count(all, name, [](const auto& c) { return c.first; }) > 0)
      throw InputError(
          fmt::format("found '{}' for --against, expected a new name, a colon and switches", text));
    Options& options = all.emplace_back(name, baseline_).second;
    for (const std::string& setting : split_at_commas(text.substr(colon + 1)))
      set_option(options, setting);
  }
  check_side_file("--record", arguments.record, arguments.file);
  check_side_file("--csv", arguments.csv, arguments.file);
  check_apart({{"--record", arguments.record},
               {"--recording", arguments.recording},
               {"--csv", arguments.csv}});
  if (arguments.recording) check_one_standard_input(arguments.file, *arguments.recording);
  return arguments;
}

ProfileArguments EvaluationParser::profile() const {
  const Files results{
      {"--svg", profile_.svg}, {"--solved-svg", profile_.solved_svg}, {"--html", profile_.html}};
  for (const auto& [flag, path] : results) {
    for (const std::string& table : profile_.tables) check_side_file(flag, path, table, "read");
  }
  check_apart(results);
  ProfileArguments arguments = profile_;
  evaluation::ProfileSettings& settings = arguments.settings;
  settings.least_baseline = std::min(settings.least_baseline, evaluation::kLargestMetric);
  if (settings.limit > evaluation::kLargestMetric) settings.limit.reset();
  return arguments;
}

}  // namespace lazuli::cli

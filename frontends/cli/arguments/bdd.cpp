#include "frontends/cli/arguments/bdd.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "frontends/cli/arguments/files.hpp"
#include "frontends/cli/arguments/flags.hpp"

namespace lazuli::cli {
namespace {

using Question = BddQueryArguments::Question;

/// The target becomes the position of the word among the choices.
template <class Target>
CLI::Option* add_choice(CLI::App& app, const std::string& flag,
                        const std::vector<std::string>& choices, Target& target,
                        const std::string& help) {
  const std::string listed = fmt::format("{}", fmt::join(choices, "|"));
  const auto store = [=, &target](const std::string& word) {
    const auto choice = std::find(choices.begin(), choices.end(), word);
    if (choice == choices.end())
      throw InputError(fmt::format("found '{}' for {}, expected {}", word, flag, listed));
    target = static_cast<Target>(choice - choices.begin());
  };
  return add_text(app, flag, listed, store, help);
}

void check_output(const std::string& output, const std::string& input) {
  if (output.empty()) throw InputError("found '' for -o, expected a file name");
  if (output != "-" && is_same_file(output, input))
    throw InputError("-o would overwrite the input");
}

}  // namespace

BddParser::BddParser(CLI::App& app)
    : bdd_(*app.add_subcommand("bdd", "Compile the near-optimal solutions, and ask about them")) {
  bdd_.require_subcommand(1);
  bdd_.option_defaults()->take_last();
  add_build();
  add_question("info", Question::Info, "What a diagram was built for, and its size");
  add_question("count", Question::Count, "The exact number of solutions");
  add_question("domains", Question::Domains, "The possible values, and the forced variables");
  add_list();
  add_question("sensitivity", Question::Sensitivity,
               "What each value costs, and how far each coefficient can move");
  add_export();
}

void BddParser::add_build() {
  CLI::App& app = *bdd_.add_subcommand("build", "Compile a model into a diagram");
  bdd::Settings& settings = build_.settings;
  app.add_option("MODEL", build_.file, "Any file that `solve` reads")->required();
  app.add_option("-o,--output", build_.output, "The diagram")->required()->option_text("FILE");
  const auto store_delta = [&](const std::string& text) {
    settings.delta = bdd::Delta::parse(text);
  };
  add_text(app, "--delta", "D|P%", store_delta,
           "How far from the optimum a solution may be (default 0)");
  add_choice(app, "--kind", {"sound", "exact", "full"}, settings.kind,
             "The smallest (default), only those solutions, or all solutions");
  add_choice(app, "--order", {"given", "auto"}, settings.choose_order,
             "Of the variables (default given)");
  add_choice(app, "--method", {"auto", "top-down", "conjunction"}, settings.method,
             "By default both take turns");
  add_number(app, "--node-limit", "N", settings.node_limit, std::size_t{0},
             "The most nodes of the result");
  add_limits(app, build_.limits);
  add_format(app, build_.format);
  add_switches(app, settings.options);
  app.add_flag("--quiet", build_.quiet, "No report");
  app.add_flag("--json", build_.json, "Print one JSON object");
}

CLI::App& BddParser::add_question(const std::string& name, Question question,
                                  const std::string& help) {
  CLI::App& app = *bdd_.add_subcommand(name, help);
  app.callback([this, question] { query_.question = question; });
  app.add_option("FILE", query_.file, "From `lazuli bdd build`")->required();
  add_text(
      app, "--delta", "D|P%",
      [this](const std::string& text) { query_.delta = bdd::Delta::parse(text); },
      "Up to the one built, which is the default");
  add_text(
      app, "--fix", "NAME=VALUE",
      [this](const std::string& text) { query_.fixings.push_back(text); },
      "Only solutions with this value; may be repeated")
      ->take_all();
  if (question != Question::Export) app.add_flag("--json", query_.json, "Print one JSON object");
  return app;
}

void BddParser::add_list() {
  CLI::App& app =
      add_question("list", Question::List, "Solutions: the cheapest, random or diverse ones");
  const std::vector<CLI::Option*> ways{
      add_number(app, "--limit", "N", query_.limit, std::size_t{1}, "The N cheapest (default 20)"),
      app.add_flag("--all", query_.all, "All, from the cheapest on"),
      add_number(app, "--sample", "N", query_.samples, std::size_t{1},
                 "N different ones, drawn uniformly"),
      add_number(app, "--diverse", "N", query_.diverse, std::size_t{1},
                 "The best and others unlike it, N in all"),
  };
  for (std::size_t i = 0; i < ways.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) ways[i]->excludes(ways[j]);
  }
  add_number(app, "--seed", "N", query_.seed, std::uint64_t{0},
             "For --sample and --diverse (default 0)");
}

void BddParser::add_export() {
  CLI::App& app =
      add_question("export", Question::Export, "Write a diagram for another program, or as a page");
  add_choice(app, "--format", {"dot", "json", "dddmp", "cnf", "html"}, query_.format,
             "What to write")
      ->required();
  app.add_option("-o,--output", query_.output,
                 "Compressed if its ending says so; - is standard output")
      ->required()
      ->option_text("OUT");
  add_choice(app, "--kind", {"exact", "sound"}, query_.stays_sound,
             "Only the solutions (default), or a smaller diagram with points beyond the delta");
}

Command BddParser::command() const {
  if (bdd_.got_subcommand("build")) {
    check_output(build_.output, build_.file);
    if (build_.output == "-" && build_.json)
      throw InputError("-o - and --json both need standard output");
    return build_;
  }
  if (query_.question == Question::Export) check_output(query_.output, query_.file);
  return query_;
}

}  // namespace lazuli::cli

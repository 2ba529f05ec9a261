// `replay` and `profile`.
#include <list>

#include "frontends/cli/commands.hpp"
#include "frontends/cli/diagnostics.hpp"
#include "frontends/evaluation/recording_file.hpp"
#include "frontends/io/packed_output.hpp"

namespace lazuli::cli {
namespace {

/// No file is replaced before all are whole.
class ResultFiles {
 public:
  /// The text is made only if there is a path.
  void add(const std::optional<std::string>& path, const std::function<std::string()>& text) {
    if (!path) return;
    files_.emplace_back(*path).write(text());
    whole_.push_back(&files_.back().finish());
  }
  void commit() {
    for (io::Output* file : whole_) file->commit();
  }

 private:
  std::list<io::PackedOutput> files_;
  std::vector<io::Output*> whole_;
};

}  // namespace

void run(const ReplayArguments& arguments) {
  for (const std::optional<std::string>& path : {arguments.record, arguments.csv}) {
    if (path) io::Output(*path).discard();  // A path that cannot be written fails before the work.
  }
  const StopToken never;
  std::optional<replay::Recording> recording;
  if (arguments.recording) recording = read_file(*arguments.recording, evaluation::read_recording);
  const std::vector<evaluation::NamedWalk> walks = read_file(arguments.file, [&](io::Input& input) {
    const auto problem = api::read_problem(
        api::choose_format(arguments.format, input, arguments.file), input, never);
    report_warnings(problem->warnings(), arguments.file);
    const model::Model model = problem->finite_model({}, never);
    if (!recording)
      recording =
          replay::record(model, arguments.configurations[0].second, arguments.extent, never);
    std::vector<evaluation::NamedWalk> all;
    for (const auto& [name, options] : arguments.configurations) {
      all.push_back({name, replay::walk(model, options, *recording, never)});
      if (all.back().walk.open_leaves > 0)
        report_warnings(
            {{"'" + name +
              "' prunes less than the recorded configuration, so its figures are too low"}},
            arguments.file);
    }
    return all;
  });
  ResultFiles files;
  files.add(arguments.record, [&] { return evaluation::recording_text(*recording); });
  files.add(arguments.csv, [&] { return evaluation::walks_csv(arguments.file, walks); });
  files.commit();
  const bool is_whole = recording->nodes.back().kind != replay::Recording::Node::Kind::Unexplored;
  print_and_leave((is_whole ? "The whole tree\n" : "The tree up to the limit of its recording\n") +
                  evaluation::walks_report(walks));
}

void run(const ProfileArguments& arguments) {
  evaluation::Runs runs{arguments.metric};
  for (const std::string& table : arguments.tables)
    read_file(table, [&](io::Input& input) { runs.read(input); });
  const evaluation::Profile profile = evaluation::profile_of(runs, arguments.settings);
  ResultFiles files;
  files.add(arguments.svg, [&] { return evaluation::ratio_chart(profile); });
  files.add(arguments.solved_svg, [&] { return evaluation::solved_chart(profile); });
  files.add(arguments.html, [&] { return evaluation::profile_page(runs, arguments.settings); });
  files.commit();
  print_and_leave(evaluation::profile_table(profile));
}

}  // namespace lazuli::cli

// The bytes for a format are a problem, and perhaps a line `@@` and a solution of it.
#include "tests/fuzz/targets.hpp"

#include <array>
#include <boost/crc.hpp>
#include <filesystem>
#include <set>

#include "encodings/bdd/query/domains.hpp"
#include "encodings/bdd/query/solutions.hpp"
#include "frontends/api/format.hpp"
#include "frontends/bdd/file.hpp"
#include "frontends/dimacs/answer.hpp"
#include "frontends/dimacs/map.hpp"
#include "frontends/dimacs/reader.hpp"
#include "frontends/dimacs/stack.hpp"
#include "frontends/evaluation/profile.hpp"
#include "frontends/evaluation/recording_file.hpp"
#include "frontends/flatzinc/answer.hpp"
#include "frontends/lp/reader.hpp"
#include "frontends/mps/reader.hpp"
#include "frontends/opb/reader.hpp"
#include "frontends/program/answer.hpp"
#include "frontends/wcnf/reader.hpp"
#include "frontends/xcsp2/answer.hpp"
#include "frontends/xcsp2/reader.hpp"
#include "frontends/xcsp3/answer.hpp"
#include "lcg/model/checker.hpp"

namespace lazuli::fuzz {
namespace {

const StopToken kNever;
/// Larger problems are only read.
constexpr std::size_t kMostCheckedVariables = 2000;

io::Input input_of(std::string_view bytes) { return io::Input::from_text(std::string(bytes)); }

struct Case {
  static constexpr std::string_view kDivider = "\n@@\n";
  explicit Case(std::string_view bytes) : Case(bytes, bytes.find(kDivider)) {}
  Case(std::string_view bytes, std::size_t divider)
      : has_solution(divider != std::string_view::npos),
        problem(input_of(bytes.substr(0, divider))),
        solution(input_of(has_solution ? bytes.substr(divider + kDivider.size()) : "")) {}
  bool has_solution;
  io::Input problem;
  io::Input solution;
};

/// Has the checker judge both ends of the domains. Returns the lower, if there is one.
std::optional<model::Assignment> judge_ends(const model::Model& model) {
  if (model.variables.size() > kMostCheckedVariables) return std::nullopt;
  std::array<model::Assignment, 2> ends;
  for (const model::Variable& variable : model.variables) {
    if (variable.domain.empty()) return std::nullopt;
    ends[0].push_back(variable.domain.min());
    ends[1].push_back(variable.domain.max());
  }
  for (const model::Assignment& values : ends) {
    if (model::find_violation(model, values).has_value() == model::is_solution(model, values))
      throw InternalError("the checker has two verdicts");
  }
  return ends[0];
}

void read_cnf(std::string_view bytes) {
  Case files(bytes);
  const dimacs::Formula formula = dimacs::read(files.problem, kNever);
  dimacs::shown_variables(formula);
  if (files.has_solution)
    model::first_false_clause(formula.cnf,
                              dimacs::read_solution(formula.cnf.variables, files.solution));
}

template <auto kRead, program::Style kStyle>
void read_program(std::string_view bytes) {
  Case files(bytes);
  const model::Model model = kRead(files.problem.read_rest(), kNever).model;
  if (const auto values = judge_ends(model)) program::format_solution(model, kStyle, *values);
  if (files.has_solution)
    model::find_violation(model, program::read_solution(model, kStyle, files.solution).values);
}

void read_xcsp3(std::string_view bytes) {
  Case files(bytes);
  const xcsp3::Instance instance = xcsp3::read(files.problem, kNever);
  if (const auto values = judge_ends(instance.model))
    xcsp3::format_solution(instance, {*values, {}}, false);
  if (files.has_solution)
    model::find_violation(instance.model, xcsp3::read_solution(instance, files.solution).values);
}

void read_xcsp2(std::string_view bytes) {
  Case files(bytes);
  const model::Model model = xcsp2::read(files.problem, kNever);
  judge_ends(model);
  if (files.has_solution)
    model::find_violation(model,
                          xcsp2::read_solution(model.variables.size(), files.solution.read_rest()));
}

void read_flatzinc(std::string_view bytes) {
  Case files(bytes);
  const flatzinc::Instance instance = flatzinc::read(files.problem.read_rest(), kNever);
  if (const auto values = judge_ends(instance.model))
    flatzinc::format_solution(instance, *values, "");
  if (files.has_solution) flatzinc::read_solution(instance, files.solution.read_rest());
}

/// The bytes lack the checksum, so that changes get past it.
void read_diagram(std::string_view bytes) {
  std::string file(bytes);
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc;
  crc.process_bytes(file.data(), file.size());
  for (int shift = 0; shift < 64; shift += 8) file += static_cast<char>(crc.checksum() >> shift);
  const bdd::Compiled compiled = bdd::from_bytes(file);
  if (bdd::to_bytes(bdd::from_bytes(bdd::to_bytes(compiled))) != bdd::to_bytes(compiled))
    throw InternalError("a diagram changes when it is saved");
  if (compiled.layout.levels > 16) return;
  const bdd::Selection selection(compiled, std::nullopt, {});
  bdd::Meter meter{kNever};
  bdd::count_solutions(selection, meter);
  bdd::possible_values(selection);
  bdd::list_cheapest(selection, [&, left = 5](const bdd::Point& point) mutable {
    const std::vector<Value> values = selection.values_at(point);
    for (std::size_t i = 0; i < values.size(); ++i)
      static_cast<void>(compiled.layout.value_text(compiled.layout.variables[i], values[i]));
    return --left > 0;
  });
}

/// The files that Lazuli writes as text, and the choice of a format. The first byte picks one.
void read_other(std::string_view bytes) {
  if (bytes.empty()) return;
  io::Input input = input_of(bytes.substr(1));
  if (bytes[0] == 's') {
    const dimacs::Stack stack = dimacs::read_stack(input);
    std::vector<Value> values(stack.variables);
    stack.steps.extend(values, stack.steps.size());
  } else if (bytes[0] == 'm') {
    const dimacs::Map map = dimacs::read_map(input);
    if (map.booleans < 100'000) static_cast<void>(map.decode(std::vector<Value>(map.booleans, 1)));
  } else if (bytes[0] == 'r') {
    evaluation::recording_text(evaluation::read_recording(input));
  } else if (bytes[0] == 't') {
    evaluation::Runs runs;
    runs.read(input);
    const evaluation::Profile profile = evaluation::profile_of(runs, {});
    evaluation::profile_table(profile);
    evaluation::ratio_chart(profile);
  } else {
    api::choose_format(std::nullopt, input, "file");
  }
}

}  // namespace

bool Target::accepts(std::string_view bytes) const {
  try {
    read(bytes);
  } catch (const InputError&) {
    return false;
  } catch (const UnsupportedError&) {
    return false;
  }
  return true;
}

std::vector<std::string> Target::seeds() const {
  std::set<std::filesystem::path> paths;
  for (const char* folder : {"/tests/fuzz/seeds", "/instances"}) {
    for (const auto& entry :
         std::filesystem::directory_iterator(LAZULI_SOURCE_DIR + std::string(folder))) {
      if (entry.path().extension() == "." + std::string(name)) paths.insert(entry.path());
    }
  }
  std::vector<std::string> texts;
  for (const std::filesystem::path& path : paths)
    texts.push_back(io::Input::open(path).read_rest());
  return texts;
}

std::span<const Target> targets() {
  using program::Style;
  static constexpr auto kTargets = std::to_array<Target>({
      {"cnf", read_cnf},
      {"wcnf", read_program<wcnf::read, Style::Bits>},
      {"opb", read_program<opb::read, Style::Literals>},
      {"mps", read_program<mps::read, Style::Pairs>},
      {"lp", read_program<lp::read, Style::Pairs>},
      {"xml", read_xcsp3},
      {"xcsp2", read_xcsp2},
      {"fzn", read_flatzinc},
      {"diagram", read_diagram},
      {"other", read_other},
  });
  return kTargets;
}

}  // namespace lazuli::fuzz

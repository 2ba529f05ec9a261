// Search annotations, warm starts and restarts.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>

#include "frontends/flatzinc/translator.hpp"
#include "lcg/base/sort.hpp"

namespace lazuli::flatzinc {
namespace {

using model::ValueChoice;
using model::VariableChoice;

struct VariableWord {
  std::string_view name;
  VariableChoice choice;
  bool by_occurrence = false;  ///< Ties go to the variable in the most constraints.
};
constexpr auto kVariableWords = std::to_array<VariableWord>({
    {"input_order", VariableChoice::First},
    {"first_fail", VariableChoice::FewestValues},
    {"anti_first_fail", VariableChoice::MostValues},
    {"smallest", VariableChoice::LeastValue},
    {"largest", VariableChoice::GreatestValue},
    {"occurrence", VariableChoice::First, true},
    {"most_constrained", VariableChoice::FewestValues, true},
    {"max_regret", VariableChoice::GreatestRegret},
    {"dom_w_deg", VariableChoice::Weighted},
    {"impact", VariableChoice::Weighted},
    {"random_order", VariableChoice::Random},
});

struct ValueWord {
  std::string_view name;
  ValueChoice choice;
  bool excludes = false;
};
constexpr auto kValueWords = std::to_array<ValueWord>({
    {"indomain_min", ValueChoice::Least},
    {"indomain", ValueChoice::Least},
    {"indomain_max", ValueChoice::Greatest},
    {"indomain_middle", ValueChoice::Middle},
    {"indomain_median", ValueChoice::Median},
    {"indomain_random", ValueChoice::Random},
    {"indomain_split", ValueChoice::LowerHalf},
    {"indomain_interval", ValueChoice::LowerHalf},
    {"indomain_reverse_split", ValueChoice::LowerHalf, true},
    {"indomain_split_random", ValueChoice::RandomHalf},
    {"outdomain_min", ValueChoice::Least, true},
    {"outdomain_max", ValueChoice::Greatest, true},
    {"outdomain_median", ValueChoice::Median, true},
    {"outdomain_random", ValueChoice::Random, true},
});

/// In the order of Restarts::Sequence.
constexpr auto kRestartWords = std::to_array<std::string_view>(
    {"restart_none", "restart_constant", "restart_linear", "restart_geometric", "restart_luby"});

class PlanReader {
 public:
  PlanReader(Translator& to, std::vector<io::Warning>& warnings)
      : to_(to), program_(to.program), plan_(to.model.plan), warnings_(warnings) {}

  void read(Term term) {
    if (term.kind == Term::Kind::Array) {
      for (const Term part : program_.parts(term)) read(part);
    }
    if (term.kind != Term::Kind::Call) return;
    const std::string_view name = program_.name_of(term);
    const std::span<const Term> arguments = program_.arguments_of(term);
    const auto* restart = std::ranges::find(kRestartWords, name);
    if ((name == "seq_search" || name == "warm_start_array") && arguments.size() == 1) {
      read(arguments[0]);
    } else if ((name == "int_search" || name == "bool_search" || name == "set_search") &&
               arguments.size() >= 3) {
      read_stage(arguments, name == "set_search");
    } else if (name == "warm_start" && arguments.size() == 2) {
      read_hints(to_.array(arguments[0]), to_.array(arguments[1]));
    } else if (restart != kRestartWords.end()) {
      plan_.restarts.sequence =
          static_cast<model::Restarts::Sequence>(restart - kRestartWords.begin());
      if (!arguments.empty())
        plan_.restarts.scale = std::max<Value>(to_.number(arguments.back()), 1);
      if (arguments.size() == 2) plan_.restarts.base = std::max(real(arguments[0]), 1.0);
    } else {
      warn_of(name, "ignored");
    }
  }

 private:
  [[nodiscard]] double real(Term term) const {
    if (term.kind != Term::Kind::Float) return static_cast<double>(to_.number(term));
    return std::atof(std::string(program_.text_of(term)).c_str());
  }

  void warn_of(std::string_view name, std::string_view fate) {
    if (!unknown_.insert(name).second) return;
    warnings_.push_back(
        {fmt::format("the annotation {} is {}", io::quote(name), fate), program_.solve_line});
  }

  template <class Words>
  auto look_up(const Words& words, Term term) {
    const std::string_view name = term.kind == Term::Kind::Call ? program_.name_of(term) : "";
    const auto* word =
        std::ranges::find_if(words, [&](const auto& each) { return each.name == name; });
    if (word != words.end()) return *word;
    warn_of(name, fmt::format("taken as {}", words[0].name));
    return words[0];
  }

  void sort_by_occurrence(std::vector<Term>& terms) {
    if (occurrences_.empty()) {
      occurrences_.resize(program_.variables.size());
      for (const Item& item : program_.constraints)
        program_.visit_variables(item.call, [&](std::size_t i) { ++occurrences_[i]; });
    }
    sort_stably(terms,
                [&](Term a, Term b) { return occurrences_[a.value] > occurrences_[b.value]; });
  }

  [[nodiscard]] std::size_t index_of(model::Expr variable) const {
    return to_.model.expressions.variable_index(variable);
  }

  /// Sets are decided in their order, member by member.
  void read_stage(std::span<const Term> arguments, bool has_sets) {
    const VariableWord variables = look_up(kVariableWords, arguments[1]);
    const ValueWord values = look_up(kValueWords, arguments[2]);
    const std::span<const Term> listed = to_.array(arguments[0]);
    std::vector<Term> terms(listed.begin(), listed.end());
    std::erase_if(terms, [](Term term) { return term.kind != Term::Kind::Variable; });
    if (variables.by_occurrence) sort_by_occurrence(terms);
    model::Stage<std::size_t> stage{{},
                                    has_sets ? VariableChoice::First : variables.choice,
                                    has_sets ? ValueChoice::Greatest : values.choice,
                                    values.excludes};
    for (const Term term : terms) {
      Members members = has_sets ? to_.members(term) : Members{{0, to_.integer(term)}};
      if (values.choice == ValueChoice::Greatest) std::ranges::reverse(members);
      for (const Member& member : members) stage.variables.push_back(index_of(member.is_in));
    }
    if (!stage.variables.empty()) plan_.stages.push_back(std::move(stage));
  }

  void read_hints(std::span<const Term> variables, std::span<const Term> values) {
    for (std::size_t i = 0; i < std::min(variables.size(), values.size()); ++i) {
      if (variables[i].kind != Term::Kind::Variable) continue;
      if (values[i].kind != Term::Kind::Set) {
        plan_.hints.emplace_back(index_of(to_.integer(variables[i])), to_.number(values[i]));
        continue;
      }
      for (const auto& [value, is_in] : to_.members(variables[i])) {
        plan_.hints.emplace_back(index_of(is_in), to_.set(values[i]).contains(value) ? 1 : 0);
      }
    }
  }

  Translator& to_;
  const Program& program_;
  model::SearchPlan& plan_;
  std::vector<io::Warning>& warnings_;
  std::set<std::string_view> unknown_;
  std::vector<std::size_t> occurrences_;
};

}  // namespace

void read_plan(Translator& to, std::vector<io::Warning>& warnings) {
  PlanReader reader(to, warnings);
  for (const Term annotation : to.program.search) reader.read(annotation);
}

}  // namespace lazuli::flatzinc

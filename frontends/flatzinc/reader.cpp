#include "frontends/flatzinc/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "frontends/flatzinc/translator.hpp"

namespace lazuli::flatzinc {
namespace {

/// How the last argument of a call stands to the predicate on the others.
enum class Link : std::uint8_t { None, Equivalent, Implies };

class Catalogue {
 public:
  Catalogue() {
    for (const auto forms :
         {integer_forms(), set_forms(), global_forms(), lazuli_forms(), graph_forms()}) {
      for (const Form& form : forms) forms_[form.name].push_back(&form);
    }
  }

  [[nodiscard]] std::pair<const Form&, Link> find(std::string_view name, std::size_t arity) const {
    const Link suffix = name.ends_with("_reif")  ? Link::Equivalent
                        : name.ends_with("_imp") ? Link::Implies
                                                 : Link::None;
    const auto entry = forms_.find(suffix == Link::None ? name : name.substr(0, name.rfind('_')));
    if (entry == forms_.end() || (suffix != Link::None && entry->second[0]->predicate == nullptr)) {
      throw UnsupportedError(name.find("float") != std::string_view::npos
                                 ? "found floats, expected integers, Booleans and sets only"
                                 : "found an unknown constraint, expected a built-in or one of "
                                   "Lazuli's MiniZinc library");
    }
    for (const Form* form : entry->second) {
      if (suffix == Link::None && arity == form->arity) return {*form, Link::None};
      // Connectives such as bool_and take their result without a suffix.
      const bool takes_result =
          suffix != Link::None || name.find("bool_") != std::string_view::npos;
      if (takes_result && arity == form->arity + 1 && form->predicate != nullptr)
        return {*form, std::max(suffix, Link::Equivalent)};
    }
    throw InputError(fmt::format("found {} arguments, expected {}", arity,
                                 entry->second.back()->arity + (suffix == Link::None ? 0 : 1)));
  }

 private:
  std::unordered_map<std::string_view, std::vector<const Form*>> forms_;
};

/// The positions of the constraints, each after those that define its variables.
std::vector<std::size_t> definitions_first(const Program& program) {
  std::vector<std::optional<std::size_t>> definitions(program.variables.size());
  for (std::size_t i = 0; i < program.constraints.size(); ++i) {
    if (const std::optional<std::size_t> variable = program.constraints[i].defines)
      definitions[*variable] = i;
  }
  std::vector<bool> is_seen(program.constraints.size());
  std::vector<std::size_t> order;
  std::vector<std::pair<std::size_t, bool>> stack;  // With whether its definitions are done.
  for (std::size_t i = program.constraints.size(); i-- > 0;) stack.emplace_back(i, false);
  while (!stack.empty()) {
    const auto [item, is_ready] = stack.back();
    stack.pop_back();
    if (is_ready) order.push_back(item);
    if (is_seen[item]) continue;
    is_seen[item] = true;
    stack.emplace_back(item, true);
    program.visit_variables(program.constraints[item].call, [&](std::size_t variable) {
      const std::optional<std::size_t> definition = definitions[variable];
      if (definition && !is_seen[*definition]) stack.emplace_back(*definition, false);
    });
  }
  return order;
}

/// Such as `x[2,0]`.
std::string cell_name(const Shown& shown, Value cell) {
  std::vector<Value> indices(shown.dimensions.size());
  for (std::size_t i = indices.size(); i-- > 0;) {
    const auto& [min, max] = shown.dimensions[i];
    indices[i] = min + cell % (max - min + 1);
    cell /= max - min + 1;
  }
  return indices.empty() ? std::string(shown.name)
                         : fmt::format("{}[{}]", shown.name, fmt::join(indices, ","));
}

class ProgramReader {
 public:
  ProgramReader(const Program& program, Instance& instance)
      : program_(program), instance_(instance), to_(program, instance.model) {}

  void read(const StopToken& stop) {
    declare_variables();
    for (const std::size_t position : definitions_first(program_)) {
      stop.poll();
      const Item& item = program_.constraints[position];
      at(item.line, program_.name_of(item.call), [&] { post(item); });
    }
    if (program_.contradiction)
      at(*program_.contradiction, "declaration", [&] { to_.require(to_.constant(0)); });
    // One that no constraint has can still be empty.
    for (std::size_t i = 0; i < program_.variables.size(); ++i) {
      if (program_.variables[i].domain.empty())
        to_.declare(i, std::string(program_.variables[i].name));
    }
    at(program_.solve_line, "solve", [&] { read_goal(); });
    for (const Shown& shown : program_.shown) add_output(shown);
    project();
  }

 private:
  template <class Work>
  void at(std::int64_t line, std::string_view name, const Work& work) {
    const auto placed = [&](const Error& error) {
      return name.empty() ? error.what() : fmt::format("in {}, {}", name, error.what());
    };
    to_.begin({std::string(name), "", "", line});
    try {
      work();
    } catch (const InputError& error) {
      throw InputError(placed(error), line);
    } catch (const UnsupportedError& error) {
      throw UnsupportedError(placed(error), line);
    }
  }

  [[nodiscard]] std::span<const Term> cells_of(const Shown& shown) const {
    return shown.dimensions.empty() ? std::span(&shown.term, 1) : program_.parts(shown.term);
  }

  /// In the file's order, all but the Booleans that a definition may replace.
  void declare_variables() {
    std::vector<std::string> names(program_.variables.size());
    std::vector<bool> waits(names.size());
    for (const Item& item : program_.constraints) {
      if (item.defines) waits[*item.defines] = true;
    }
    for (const Shown& shown : program_.shown) {
      Value cell = 0;
      for (const Term term : cells_of(shown)) {
        if (term.kind == Term::Kind::Variable && names[term.value].empty())
          names[term.value] = cell_name(shown, cell);
        ++cell;
      }
    }
    for (const Term annotation : program_.search)
      program_.visit_variables(annotation, [&](std::size_t i) { waits[i] = false; });
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (waits[i] && names[i].empty()) continue;
      const Declaration& declared = program_.variables[i];
      at(declared.line, "",
         [&] { to_.declare(i, names[i].empty() ? std::string(declared.name) : names[i]); });
    }
  }

  void post(const Item& item) {
    const std::string_view name = program_.name_of(item.call);
    if (!item.label.empty()) to_.begin({std::string(name), std::string(item.label), "", item.line});
    Call call(to_, item);
    const auto [form, link] = catalogue_.find(name, call.terms.size());
    const Term result = link == Link::None ? Term{Term::Kind::Integer, 0, 1} : call.terms.back();
    call.terms = call.terms.first(form.arity);
    if (result.kind == Term::Kind::Integer && result.value == 1) {
      return form.post != nullptr ? form.post(call) : to_.require(form.predicate(call));
    }
    const model::Expr predicate = form.predicate(call);
    const bool is_boolean =
        result.kind == Term::Kind::Variable && program_.variables[result.value].type == Type::Bool;
    if (link == Link::Equivalent && is_boolean && to_.replace(result, predicate)) return;
    to_.require(to_.apply(link == Link::Implies ? model::Op::Imp : model::Op::Iff,
                          {to_.boolean(result), predicate}));
  }

  void read_goal() {
    read_plan(to_, instance_.warnings);
    if (program_.goal == Program::Goal::Satisfy) return;
    model::Model& model = instance_.model;
    model.sources.push_back({"solve", "", "", program_.solve_line});
    model.objective = {program_.goal == Program::Goal::Maximize,
                       {to_.integer(program_.objective)},
                       static_cast<std::uint32_t>(model.sources.size() - 1)};
  }

  void add_output(const Shown& shown) {
    Output output{std::string(shown.name), shown.type, shown.dimensions};
    for (const Term term : cells_of(shown)) {
      shown.type == Type::Set ? output.sets.push_back(to_.members(term))
                              : output.numbers.push_back(to_.integer(term));
    }
    instance_.outputs.push_back(std::move(output));
  }

  /// The plan's variables come first, so that solutions are listed in its order.
  void project() {
    model::Model& model = instance_.model;
    std::vector<bool> is_shown(model.variables.size());
    const auto show = [&](model::Expr expr) {
      if (model.expressions.is_variable(expr))
        is_shown[model.expressions.variable_index(expr)] = true;
    };
    for (const Output& output : instance_.outputs) {
      std::ranges::for_each(output.numbers, show);
      for (const Members& set : output.sets) std::ranges::for_each(set, show, &Member::is_in);
    }
    std::vector<std::size_t>& projection = model.projection.emplace();
    const auto take = [&](std::size_t variable) {
      if (is_shown[variable]) projection.push_back(variable);
      is_shown[variable] = false;
    };
    for (const auto& stage : model.plan.stages) std::ranges::for_each(stage.variables, take);
    for (std::size_t variable = 0; variable < is_shown.size(); ++variable) take(variable);
  }

  const Program& program_;
  Instance& instance_;
  Translator to_;
  Catalogue catalogue_;
};

}  // namespace

Instance read(std::string_view text, const StopToken& stop) {
  const Program program = parse(text, stop);
  Instance instance;
  ProgramReader(program, instance).read(stop);
  return instance;
}

}  // namespace lazuli::flatzinc

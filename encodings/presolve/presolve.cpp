#include "encodings/presolve/presolve.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "encodings/presolve/finders.hpp"
#include "encodings/presolve/narrow_domains.hpp"

namespace lazuli::presolve {
namespace {

struct Finder {
  std::string_view counter;
  std::int64_t Options::*wanted;
  void (*find)(Rewrite&);
};

/// A finder sees what the earlier ones made: disequalities become the allDifferent of a resource
/// cost, and counts the cardinality that gives a sequence its total. Set sizes come last, as they
/// hide the sums that they are made of.
constexpr auto kFinders = std::to_array<Finder>({
    {"found_all_different", &Options::find_all_different, find_all_different},
    {"found_cardinality", &Options::find_cardinality, find_cardinality},
    {"found_at_most_seq_card", &Options::find_at_most_seq_card, find_at_most_seq_card},
    {"found_impossible_mix", &Options::find_impossible_mix, find_impossible_mix},
    {"found_transitions", &Options::find_transitions, find_transitions},
    {"found_completion", &Options::find_completion, find_completion},
    {"found_inter_distance", &Options::find_inter_distance, find_inter_distance},
    {"found_resource_cost", &Options::find_resource_cost, find_resource_cost},
    {"found_deviation", &Options::find_deviation, find_deviation},
    {"found_set_sizes", &Options::find_all_different, find_set_sizes},
});

}  // namespace

Presolved presolve(const model::Model& original, const Options& options, const StopToken& stop) {
  std::vector<Domain> domains = narrow_domains(original, stop);
  const bool has_solutions = std::none_of(domains.begin(), domains.end(),
                                          [](const Domain& domain) { return domain.empty(); });
  Presolved result{original, {}};
  for (std::size_t index = 0; index < domains.size(); ++index) {
    result.model.variables[index].domain = std::move(domains[index]);
  }
  Rewrite rewrite(result.model, stop);
  for (const Finder& finder : kFinders) {
    stop.poll();
    if (has_solutions && options.*finder.wanted != 0) finder.find(rewrite);
    result.found.push_back(
        {std::string(finder.counter), static_cast<std::int64_t>(rewrite.commit())});
  }
  return result;
}

}  // namespace lazuli::presolve

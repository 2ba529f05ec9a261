// allDifferent and cardinality over tuples, sets and multisets. The decompositions give conflict
// analysis literals for whole values or whole comparisons, which the propagator lacks; only the
// propagator sees Hall sets. So `auto` has both, and lets the propagator back off.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "encodings/lower/collection_family.hpp"
#include "encodings/lower/functions.hpp"
#include "encodings/lower/tallies.hpp"
#include "propagators/counting/collection_values.hpp"

namespace lazuli::lower {
namespace {

using Members = std::vector<Collection>;
using Entries = std::vector<Value>;

/// Literals for values beat a comparison of each pair up to so many values for each member.
constexpr Value kValuesPerMember = 8;
/// A decomposition with no more comparisons than this is always affordable.
constexpr Value kFewComparisons = 20'000;
/// The most numbers that may stand for whole members.
constexpr Value kMostCodes = Value{1} << 32;

bool afford_comparisons(Context& context, Wide comparisons) {
  return comparisons <= kFewComparisons || context.gates.afford(saturate(comparisons));
}

Lit takes(Context& context, const Views& components, const Entries& value) {
  context.engine.poll();
  const auto is_possible = [&](const IntView& x, Value v) { return context.engine.contains(x, v); };
  if (!std::equal(components.begin(), components.end(), value.begin(), is_possible)) return kFalse;
  std::vector<Lit> equalities;
  for (std::size_t i = 0; i < value.size(); ++i) {
    equalities.push_back(context.engine.literal(components[i] == value[i]));
  }
  return context.gates.all_of(std::move(equalities), Tie::Both);
}

/// The components take one of the values, and so each entry needs a value that has it. Returns
/// whether they take each.
std::vector<Lit> require_one_of(Context& context, const Views& components,
                                const std::vector<Entries>& values) {
  std::vector<Lit> choices;
  for (const Entries& value : values) choices.push_back(takes(context, components, value));
  context.gates.require_any(choices);
  for (std::size_t position = 0; position < components.size(); ++position) {
    std::map<Value, std::vector<Lit>> supports;
    for (std::size_t i = 0; i < values.size(); ++i) {
      supports[values[i][position]].push_back(choices[i]);
    }
    Entries entries;
    for (auto& [entry, clause] : supports) {
      entries.push_back(entry);
      clause.push_back(context.engine.literal(components[position] != entry));
      context.gates.require_any(clause);
    }
    context.gates.restrict(components[position], Domain::of_values(entries));
  }
  return choices;
}

/// The values of each member, unless one has more than `limit` or their clauses are too many.
std::optional<std::vector<std::vector<Entries>>> list_values(Context& context,
                                                             const Members& members, Value limit) {
  const CollectionRows rows = rows_of(members);
  Enumerator enumerator(context.engine, rows, limit);
  Value cells = 0;
  for (std::uint32_t member = 0; member < rows.count; ++member) {
    context.engine.poll();
    const Value count = enumerator.measure(member).values;
    cells += count * rows.width;
    if (count > limit || cells > context.options.value_clause_budget) return std::nullopt;
  }
  if (!context.gates.afford(cells)) return std::nullopt;
  std::vector<std::vector<Entries>> values(rows.count);
  for (std::uint32_t member = 0; member < rows.count; ++member) {
    for (enumerator.start({member}); enumerator.next();) {
      const auto value = enumerator.value().first(members[member].components.size());
      values[member].emplace_back(value.begin(), value.end());
    }
    if (enumerator.gave_up()) return std::nullopt;
  }
  return values;
}

/// Each value is taken at most once, and exactly once if there are no more than are needed.
void take_each_value_once(Context& context, const Members& members,
                          const std::vector<std::vector<Entries>>& values,
                          const std::set<Entries>& except) {
  std::map<Entries, std::vector<Lit>> takers;
  std::size_t bound_to_count = 0;  // The members that cannot take an excepted value.
  for (std::size_t member = 0; member < members.size(); ++member) {
    const std::vector<Entries>& own = values[member];
    const std::vector<Lit> choices = require_one_of(context, members[member].components, own);
    bool may_be_excepted = false;
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (except.contains(own[i])) {
        may_be_excepted = true;
      } else {
        takers[own[i]].push_back(choices[i]);
      }
    }
    if (!may_be_excepted) ++bound_to_count;
  }
  if (takers.size() < bound_to_count) throw Infeasible();
  for (const auto& [value, literals] : takers) {
    if (takers.size() == bound_to_count) context.gates.require_any(literals);
    context.require_at_most_one(literals);
  }
}

/// Of two members with one total, each has more of some item than the other.
void require_apart(Context& context, const Collection& a, const Collection& b, Lit excepted) {
  const Engine& engine = context.engine;
  const bool totals_are_fixed =
      a.total && b.total && engine.is_fixed(*a.total) && engine.is_fixed(*b.total);
  if (totals_are_fixed && engine.lb(*a.total) != engine.lb(*b.total)) return;
  std::vector<Relation> differences;
  for (std::size_t i = 0; i < a.components.size(); ++i) {
    const IntView& x = a.components[i];
    const IntView& y = b.components[i];
    differences.push_back(totals_are_fixed ? less(y, x) : ~equal(x, y));
  }
  context.relations.require_any(differences, {excepted});
}

void separate_each_pair(Context& context, const Members& members, const std::set<Entries>& except) {
  for (auto a = members.begin() + 1; a != members.end(); ++a) {
    std::vector<Lit> matches;
    for (const Entries& value : except) matches.push_back(takes(context, a->components, value));
    const Lit excepted = context.gates.any_of(std::move(matches), Tie::Implies);
    for (auto b = members.begin(); b != a; ++b) {
      context.engine.poll();
      require_apart(context, *a, *b, excepted);
    }
  }
}

/// Reads the components as the digits of one number, unless that gets too large.
bool separate_codes(Context& context, const Members& members, const std::set<Entries>& except) {
  const Engine& engine = context.engine;
  Members all = members;
  for (const Entries& value : except) {
    Views& digits = all.emplace_back().components;
    for (const Value entry : value) digits.push_back(IntView::constant(entry));
  }
  std::vector<LinearSum> numbers(all.size());
  Value unit = 1;
  for (std::size_t position = 0; position < members[0].components.size(); ++position) {
    Interval digits{kMaxValue, -kMaxValue};
    for (const Collection& member : all) {
      const IntView& x = member.components[position];
      digits = {std::min(digits.min, engine.lb(x)), std::max(digits.max, engine.ub(x))};
    }
    const Value base = digits.max - digits.min + 1;
    if (base > kMostCodes / unit || std::max(-digits.min, digits.max) > kMostCodes / unit)
      return false;
    for (std::size_t i = 0; i < all.size(); ++i) numbers[i].add(all[i].components[position], unit);
    unit *= base;
  }
  Views codes;
  std::vector<Value> excepted;
  for (const LinearSum& number : numbers) {
    if (codes.size() < members.size()) {
      codes.push_back(context.relations.view(number));
    } else {
      excepted.push_back(narrow(number.min(engine)));
    }
  }
  require_all_different(context, codes, excepted);
  return true;
}

/// Returns false, and posts nothing, if every decomposition is too large.
bool separate_members(Context& context, const Members& members, const std::set<Entries>& except) {
  const Value count = std::ssize(members);
  if (const auto values = list_values(context, members, kValuesPerMember * count)) {
    take_each_value_once(context, members, *values, except);
    return true;
  }
  const Wide comparisons =
      Wide{count} * (count / 2 + std::ssize(except)) * std::ssize(members[0].components);
  const Value few = std::min(kFewComparisons, context.options.value_clause_budget);
  if (comparisons > few && separate_codes(context, members, except)) return true;
  if (!afford_comparisons(context, comparisons)) return false;
  separate_each_pair(context, members, except);
  return true;
}

/// One for each value that a member could stand for, with counts that leave room for the others.
std::vector<CollectionQuota> quotas_of(const CollectionFamily& family,
                                       const model::CardinalityLists& constraint) {
  const Value members = std::ssize(constraint.lists);
  std::map<Entries, Interval> ranges;
  for (std::size_t i = 0; i < constraint.values.size(); ++i) {
    Interval impossible{0, 0};
    const std::optional<Entries> value = family.components_of(constraint.values[i]);
    Interval& range =
        value ? ranges.try_emplace(*value, Interval{0, members}).first->second : impossible;
    range = {std::max(range.min, constraint.occurs[i].min),
             std::min(range.max, constraint.occurs[i].max)};
    if (range.min > range.max) throw Infeasible();
  }
  Value spare = members;                                   // After each value has its least.
  Value surplus = constraint.closed ? -members : members;  // After each has its most.
  for (const auto& [value, range] : ranges) {
    spare -= range.min;
    surplus += range.max;
  }
  if (spare < 0 || surplus < 0) throw Infeasible();
  std::vector<CollectionQuota> quotas;
  for (const auto& [value, range] : ranges) {
    quotas.push_back(
        {value, std::max(range.min, range.max - surplus), std::min(range.max, range.min + spare)});
  }
  return quotas;
}

/// Returns false, and posts nothing, if that is too large.
bool count_each_value(Context& context, const Members& members,
                      const std::vector<CollectionQuota>& quotas, bool closed) {
  const Wide cells = Wide{std::ssize(members)} * std::ssize(members[0].components);
  if (!afford_comparisons(context, cells * std::ssize(quotas))) return false;
  std::vector<Entries> values;
  Value required = 0;
  for (const auto& [value, least, most] : quotas) {
    std::vector<Lit> takers;
    for (const Collection& member : members) {
      takers.push_back(takes(context, member.components, value));
    }
    require_within(context, total(takers), {least, most});
    values.push_back(value);
    required += least;
  }
  if (closed || required == std::ssize(members)) {
    for (const Collection& member : members) require_one_of(context, member.components, values);
  }
  return true;
}

/// Posts what the level asks for, and the propagator if `decompose` declines.
template <class Decompose>
void post_at_level(Context& context, const Members& members,
                   const std::vector<CollectionQuota>& quotas, Value others_most,
                   Decompose decompose) {
  const Level level = context.options.collections;
  // Alone on wide domains, the propagator would refute two equal members one value at a time.
  const bool is_wide = std::any_of(members.begin(), members.end(), [&](const Collection& member) {
    return !all_small(context, member.components);
  });
  const bool is_decomposed = (level != Level::ByDomain || is_wide) && decompose();
  const bool is_redundant = is_decomposed && level != Level::ByDomain;
  if (is_redundant && (level == Level::Decomposed || members.size() <= 2)) return;
  post_collection_cardinality(context.engine, members, quotas, others_most, is_redundant);
}

}  // namespace

void lower(Context& context, const model::AllDifferentLists& constraint) {
  if (constraint.lists.size() < 2) return;
  const CollectionFamily family(context, constraint.lists, constraint.reading);
  const Members& members = family.members();
  const Value count = std::ssize(members);
  std::set<Entries> except;
  for (const Entries& value : constraint.except) {
    if (std::optional<Entries> components = family.components_of(value)) {
      except.insert(std::move(*components));
    }
  }
  std::vector<CollectionQuota> quotas;
  for (const Entries& value : except) quotas.push_back({value, 0, count});
  post_at_level(context, members, quotas, 1,
                [&] { return separate_members(context, members, except); });
}

void lower(Context& context, const model::CardinalityLists& constraint) {
  const CollectionFamily family(context, constraint.lists, constraint.reading);
  const Members& members = family.members();
  const std::vector<CollectionQuota> quotas = quotas_of(family, constraint);
  if (members.empty()) return;
  post_at_level(context, members, quotas, constraint.closed ? 0 : kMaxValue,
                [&] { return count_each_value(context, members, quotas, constraint.closed); });
}

}  // namespace lazuli::lower

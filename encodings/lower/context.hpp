// What the lowering of a constraint has to hand, and one function for each kind of constraint.
#pragma once

#include "encodings/lower/agenda.hpp"
#include "encodings/lower/builder.hpp"
#include "encodings/lower/terms.hpp"
#include "encodings/lower/variables.hpp"
#include "lcg/model/model.hpp"

namespace lazuli::lower {

struct Context : Builder {
  Context(Engine& target, const Options& switches, const model::Model& model,
          Sketch* kept = nullptr)
      : Builder(target, switches, kept),
        variables(*this, model.variables),
        terms(*this, model, variables) {}

  /// guard -> the number satisfies the condition
  void imply(Lit guard, const LinearSum& number, const model::Condition& condition);
  void require(const LinearSum& number, const model::Condition& condition) {
    imply(kTrue, number, condition);
  }
  /// Whether the number satisfies the condition; tied both ways.
  Lit satisfies(const LinearSum& number, const model::Condition& condition);
  /// A view for a result, known to lie in `possible`, that must satisfy the condition.
  IntView result(const Domain& possible, const model::Condition& condition);

  Variables variables;
  Terms terms;
  Agenda agenda;
  /// Other constraints enforce the one being lowered, so it needs only what prunes more than they.
  bool implied = false;
  bool wants_domain = false;
};

// All the arguments of a constraint have been required to have values.

// extensional.cpp
void lower(Context& context, const model::Table& table);
void lower(Context& context, const model::Regular& regular);
void lower(Context& context, const model::Custom& custom);
// different.cpp
void require_all_different(Context& context, const Views& list, const std::vector<Value>& except);
void lower(Context& context, const model::AllDifferent& constraint);
void lower(Context& context, const model::AllEqual& constraint);
void lower(Context& context, const model::Circuit& circuit);
// counting.cpp
void lower(Context& context, const model::Sum& sum);
void lower(Context& context, const model::Count& count);
void lower(Context& context, const model::NValues& constraint);
// cardinality.cpp
void lower(Context& context, const model::Cardinality& cardinality);
void lower(Context& context, const model::HierarchicalCardinality& cardinality);
// collections.cpp
void lower(Context& context, const model::AllDifferentLists& constraint);
void lower(Context& context, const model::CardinalityLists& constraint);
// packing.cpp
void lower(Context& context, const model::BinPacking& packing);
// distance.cpp
void lower(Context& context, const model::AllDistant& constraint);
// sliding.cpp
void lower(Context& context, const model::AtMostSeqCard& constraint);
// switch.cpp
void lower(Context& context, const model::Switch& constraint);
void lower(Context& context, const model::BufferedResource& constraint);
// resource_cost.cpp
void lower(Context& context, const model::ResourceCost& constraint);
// deviation.cpp
void lower(Context& context, const model::Deviation& constraint);
// connection.cpp
void lower(Context& context, const model::Extremum& extremum);
void lower(Context& context, const model::ArgExtremum& extremum);
void lower(Context& context, const model::Element& element);
void lower(Context& context, const model::MatrixElement& element);
void lower(Context& context, const model::Channel& channel);
void lower(Context& context, const model::ChannelValue& channel);
// sequence.cpp
void lower(Context& context, const model::Ordered& ordered);
void lower(Context& context, const model::Lex& lex);
void lower(Context& context, const model::Precedence& precedence);
void lower(Context& context, const model::Stretch& stretch);
// scheduling.cpp
void lower(Context& context, const model::NoOverlap& boxes);
void lower(Context& context, const model::Cumulative& cumulative);
// machines.cpp
void lower(Context& context, const model::UnaryResource& constraint);
// schedule_costs.cpp
void lower(Context& context, const model::WeightedCompletion& constraint);
void lower(Context& context, const model::EarlinessTardiness& constraint);
// graphs.cpp
void lower(Context& context, const model::Subgraph& constraint);
void lower(Context& context, const model::SpanningTree& constraint);
void lower(Context& context, const model::PathPartition& constraint);
// matching.cpp
void lower(Context& context, const model::StableMatching& constraint);
// piecewise.cpp
void lower(Context& context, const model::PiecewiseCumulative& constraint);

}  // namespace lazuli::lower

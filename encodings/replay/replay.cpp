#include "encodings/replay/replay.hpp"

#include <fmt/core.h>

#include <chrono>
#include <unordered_map>

#include "encodings/solve_model.hpp"
#include "lcg/model/checker.hpp"
#include "lcg/strategy/trees/factors.hpp"

namespace lazuli::replay {
namespace {

using Node = Recording::Node;

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// An engine that goes from node to node of a tree in preorder.
class Climber {
 public:
  Climber(const model::Model& model, const Options& options, const StopToken& stop)
      : model_(model),
        problem_(model, options, stop, reduce::Keep::AllSolutions),
        engine_(stop),
        instance_(problem_.build(engine_, Purpose::Search)) {
    engine_.start_measuring();
  }

  /// Enters the next node. Returns whether propagation leaves it open.
  bool enter(Value best_cost) {
    const auto [level, atom] = waiting_.back();
    waiting_.pop_back();
    engine_.poll();
    engine_.backtrack(level);
    return engine_.propagate() && assume(atom) &&
           (instance_.costs.empty() || assume(instance_.costs[0] < best_cost));
  }
  void skip() { waiting_.pop_back(); }
  void branch(std::size_t variable, Value value) {
    waiting_.emplace_back(engine_.level(), instance_.variables[variable] > value);
    waiting_.emplace_back(engine_.level(), instance_.variables[variable] <= value);
  }
  [[nodiscard]] std::size_t waiting() const { return waiting_.size(); }

  /// The smallest domain and where to cut it; nothing if all are fixed.
  [[nodiscard]] std::optional<Node> choose() const {
    std::optional<Node> best;
    Value least = 0;
    const auto consider = [&](std::size_t variable) {
      const IntView& x = instance_.variables[variable];
      if (engine_.is_fixed(x) || (best && engine_.size_estimate(x) >= least)) return;
      least = engine_.size_estimate(x);
      const Value step = least > FactorGraph::kMostListed ? (engine_.ub(x) - engine_.lb(x)) / 2 : 0;
      best = {Node::Kind::Branch, static_cast<std::uint32_t>(variable), engine_.lb(x) + step};
    };
    std::ranges::for_each(model_.decision_variables, consider);
    if (best) return best;
    for (std::size_t variable = 0; variable < instance_.variables.size(); ++variable)
      consider(variable);
    return best;
  }

  [[nodiscard]] bool is_at_leaf() const {
    return std::ranges::all_of(instance_.variables,
                               [this](const IntView& x) { return engine_.is_fixed(x); });
  }
  /// Auxiliary variables may still be open at a leaf, so the checker decides.
  [[nodiscard]] Node judge_leaf(Value best_cost) const {
    model::Assignment values;
    for (const IntView& x : instance_.variables) values.push_back(engine_.lb(x));
    if (!model::is_solution(model_, values)) return {Node::Kind::Failure};
    if (!model_.objective) return {Node::Kind::Solution};
    const Value cost = model::objective_value(model_, values)[0] * (problem_.maximize ? -1 : 1);
    return cost < best_cost ? Node{Node::Kind::Solution, 0, cost} : Node{Node::Kind::Failure};
  }

  [[nodiscard]] const Engine& engine() const { return engine_; }

 private:
  bool assume(Atom atom) {
    if (engine_.is_false(atom)) return false;
    if (!engine_.is_true(atom)) engine_.decide(atom);
    return engine_.propagate();
  }

  const model::Model& model_;
  ModelProblem problem_;
  Engine engine_;
  Instance instance_;
  std::vector<std::pair<std::uint32_t, Atom>> waiting_{{0, kTrue}};  // With the parent's level.
};

std::vector<std::size_t> match_names(const model::Model& model, const Recording& recording) {
  std::unordered_map<std::string_view, std::size_t> by_name;
  for (std::size_t i = 0; i < model.variables.size(); ++i)
    by_name.emplace(model.variables[i].name, i);
  std::vector<std::size_t> positions;
  for (const std::string& name : recording.names) {
    if (!by_name.contains(name))
      throw InputError(fmt::format(
          "found no variable '{}', expected each that the recording branches on", name));
    positions.push_back(by_name[name]);
  }
  return positions;
}

}  // namespace

Recording record(const model::Model& model, const Options& options, const Extent& extent,
                 const StopToken& stop) {
  Climber climber(model, options, stop);
  Recording recording;
  std::unordered_map<std::uint32_t, std::uint32_t> numbers;
  const auto start = std::chrono::steady_clock::now();
  for (Value best = kMaxValue + 1;
       climber.waiting() > 0 && std::ssize(recording.nodes) < extent.nodes;) {
    if (extent.seconds && seconds_since(start) >= *extent.seconds) break;
    Node& node = recording.nodes.emplace_back(Node{Node::Kind::Failure});
    if (!climber.enter(best)) continue;
    const std::optional<Node> branch = climber.choose();
    node = branch ? *branch : climber.judge_leaf(best);
    if (node.kind == Node::Kind::Solution) best = node.value;
    if (!branch) continue;
    climber.branch(node.variable, node.value);
    const auto [entry, is_new] = numbers.try_emplace(node.variable, numbers.size());
    if (is_new) recording.names.push_back(model.variables[node.variable].name);
    node.variable = entry->second;
  }
  recording.nodes.insert(recording.nodes.end(), climber.waiting(), {Node::Kind::Unexplored});
  return recording;
}

Walk walk(const model::Model& model, const Options& options, const Recording& recording,
          const StopToken& stop) {
  const std::vector<std::size_t> positions = match_names(model, recording);
  const std::vector<Node>& nodes = recording.nodes;
  std::vector<std::size_t> ends(nodes.size());  // Of the subtrees.
  for (std::size_t i = nodes.size(); i-- > 0;)
    ends[i] = nodes[i].kind == Node::Kind::Branch ? ends[ends[i + 1]] : i + 1;
  std::vector<Value> bests{kMaxValue + 1};  // Before each node.
  for (const Node& node : nodes)
    bests.push_back(node.kind == Node::Kind::Solution ? node.value : bests.back());

  Climber climber(model, options, stop);
  Walk result;
  const auto start = std::chrono::steady_clock::now();
  for (std::size_t i = 0; i < nodes.size();) {
    if (nodes[i].kind == Node::Kind::Unexplored) {
      climber.skip();
      ++i;
      continue;
    }
    ++result.nodes;
    if (!climber.enter(bests[i])) {
      ++result.failures;
    } else if (climber.is_at_leaf()) {
      ++(climber.judge_leaf(bests[i]).kind == Node::Kind::Solution ? result.solutions
                                                                   : result.failures);
    } else if (nodes[i].kind == Node::Kind::Branch) {
      climber.branch(positions[nodes[i].variable], nodes[i].value);
      ++i;
      continue;
    } else {
      ++result.open_leaves;
    }
    i = ends[i];
  }
  result.seconds = seconds_since(start);
  result.propagators = climber.engine().scheduler().statistics();
  return result;
}

}  // namespace lazuli::replay

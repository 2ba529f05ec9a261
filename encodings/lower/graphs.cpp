// subgraph, spanningTree and pathPartition.
#include <utility>

#include "encodings/lower/functions.hpp"
#include "encodings/lower/limits.hpp"
#include "propagators/graph/dominators.hpp"
#include "propagators/graph/forest.hpp"
#include "propagators/graph/path_partition.hpp"
#include "propagators/graph/spanning_tree.hpp"

namespace lazuli::lower {
namespace {

using model::Shape;

std::vector<Lit> flags(Context& context, const model::List& list) {
  std::vector<Lit> literals;
  for (const IntView& x : context.terms.integers(list)) {
    context.gates.restrict(x, Domain(0, 1));
    literals.push_back(context.engine.literal(x == 1));
  }
  return literals;
}

LinearSum number_of(const std::vector<Lit>& literals) {
  LinearSum sum;
  for (const Lit lit : literals) sum.add(lit);
  return sum;
}

/// A node that is present has just one of its arcs, and an absent one none.
void require_one_arc(Context& context, Lit is_present, const std::vector<Digraph::Arc>& arcs) {
  std::vector<Lit> literals{~is_present};
  for (const Digraph::Arc& arc : arcs) literals.push_back(arc.lit);
  context.gates.require_any(literals);
  context.require_at_most_one(literals);
}

/// The decomposition: each node that is present is deeper than a predecessor.
void require_depths(Context& context, const Digraph& graph, const Digraph::Arcs& behind,
                    std::uint32_t origin, bool has_single_entries) {
  Views depths;
  for (std::uint32_t node = 0; node < graph.size(); ++node)
    depths.push_back(node == origin ? IntView() : context.engine.new_int(1, graph.size() - 1));
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    context.engine.poll();
    std::vector<Lit> supports{~graph.present[node]};
    for (const auto [from, lit] : behind[node]) {
      const Lit is_deeper = has_single_entries ? lit : context.engine.new_bool();
      context.relations.imply(is_deeper, less(depths[from], depths[node]));
      context.gates.require_any({~is_deeper, lit});
      context.gates.require_any({~is_deeper, graph.present[from]});
      supports.push_back(is_deeper);
    }
    if (node != origin) context.gates.require_any(supports);
  }
}

class SubgraphLowering {
 public:
  SubgraphLowering(Context& context, const std::vector<Lit>& has_node, bool is_directed)
      : context_(context),
        is_directed_(is_directed),
        nodes_(static_cast<std::uint32_t>(has_node.size())) {
    for (const Lit lit : has_node) graph_->add_node(lit);
    context.gates.require_any(has_node);
    if (has_node.empty()) throw Infeasible();
  }

  /// Without literals, an edge is there whenever its ends are.
  void add_edges(const std::vector<model::Edge>& edges, const std::vector<Lit>& literals) {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const auto [from, to] = edges[i];
      const Lit lit = literals.empty() ? kTrue : literals[i];
      links.push_back({from, to, lit});
      graph_->add_arc(from, to, lit);
      if (!is_directed_) graph_->add_arc(to, from, lit);
      for (const std::uint32_t end : {from, to}) {
        if (!literals.empty()) context_.gates.require_any({~lit, graph_->present[end]});
      }
    }
  }

  /// By node, whether it is the one that `x` names, which must be present.
  std::vector<Lit> named_by(const IntView& x, Value start) {
    context_.gates.restrict(x, Domain(start, checked_add(start, nodes_ - 1)));
    std::vector<Lit> literals;
    for (std::uint32_t node = 0; node < nodes_; ++node) {
      literals.push_back(context_.engine.literal(x == start + node));
      context_.gates.require_any({~literals.back(), graph_->present[node]});
    }
    return literals;
  }

  void count_edges() {
    std::vector<Lit> literals;
    for (const Link& link : links) {
      if (link.from == link.to) context_.engine.require(~link.lit);
      literals.push_back(link.lit);
    }
    context_.relations.require(equal(number_of(literals) + 1, number_of(graph_->present)));
  }

  void require_path_degrees(const std::vector<Lit>& is_root, const std::vector<Lit>& is_end) {
    for (std::uint32_t node = 0; node < nodes_; ++node) {
      LinearSum degree = LinearSum().add(is_end[node]);
      for (const Digraph::Arc& arc : graph_->out[node]) degree.add(arc.lit);
      if (!is_directed_) degree.add(is_root[node]);
      context_.relations.require(
          equal(degree, LinearSum().add(graph_->present[node], is_directed_ ? 1 : 2)));
    }
  }

  /// The root and the end may be left empty.
  void connect(Shape shape, std::vector<Lit> is_root, const std::vector<Lit>& is_end,
               bool decomposes) {
    const bool has_single_entries = is_directed_ && shape != Shape::Connected;
    Connection connection{graph_, {Reach::Direction::Forward}, kNowhere, has_single_entries};
    if (is_directed_ || decomposes) {
      if (is_root.empty()) is_root = is_directed_ ? any_node() : first_node();
      connection.origin = graph_->add_node(kTrue);
      for (std::uint32_t node = 0; node < nodes_; ++node) {
        graph_->add_arc(connection.origin, node, is_root[node]);
        if (has_single_entries) require_one_arc(context_, graph_->present[node], graph_->in[node]);
      }
    }
    if (decomposes)
      return require_depths(context_, *graph_, graph_->in, connection.origin, has_single_entries);
    if (is_directed_ && shape == Shape::Path) {
      for (std::uint32_t node = 0; node < nodes_; ++node)
        graph_->add_arc(node, connection.origin, is_end[node]);
      connection.directions.push_back(Reach::Direction::Backward);
    }
    if (shape != Shape::Connected) post_forest(context_.engine, nodes_, links);
    if (context_.engine.infeasible()) throw Infeasible();
    if (context_.is_sketching()) context_.sketch->connections.push_back(connection);
    post_reachability(context_.engine, connection);
    if (context_.options.dominators != 0) post_dominators(context_.engine, connection, true);
  }

  std::vector<Link> links;

 private:
  std::vector<Lit> any_node() { return named_by(context_.engine.new_int(0, nodes_ - 1), 0); }

  std::vector<Lit> first_node() {
    std::vector<Lit> is_first;
    Lit is_none_before = kTrue;
    for (const Lit is_present : graph_->present) {
      is_first.push_back(context_.gates.all_of({is_none_before, is_present}, Tie::Both));
      is_none_before = context_.gates.all_of({is_none_before, ~is_present}, Tie::Both);
    }
    return is_first;
  }

  Context& context_;
  bool is_directed_;
  std::uint32_t nodes_;
  std::shared_ptr<Digraph> graph_ = std::make_shared<Digraph>();
};

}  // namespace

void lower(Context& context, const model::Subgraph& constraint) {
  SubgraphLowering graph(context, flags(context, constraint.has_node), constraint.is_directed);
  graph.add_edges(constraint.edges, flags(context, constraint.has_edge));
  const auto named = [&](const std::optional<model::Expr>& node) {
    return node ? graph.named_by(context.terms.integer(*node), constraint.start)
                : std::vector<Lit>();
  };
  const std::vector<Lit> is_root = named(constraint.root);
  const std::vector<Lit> is_end = named(constraint.end);
  if (constraint.shape != Shape::Connected) graph.count_edges();
  if (constraint.shape == Shape::Path) graph.require_path_degrees(is_root, is_end);
  graph.connect(constraint.shape, is_root, is_end, context.options.subgraph == Level::Decomposed);
}

void lower(Context& context, const model::SpanningTree& constraint) {
  SubgraphLowering graph(context, std::vector<Lit>(constraint.nodes, kTrue), false);
  graph.add_edges(constraint.edges, flags(context, constraint.has_edge));
  graph.count_edges();
  const Views weights = context.terms.integers(constraint.weights);
  LinearSum total;
  for (std::size_t i = 0; i < weights.size(); ++i)
    total.add(product(context, IntView(graph.links[i].lit), weights[i]));
  context.require(total, constraint.condition);
  const bool decomposes = context.options.spanning_tree == Level::Decomposed;
  const std::optional<IntView> limit = upper_limit(context, constraint.condition);
  if (decomposes || !limit) return graph.connect(Shape::Tree, {}, {}, decomposes);
  post_spanning_tree(context.engine, constraint.nodes, graph.links, weights, *limit);
}

void lower(Context& context, const model::PathPartition& constraint) {
  Views successors = context.terms.integers(constraint.list);
  const Value nodes = std::ssize(successors);
  for (IntView& next : successors) {
    context.gates.restrict(next,
                           Domain(constraint.start, checked_add(constraint.start, nodes - 1)));
    next = context.engine.affine(next, 1, -constraint.start);
  }
  Digraph graph = Digraph::of_successors(context.engine, successors);
  for (const std::vector<Digraph::Arc>& arcs : graph.in) {
    std::vector<Lit> literals;
    for (const Digraph::Arc& arc : arcs) literals.push_back(arc.lit);
    context.require_at_most_one(literals);
  }
  const IntView paths = context.result(Domain(0, nodes), constraint.condition);
  context.relations.require(equal(number_of(negated(graph.present)), paths));
  if (context.options.path_partition != Level::Decomposed)
    return post_path_partition(context.engine, successors, paths, context.options.dominators != 0);
  const std::uint32_t sink = graph.add_node(kTrue);
  for (std::uint32_t node = 0; node < sink; ++node)
    graph.add_arc(node, sink, ~std::exchange(graph.present[node], kTrue));
  require_depths(context, graph, graph.out, sink, true);
}

}  // namespace lazuli::lower

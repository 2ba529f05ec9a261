// What the lowering has posted beside clauses, as data. The relaxation, the local search and the
// clausal encoding are made from it. Keeping it changes nothing in the engine.
#pragma once

#include <vector>

#include "propagators/arithmetic/linear_sum.hpp"
#include "propagators/extensional/diagram.hpp"
#include "propagators/graph/reachability.hpp"

namespace lazuli::lower {

struct Sketch {
  /// condition -> sum <= 0
  struct Row {
    Lit condition;
    LinearSum sum;
  };
  struct Table {
    std::vector<IntView> list;
    std::vector<Value> cells;  ///< Of supports, without stars.
  };
  struct Element {
    std::vector<IntView> list;
    IntView index;
    IntView value;
  };
  struct Product {
    IntView x;
    IntView y;
    IntView result;
  };
  struct Paths {
    std::vector<IntView> list;
    Diagram diagram;
  };

  /// Asks the lowering for nothing but clauses, rows and cliques, wherever it can. Otherwise the
  /// sketch is only implied by what was posted.
  bool is_flat = false;
  /// Asks for the instance's `cost_views`.
  bool splits_cost = false;
  LinearSum objective;  ///< Of the first level, which the first cost is at least.
  std::vector<Row> rows;
  std::vector<std::vector<Lit>> cliques;  ///< At most one of each is true.
  std::vector<Table> tables;
  std::vector<Element> elements;
  std::vector<Product> products;
  std::vector<Paths> paths;
  std::vector<std::vector<IntView>> different;
  std::vector<std::vector<IntView>> circuits;
  std::vector<Connection> connections;
};

/// Whether clauses, rows and cliques say all that the engine enforces.
bool is_linear(const Engine& engine);

}  // namespace lazuli::lower

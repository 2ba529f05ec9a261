% The constraints that fzn-lazuli reads beyond FlatZinc's own. Models use MiniZinc's globals and
% lazuli.mzn, which call these. A `first` is the least index of an array, and a matrix comes row by
% row with its `width`. Classes, families, items, tasks and resources count from 0.

predicate lazuli_element(var int: i, array[int] of var int: x, var int: result, int: first);
predicate lazuli_matrix_element(var int: row, var int: column, array[int] of var int: x,
  var int: result, int: first_row, int: first_column, int: width);
predicate lazuli_all_different(array[int] of var int: x, set of int: except);
predicate lazuli_all_equal(array[int] of var int: x);
predicate lazuli_count(array[int] of var int: x, var int: value, var int: number);
predicate lazuli_n_values(array[int] of var int: x, var int: number);
% The nodes that are not their own successors form one cycle of at least two.
predicate lazuli_circuit(array[int] of var int: x, int: first);
predicate lazuli_table(array[int] of var int: x, array[int] of int: cells);
predicate lazuli_regular(array[int] of var int: x, int: first_symbol, int: width,
  array[int] of int: targets, int: start, set of int: accepting);
predicate lazuli_regular_nfa(array[int] of var int: x, int: first_symbol, int: width,
  array[int] of set of int: targets, int: start, set of int: accepting);
predicate lazuli_mdd(array[int] of var int: x, array[int] of int: from,
  array[int] of set of int: labels, array[int] of int: to, array[int] of int: levels);
predicate lazuli_inverse(array[int] of var int: f, int: first_f, array[int] of var int: g, int: first_g);
predicate lazuli_lex(array[int] of var int: x, array[int] of var int: y, bool: strict);
predicate lazuli_precedence(array[int] of int: values, array[int] of var int: x);
predicate lazuli_cardinality(array[int] of var int: x, array[int] of var int: values,
  array[int] of var int: counts, bool: closed);
predicate lazuli_cardinality_limits(array[int] of var int: x, array[int] of int: values,
  array[int] of int: least, array[int] of int: most, bool: closed);
predicate lazuli_bin_loads(array[int] of var int: loads, int: first, array[int] of var int: bins,
  array[int] of int: sizes);
predicate lazuli_bin_limits(array[int] of int: limits, int: first, array[int] of var int: bins,
  array[int] of int: sizes);
predicate lazuli_cumulative(array[int] of var int: starts, array[int] of var int: lengths,
  array[int] of var int: heights, var int: capacity);
predicate lazuli_no_overlap(array[int] of var int: positions, array[int] of var int: sizes,
  int: width, bool: zero_ignored);
predicate lazuli_arg_max(array[int] of var int: x, int: first, var int: i);
predicate lazuli_arg_min(array[int] of var int: x, int: first, var int: i);

predicate lazuli_at_most_seq_card(array[int] of var bool: x, array[int] of int: limits,
  array[int] of int: sizes, int: total);
predicate lazuli_switch(array[int] of var bool: sets, int: width, array[int] of int: least,
  array[int] of int: most, var int: changes);
predicate lazuli_buffered_resource(array[int] of var bool: sets, int: width, array[int] of int: least,
  array[int] of int: most, var int: changes, array[int] of var int: positions,
  array[int] of set of int: needs, int: first);
predicate lazuli_inter_distance(array[int] of var int: x, var int: distance);
predicate lazuli_resource_cost(array[int] of var int: slots, array[int] of int: consumptions,
  array[int] of int: prices, int: first, var int: cost);
predicate lazuli_deviation(array[int] of var int: x, var int: total, var int: spread);
% A negative parent is none.
predicate lazuli_hierarchy(array[int] of var int: x, array[int] of int: classes,
  array[int] of int: parents, array[int] of int: values, array[int] of var int: counts);
predicate lazuli_different_rows(array[int] of var int: x, int: width);
predicate lazuli_row_cardinality(array[int] of var int: x, int: width, array[int] of int: rows,
  array[int] of int: least, array[int] of int: most);
% Without transition times, there are no families and the width is 0.
predicate lazuli_machine(array[int] of var int: starts, array[int] of var int: lengths,
  array[int] of var bool: present, array[int] of int: families, array[int] of int: times, int: width);
predicate lazuli_completion(array[int] of var int: starts, array[int] of var int: lengths,
  array[int] of var bool: present, array[int] of int: weights, var int: cost);
predicate lazuli_earliness_tardiness(array[int] of var int: ends, array[int] of int: due,
  array[int] of int: early, array[int] of int: late, var int: cost);
predicate lazuli_piecewise(array[int] of var int: starts, array[int] of var int: resources,
  array[int] of int: owners, array[int] of var int: pieces, array[int] of var int: limits,
  bool: at_most);

% The shape is 0 for connected, 1 for a tree and 2 for a path. `edges` has two nodes for each edge.
% `ends` has the root, if there is one, and then the end of a path.
predicate lazuli_subgraph(int: shape, bool: directed, array[int] of int: edges,
  array[int] of var bool: has_node, array[int] of var bool: has_edge, array[int] of var int: ends,
  int: first);
% Here nodes count from 1.
predicate lazuli_spanning_tree(int: nodes, array[int] of int: edges, array[int] of var bool: has_edge,
  array[int] of var int: weights, var int: total);
predicate lazuli_path_partition(array[int] of var int: next, int: first, var int: paths);
% The lists stand one after another. Ranks, residents and hospitals count from 0.
predicate lazuli_stable_matching(array[int] of var int: ranks, array[int] of int: choices,
  array[int] of int: choice_lengths, array[int] of int: priorities,
  array[int] of int: priority_lengths, array[int] of int: capacities);

function int: lazuli_first(set of int: indices) = if card(indices) = 0 then 1 else min(indices) endif;

% Lists of different lengths are compared on the shorter one, which comes first on a tie.
predicate lazuli_lex_lists(array[int] of var int: x, array[int] of var int: y, bool: strict) =
  let {
    int: n = min(length(x), length(y));
    bool: must_differ = length(x) > length(y) \/ (strict /\ length(x) = length(y));
  } in if n = 0 then not must_differ
  else lazuli_lex([array1d(x)[i] | i in 1..n], [array1d(y)[i] | i in 1..n], must_differ) endif;

predicate lazuli_precedes(int: s, int: t, array[int] of var int: x) =
  if s = t then forall(item in x)(item != t) else lazuli_precedence([s, t], array1d(x)) endif;

predicate lazuli_rectangles(array[int] of var int: x, array[int] of var int: y,
    array[int] of var int: dx, array[int] of var int: dy, bool: zero_ignored) =
  lazuli_no_overlap([[x[i], y[i]][k] | i in index_set(x), k in 1..2],
    [[dx[i], dy[i]][k] | i in index_set(x), k in 1..2], 2, zero_ignored);

function array[int] of int: lazuli_edges(array[int] of int: from, array[int] of int: to) =
  [[from[e], to[e]][k] | e in index_set(from), k in 1..2];

predicate lazuli_shaped(int: shape, bool: directed, array[int] of int: from, array[int] of int: to,
    array[int] of var bool: ns, array[int] of var bool: es, array[int] of var int: ends) =
  lazuli_subgraph(shape, directed, lazuli_edges(from, to), array1d(ns), array1d(es), ends,
    lazuli_first(index_set(ns)));

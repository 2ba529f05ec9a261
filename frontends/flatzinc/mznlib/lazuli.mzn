% Lazuli's own global constraints. None can be reified.
include "lazuli_natives.mzn";

% Exactly `total` of x are true, and at most `limit` of any `size` in a row.
predicate atmost_seq_card(int: limit, int: size, int: total, array[int] of var bool: x) =
  atmost_seq_card([limit], [size], total, x);

% The same with several windows.
predicate atmost_seq_card(array[int] of int: limits, array[int] of int: sizes, int: total,
    array[int] of var bool: x) =
  lazuli_at_most_seq_card(array1d(x), array1d(limits), array1d(sizes), total);

% Row t has from least[t] to most[t] items. At most `changes` times, an item is in a row and not in
% the row before.
predicate switch(array[int, int] of var bool: has, array[int] of int: least,
    array[int] of int: most, var int: changes) =
  lazuli_switch(array1d(has), card(index_set_2of2(has)), array1d(least), array1d(most), changes);

% A switch whose rows serve tasks: each task has a row of its own, which has the items it needs.
predicate buffered_resource(array[int] of var int: row, array[int] of set of int: needs,
    array[int, int] of var bool: has, array[int] of int: least, array[int] of int: most,
    var int: changes) =
  lazuli_buffered_resource(array1d(has), card(index_set_2of2(has)), array1d(least), array1d(most),
    changes, array1d(row),
    [{item - lazuli_first(index_set_2of2(has)) | item in items} | items in needs],
    lazuli_first(index_set_1of2(has)));

% Any two of x are at least `distance` apart.
predicate inter_distance(array[int] of var int: x, var int: distance) =
  lazuli_inter_distance(array1d(x), distance);

% The slots differ, and cost is the sum of consumption[i] * price[slot[i]].
predicate resource_cost(array[int] of var int: slot, array[int] of int: consumption,
    array[int] of int: price, var int: cost) =
  lazuli_resource_cost(array1d(slot), array1d(consumption), array1d(price),
    lazuli_first(index_set(price)), cost);

% The n items sum to `total`, and spread is the sum of abs(n * x[i] - total).
predicate deviation(array[int] of var int: x, var int: total, var int: spread) =
  lazuli_deviation(array1d(x), total, spread);

% x[i] is in class[i]. A class's parent is an earlier class, or any smaller number for none.
% counts[c, v] is how often values[v] occurs in class c and in all the classes below it.
predicate hierarchical_cardinality(array[int] of var int: x, array[int] of int: class,
    array[int] of int: parent, array[int] of int: values, array[int, int] of var int: counts) =
  let { int: first = lazuli_first(index_set(parent)) } in
  lazuli_hierarchy(array1d(x), [c - first | c in class], [c - first | c in parent],
    array1d(values), array1d(counts));

% No two rows are equal.
predicate all_different_rows(array[int, int] of var int: x) =
  if card(index_set_2of2(x)) = 0 then card(index_set_1of2(x)) <= 1
  else lazuli_different_rows(array1d(x), card(index_set_2of2(x))) endif;

% From least[k] to most[k] of the rows of x equal row k of `rows`.
predicate row_cardinality(array[int, int] of var int: x, array[int, int] of int: rows,
    array[int] of int: least, array[int] of int: most) =
  assert(card(index_set_2of2(x)) = card(index_set_2of2(rows)) /\ card(index_set_2of2(x)) > 0,
    "row_cardinality: both matrices need the same columns, and at least one",
    lazuli_row_cardinality(array1d(x), card(index_set_2of2(x)), array1d(rows), array1d(least),
      array1d(most)));

% Of any two tasks that occur, one ends at least time[its family, the other's] before the other starts.
predicate transitions(array[int] of var opt int: start, array[int] of var int: duration,
    array[int] of int: family, array[int, int] of int: time) =
  lazuli_machine([deopt(s) | s in start], array1d(duration), [occurs(s) | s in start],
    [f - lazuli_first(index_set_1of2(time)) | f in family], array1d(time),
    card(index_set_2of2(time)));

% The tasks that occur do not overlap, and cost is the sum of their ends times their weights.
predicate weighted_completion(array[int] of var opt int: start, array[int] of var int: duration,
    array[int] of int: weight, var int: cost) =
  lazuli_completion([deopt(s) | s in start], array1d(duration), [occurs(s) | s in start],
    array1d(weight), cost);

% cost is the sum of early[i] for each unit that end[i] is before due[i], and late[i] for each after.
predicate earliness_tardiness(array[int] of var int: end, array[int] of int: due,
    array[int] of int: early, array[int] of int: late, var int: cost) =
  lazuli_earliness_tardiness(array1d(end), array1d(due), array1d(early), array1d(late), cost);

% Row p of `pieces` is a first height, a duration and a last height, and belongs to task[p]. A task's
% pieces follow each other from its start. With at_most, no resource's load ever exceeds its limit;
% otherwise it is at least that whenever a task runs there.
predicate piecewise_cumulative(array[int] of var int: start, array[int] of var int: resource,
    array[int] of int: task, array[int, int] of var int: pieces, array[int] of var int: limit,
    bool: at_most) =
  lazuli_piecewise(array1d(start), [r - lazuli_first(index_set(limit)) | r in resource],
    [t - lazuli_first(index_set(start)) | t in task], array1d(pieces), array1d(limit), at_most);

% The chosen edges form a tree on the nodes from 1 to `nodes`, and their weights sum to `total`.
predicate spanning_tree(int: nodes, array[int] of int: from, array[int] of int: to,
    array[int] of var int: weight, array[int] of var bool: chosen, var int: total) =
  lazuli_spanning_tree(nodes, lazuli_edges(from, to), array1d(chosen), array1d(weight), total);

% The successors form so many disjoint paths. The last node of each is its own successor.
predicate path_partition(array[int] of var int: next, var int: paths) =
  lazuli_path_partition(array1d(next), lazuli_first(index_set(next)), paths);

% Each row of `choices` has a resident's hospitals, and each row of `priorities` a hospital's
% residents, the most wanted first. A number that is no row of the other matrix is padding. rank[r]
% counts the resident's choices from 1, and is one more than their number without a match. No
% resident and hospital that list each other would both rather have each other.
predicate stable_matching(array[int] of var int: rank, array[int, int] of int: choices,
    array[int, int] of int: priorities, array[int] of int: capacity) =
  let {
    set of int: R = index_set_1of2(choices);
    set of int: H = index_set_1of2(priorities);
  } in lazuli_stable_matching([k - 1 | k in rank],
    [h - min(H) | h in choices where h in H], [sum(h in choices[r, ..])(h in H) | r in R],
    [r - min(R) | r in priorities where r in R], [sum(r in priorities[h, ..])(r in R) | h in H],
    array1d(capacity));

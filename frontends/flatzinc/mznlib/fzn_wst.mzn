include "lazuli_natives.mzn";

predicate fzn_wst(int: N, int: E, array[int] of int: from, array[int] of int: to,
    array[int] of int: w, array[int] of var bool: es, var int: K) =
  lazuli_spanning_tree(N, lazuli_edges(from, to), es, w, K);

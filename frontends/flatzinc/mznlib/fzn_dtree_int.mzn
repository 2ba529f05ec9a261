include "lazuli_natives.mzn";

predicate fzn_dtree(int: N, int: E, array[int] of int: from, array[int] of int: to,
    var int: r, array[int] of var bool: ns, array[int] of var bool: es) =
  lazuli_shaped(1, true, from, to, ns, es, [r]);

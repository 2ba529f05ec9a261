include "lazuli_natives.mzn";

predicate fzn_reachable(int: N, int: E, array[int] of int: from, array[int] of int: to,
    var int: r, array[int] of var bool: ns, array[int] of var bool: es) =
  lazuli_shaped(0, false, from, to, ns, es, [r]);

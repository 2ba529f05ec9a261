include "lazuli_natives.mzn";

predicate fzn_path(int: N, int: E, array[int] of int: from, array[int] of int: to,
    var int: s, var int: t, array[int] of var bool: ns, array[int] of var bool: es) =
  lazuli_shaped(2, false, from, to, ns, es, [s, t]);

include "lazuli_natives.mzn";

predicate fzn_connected(array[int] of $$N: from, array[int] of $$N: to,
    array[$$N] of var bool: ns, array[int] of var bool: es) =
  lazuli_shaped(0, false, from, to, ns, es, []);

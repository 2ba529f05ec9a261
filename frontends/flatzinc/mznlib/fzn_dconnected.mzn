include "lazuli_natives.mzn";

predicate fzn_dconnected(array[int] of $$N: from, array[int] of $$N: to,
    array[$$N] of var bool: ns, array[int] of var bool: es) =
  lazuli_shaped(0, true, from, to, ns, es, []);

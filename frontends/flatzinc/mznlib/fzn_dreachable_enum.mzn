include "lazuli_natives.mzn";

predicate fzn_dreachable(array[int] of $$N: from, array[int] of $$N: to,
    var $$N: r, array[$$N] of var bool: ns, array[int] of var bool: es) =
  lazuli_shaped(0, true, from, to, ns, es, [r]);

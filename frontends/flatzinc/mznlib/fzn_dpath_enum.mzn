include "lazuli_natives.mzn";

predicate fzn_dpath(array[int] of $$N: from, array[int] of $$N: to,
    var $$N: s, var $$N: t, array[$$N] of var bool: ns, array[int] of var bool: es) =
  lazuli_shaped(2, true, from, to, ns, es, [s, t]);

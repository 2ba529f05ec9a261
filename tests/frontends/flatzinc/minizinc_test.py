"""Through MiniZinc, each global has the solutions that Gecode finds for its definition."""

import os
import shutil
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CONFIGURATION = Path(os.environ["LAZULI"]).with_name("lazuli.msc")
SKIPPED = 77

# Index sets start at 0 or below, and domains have holes. A case declares only what it names.
DECLARATIONS = {
    "x": "array[0..3] of var {-1,0,1,3}: x;",
    "p": "array[-1..2] of var -1..3: p;",
    "q": "array[-1..2] of var -1..2: q;",
    "y": "array[2..4] of var 0..2: y;",
    "z": "array[2..4] of var 1..3: z;",
    "b": "array[0..3] of var bool: b;",
    "m": "array[0..2, -1..0] of var 0..1: m;",
    "h": "array[0..2, 1..2] of var bool: h;",
    "o": "array[2..4] of var opt 0..2: o;",
    "n": "var -1..4: n;",
    "c": "var 0..20: c;",
    "e": "array[1..5] of var bool: e;",
    "v": "array[1..4] of var bool: v;",
    "s": "var set of 0..2: s;",
}
DFA = "[| 2,1,0 | 0,2,1 |]"
NFA = "[| {1,2},{},{1} | {},{2},{1,2} |]"
MDD = "4, [1,2,2,3], 5, [1,1,2,3,4], [{0},%s,{0,2},{1},0..1], [2,3,4,4,0]"
# The same graph with nodes from 1 and from 0.
FROM_1 = "4, 5, [1,2,3,3,2], [2,3,1,4,1]"
FROM_0 = "[0,1,2,2,1], [1,2,0,3,0]"
WEIGHTS = "[1,2,3,4,5]"
STANDARD = {
    "reachable": [f"reachable({FROM_1}, n, v, e)", f"dreachable({FROM_0}, n, b, e)"],
    "connected": [f"connected({FROM_0}, b, e) /\\ dconnected({FROM_0}, b, e) /\\ not e[2]"],
    "tree": [f"tree({FROM_0}, n, b, e)", f"dtree({FROM_1}, n, v, e)"],
    "path": [f"path({FROM_1}, n, 2, v, e)", f"dpath({FROM_0}, 1, n, b, e)"],
    "steiner": [f"steiner({FROM_1}, {WEIGHTS}, v, e, c)"],
    "weighted_spanning_tree": [f"weighted_spanning_tree({FROM_1}, {WEIGHTS}, e, c)"],
    "all_different": ["all_different(x)", "all_different([y[2], y[3] + 1, 2])"],
    "all_different_except": ["all_different_except(x, {0, 3})"],
    "alldifferent_except_0": ["alldifferent_except_0(x)"],
    "all_equal": ["all_equal(x)"],
    "arg_max": ["n = arg_max(x)", "n = arg_max(b)"],
    "arg_sort": ["arg_sort(array1d(y), array1d(z))"],
    "bin_packing": ["bin_packing(4, x, array1d(0..3, [3,2,2,1]))"],
    "bin_packing_capa": ["bin_packing_capa(array1d(0..1, [5,4]), x, array1d(0..3, [3,2,2,1]))"],
    "bin_packing_load": ["bin_packing_load(y, array1d([i + 1 | i in z]), [1,2,1])"],
    "circuit": ["circuit(p)"],
    "subcircuit": ["subcircuit(p)"],
    "count": ["count(x, n, y[2])", "count(x, 1) >= n"],
    "cumulative": [
        "cumulative(array1d(y), array1d(z), [1,2,1], n)",
        "cumulative(array1d(y), [0,0,0], [1,1,1], n)",
    ],
    "cumulative_opt": ["cumulative(o, z, array1d(2..4, [1,2,1]), 2)"],
    "diffn": ["diffn(y, z, array1d(2..4, [1,2,0]), array1d(2..4, [2,1,2]))"],
    "diffn_nonstrict": ["diffn_nonstrict(y, z, array1d(2..4, [2,2,0]), array1d(2..4, [2,1,2]))"],
    "diffn_k": ["diffn_k(array2d(1..3, 1..2, m), [| 1,1 | 2,1 | 0,2 |])"],
    "diffn_nonstrict_k": ["diffn_nonstrict_k(array2d(1..3, 1..2, m), [| 1,1 | 2,1 | 0,2 |])"],
    "disjunctive": ["disjunctive(z, y)"],
    "disjunctive_strict": ["disjunctive_strict(z, y)"],
    "disjunctive_opt": ["disjunctive(o, y)"],
    "disjunctive_strict_opt": ["disjunctive_strict(o, y)"],
    "distribute": ["distribute([y[2], y[3]], [n, 1], x)"],
    "global_cardinality": [
        "global_cardinality(x, [0,3], [y[2], y[3]])",
        "global_cardinality(x, [0,3], [1,0], [2,1])",
    ],
    "global_cardinality_closed": [
        "global_cardinality_closed(x, [0,3], [n, y[3]])",
        "global_cardinality_closed(x, [0,1,3], [1,0,0], [2,1,4])",
    ],
    "inverse": ["inverse(p, q)", "inverse(array1d(0..2, [i + 1 | i in z]), y)"],
    "lex_less": ["lex_less(y, z)", "lex_less(y, x)", "lex_less(b[0..1], b[2..3])"],
    "lex_lesseq": ["lex_lesseq(x, y)", "lex_lesseq(b[0..1], b[1..3])"],
    "mdd": [f"mdd(array1d(y), {MDD % '{1,2}'})"],
    "mdd_nondet": [f"mdd_nondet(array1d(y), {MDD % '0..1'})"],
    "nvalue": ["nvalue(n, x)"],
    "regular": [
        f"regular(z, 2, 3, {DFA}, 1, {{2}})",
        f"regular(x, 2, -1..1, array2d(1..2, -1..1, {DFA}), 1, {{2}})",
    ],
    "regular_nfa": [
        f"regular_nfa(z, 2, 3, {NFA}, 1, {{2}})",
        f"regular_nfa(y, 2, 0..2, array2d(1..2, 0..2, {NFA}), 1, {{2}})",
    ],
    "seq_precede_chain": ["seq_precede_chain(p)"],
    "value_precede": ["value_precede(3, 0, x)"],
    "value_precede_chain": ["value_precede_chain([1, -1, 3], x)"],
    "symmetric_all_different": ["symmetric_all_different(p)"],
    "table": [
        "table(array1d(y), [| 0,1,2 | 2,2,5 | 1,1,0 |])",
        "table(b[0..1] ++ [], [| true,false | false,false |])",
    ],
    "maximum": [
        "max(x) = n + min(y)",
        "x[n] = y[2]",
        "m[y[2], n] = 1 /\\ h[n, 2]",
        "[| 1,5 | 2,3 |][y[2], y[3]] > n",
    ],
    "globals": [
        "n = arg_min(x)",
        "n = arg_min(b)",
        "(b[0] <-> all_different(y)) /\\ (b[1] -> min(s) = n)",
    ],
}
PAIRS = "forall(i, j in 2..4 where i != j)"
OWN = {
    "spanning_tree(2, [1,2], [2,1], y[2..3], b[0..1], c)": (
        "b[0] != b[1] /\\ c = b[0] * y[2] + b[1] * y[3]"
    ),
    "path_partition([k + 1 | k in y], n)": (
        f"n = sum(i in 2..4)(y[i] + 2 = i) /\\ {PAIRS}(y[i] != y[j] \\/ y[i] + 2 in {{i, j}})"
        " /\\ forall(i in 2..4)(let { var int: k = y[y[i] + 2] } in y[k + 2] = k)"
    ),
    "stable_matching(z, [| 1,2 | 2,1 | 1,0 |], [| 2,1,3 | 1,2,0 |], [1,1])": (
        "z[2] = z[3] /\\ z[2] < 3 /\\ z[4] = 2"
    ),
    "atmost_seq_card(1, 2, 2, b)": "sum(b) = 2 /\\ forall(i in 0..2)(b[i] + b[i+1] <= 1)",
    "switch(h, [1,1,0], [1,2,1], n)": (
        "sum(h[0,..]) = 1 /\\ sum(h[1,..]) >= 1 /\\ sum(h[2,..]) <= 1"
        " /\\ n >= sum(t in 1..2, v in 1..2)(h[t,v] > h[t-1,v])"
    ),
    "buffered_resource(y, [{1},{2},{}], h, [0,0,0], [2,2,2], 0)": (
        f"{PAIRS}(y[i] != y[j]) /\\ h[y[2],1] /\\ h[y[3],2]"
        " /\\ forall(t in 1..2, v in 1..2)(h[t,v] <= h[t-1,v])"
    ),
    "inter_distance([2 * v | v in y], n)": f"{PAIRS}(2 * abs(y[i] - y[j]) >= n)",
    "resource_cost(y, [1,2,3], array1d(0..2, [4,1,2]), c)": (
        f"{PAIRS}(y[i] != y[j]) /\\ c = sum(i in 2..4)((i - 1) * [4,1,2][y[i] + 1])"
    ),
    "deviation(y, n, c)": "n = sum(y) /\\ c = sum(v in y)(abs(3 * v - n))",
    "hierarchical_cardinality(y, [1,2,2], [0,1], [0,2], [| n,1 | 1,c |])": (
        "n = count(y, 0) /\\ count(y, 2) = 1 /\\ count(y[3..4], 0) = 1 /\\ c = count(y[3..4], 2)"
    ),
    "all_different_rows(m)": (
        "forall(i, j in 0..2 where i < j)(m[i,-1] != m[j,-1] \\/ m[i,0] != m[j,0])"
    ),
    "row_cardinality(m, [| 0,1 |], [1], [2])": "sum(i in 0..2)(m[i,-1] < m[i,0]) in 1..2",
    "transitions(o, [1,1,1], [1,2,1], [| 0,1 | 0,0 |])": (
        f"{PAIRS}(absent(o[i]) \\/ absent(o[j]) \\/ deopt(o[i]) + 1 + (j = 3) <= deopt(o[j])"
        " \\/ deopt(o[j]) + 1 + (i = 3) <= deopt(o[i]))"
    ),
    "weighted_completion(y, [1,1,1], [1,2,3], c)": (
        f"{PAIRS}(y[i] != y[j]) /\\ c = sum(i in 2..4)((i - 1) * (y[i] + 1))"
    ),
    "earliness_tardiness(y, [1,1,1], [2,2,2], [3,3,3], c)": (
        "c = sum(v in y)(max(2 * (1 - v), 3 * (v - 1)))"
    ),
    "piecewise_cumulative([y[2], y[3]], [1,1], [1,2], [| 0,2,2 | 2,2,0 |], [2], true)": (
        "y[3] <= y[2] \\/ y[3] >= y[2] + 2"
    ),
}


def solutions(text, solver):
    command = ["minizinc", "--solver", *solver, "-a", "--output-mode", "dzn", "-"]
    run = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    *found, end = run.stdout.split("----------\n")
    if not end.startswith(("==========", "=====UNSATISFIABLE")):
        raise AssertionError(text + run.stdout + run.stderr)
    return sorted(found)


def model(library, constraint, names_from):
    words = set("".join(c if c.isalnum() or c == "_" else " " for c in names_from).split())
    declarations = "".join(line for name, line in DECLARATIONS.items() if name in words)
    return f'include "{library}.mzn"; {declarations} constraint {constraint};'


class Globals(unittest.TestCase):
    ours = (str(CONFIGURATION), "--non-unique")
    gecode = ("gecode", "-G", "std")

    def both_answers(self, case):
        library, constraint, peer_library, definition = case
        return (
            solutions(model(library, constraint, constraint), self.ours),
            solutions(model(peer_library, definition, constraint), self.gecode),
        )

    def compare(self, cases):
        # MiniZinc spends a third of a short run asleep, so several run at once.
        with ThreadPoolExecutor(3) as pool:
            runs = {case[1]: pool.submit(self.both_answers, case) for case in cases}
        for constraint, run in runs.items():
            with self.subTest(constraint):
                found, expected = run.result()
                self.assertTrue(expected)
                self.assertEqual(found, expected)

    def test_standard(self):
        self.compare((name, c, name, c) for name, listed in STANDARD.items() for c in listed)

    def test_own(self):
        self.compare(("lazuli", c, "count", definition) for c, definition in OWN.items())

    def test_known_counts(self):
        for text, count in {
            'include "circuit.mzn"; array[1..3] of var 1..3: x; constraint circuit(x);': 2,
            'include "symmetric_all_different.mzn"; array[0..3] of var 0..3: x;'
            "constraint symmetric_all_different(x);": 10,
            "var -3..3: x; var -3..3: y; constraint x mod 3 = y;": 7,
            "var -2..2: a; var -2..2: b; var -2..2: c; constraint a div c = b;": 20,
            "var -3..3: x; var -3..3: y; constraint abs(x) = y;": 7,
            "var -2..2: y; var 0..0: z; constraint pow(2, y) = z;": 2,
        }.items():
            self.assertEqual(len(solutions(text, self.ours)), count, text)


if __name__ == "__main__":
    if shutil.which("minizinc") is None or shutil.which("fzn-gecode") is None:
        sys.exit(SKIPPED)
    unittest.main()

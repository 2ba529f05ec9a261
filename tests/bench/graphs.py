#!/usr/bin/env python3
"""Compares each graph constraint with MiniZinc's decomposition of it, both solved by Lazuli.

Flattening is not counted. An unsolved run counts as the limit, so a speed-up can be too low.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from statistics import geometric_mean

from run import pinned_pool

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "instances"))
from corridor import draw_land  # noqa: E402
from lorries import draw_successors  # noqa: E402
from network_design import draw_network  # noqa: E402

# MiniZinc has no path partition. This is how it decomposes `circuit`: by the place of each node.
PATH_PARTITION = """predicate path_partition(array[int] of var int: next, var int: paths) =
  let { set of int: N = index_set(next); array[N] of var N: place; } in
  paths = sum(i in N)(next[i] = i) /\\
  forall(j in N)(sum(i in N where i != j /\\ j in dom(next[i]))(next[i] = j) <= 1) /\\
  forall(i in N, j in dom(next[i]) where i != j)(next[i] = j -> place[j] = place[i] + 1);"""


def ends(edges: Iterable[tuple[int, int]]) -> str:
    first, second = ([node + 1 for node in side] for side in zip(*edges, strict=True))
    return f"array[int] of int: a = {first}; array[int] of int: b = {second};"


def corridor(rng: random.Random, side: int) -> str:
    land = draw_land(rng, side, 3)
    return f"""include "connected.mzn"; {ends(land.edges)} array[1..{side * side}] of var bool: buy;
    constraint connected(a, b, buy, [buy[a[e]] /\\ buy[b[e]] | e in index_set(a)]);
    constraint forall(p in {land.reserves})(buy[p + 1]);
    constraint sum(p in index_set(buy))({land.costs}[p] * buy[p]) <= {sum(land.costs) // 5};
    solve maximize sum(p in index_set(buy))({land.utilities}[p] * buy[p]);"""


def network_design(rng: random.Random, nodes: int) -> str:
    weights = draw_network(rng, nodes, 4 * nodes)
    return f"""include "weighted_spanning_tree.mzn"; {ends(weights)}
    array[int] of int: w = {[*weights.values()]};
    array[index_set(a)] of var bool: built; var 0..{100 * nodes}: weight;
    constraint weighted_spanning_tree({nodes}, length(a), a, b, w, built, weight);
    constraint forall(n in 1..{nodes})(
      sum(e in index_set(a) where n in {{a[e], b[e]}})(built[e]) <= 3);
    solve minimize weight;"""


def lorries(rng: random.Random, count: int) -> str:
    lists = ({b + 1 for b in own} for own in draw_successors(rng, count, 4, 20))
    return f"""include "lazuli.mzn"; array[1..{count}] of var 1..{count}: next;
    var 0..{count}: paths;
    {"".join(f"constraint next[{a + 1}] in {own};" for a, own in enumerate(lists))}
    constraint path_partition(next, paths); solve minimize paths;"""


CLASSES = {
    "corridor": (corridor, (6, 8)),
    "network_design": (network_design, (20, 50)),
    "lorries": (lorries, (100, 300)),
}


def measure(model: str, decomposed: bool, options: argparse.Namespace) -> tuple[float, int | None]:
    """The seconds, and the optimum if it was proved; -1 stands for no solution."""
    if decomposed:
        model = model.replace('include "lazuli.mzn";', PATH_PARTITION)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "m.mzn").write_text(model, encoding="utf-8")
        flatten = ["minizinc", "-c", "--solver", str(ROOT / "build" / "lazuli.msc"), "m.mzn"]
        subprocess.run(flatten + (["-G", "std"] if decomposed else []), cwd=folder, check=True)
        command = [
            str(ROOT / "build" / "lazuli"),
            "m.fzn",
            "--json",
            "--time-limit",
            str(options.limit),
        ]
        command += [f"--set={setting}" for setting in options.set]
        answer = json.loads(
            subprocess.run(command, cwd=folder, capture_output=True, check=False).stdout
        )
    optimum = {"OPTIMUM FOUND": answer["objective"], "UNSATISFIABLE": -1}.get(answer["status"])
    return answer["statistics"]["read_seconds"] + answer["statistics"]["solve_seconds"], optimum


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(CLASSES), help="all by default")
    parser.add_argument("--limit", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=4)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    options = parser.parse_args()
    print("| Problem | Size | Solved | Time (s) | Speed-up |\n" + "|---" * 5 + "|")
    with pinned_pool(options.jobs) as pool:
        for name in options.names:
            make, sizes = CLASSES[name]
            for size in sizes:
                models = [make(random.Random(seed), size) for seed in range(options.seeds)]
                pairs = list(
                    pool.map(lambda m: [measure(m, way, options) for way in (False, True)], models)
                )
                if any(len({optimum for _, optimum in pair} - {None}) > 1 for pair in pairs):
                    sys.exit(f"{name} {size}: the optima differ: {pairs}")
                solved = [sum(pair[way][1] is not None for pair in pairs) for way in (0, 1)]
                times = [sum(pair[way][0] for pair in pairs) for way in (0, 1)]
                gain = geometric_mean(plain[0] / own[0] for own, plain in pairs)
                print(
                    f"| `{name}` | {size} | {solved[0]}, {solved[1]} of {len(pairs)} |",
                    f"{times[0]:.2f}, {times[1]:.2f} | {gain:.1f} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()

"""Parallel machines: the least greatest lateness, with releases and lags between starts.

The classes are those of van den Akker, Diepen and Hoogeveen (CPAIOR 2007): lengths from 1 to 20,
releases from 0 to 60, and due dates from 50 to 80.
"""

import random
from itertools import combinations

from xcsp import Instance, command_line, words


def main() -> None:
    options = command_line(__doc__, jobs=12, machines=2, lags=4)
    rng = random.Random(options.seed)
    jobs = range(options.jobs)
    lengths = [rng.randint(1, 20) for _ in jobs]
    releases = sorted(rng.randint(0, 60) for _ in jobs)
    horizon = 60 + sum(lengths)

    instance = Instance(f"{options.jobs} jobs on {options.machines} machines")
    instance.array("start", [options.jobs], f"0..{horizon}")
    instance.variable("lateness", f"-80..{horizon}")
    rows = ([f"start[{j}]", releases[j], lengths[j] - rng.randint(50, 80)] for j in jobs)
    instance.group("<intension> and(ge(%0,%1),le(add(%0,%2),lateness)) </intension>", rows)
    pairs = rng.sample(list(combinations(jobs, 2)), options.lags)
    rows = ([f"start[{a}]", rng.randint(0, lengths[a]), f"start[{b}]"] for a, b in pairs)
    instance.group("<intension> le(add(%0,%1),%2) </intension>", rows)
    instance.add(
        "cumulative",
        origins="start[]",
        lengths=words(lengths),
        heights=f"1x{options.jobs}",
        condition=f"(le,{options.machines})",
    )
    instance.optimize("minimize", "lateness")
    instance.print()


if __name__ == "__main__":
    main()

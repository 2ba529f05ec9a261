"""Constrained clustering: the least sum of squares, with pairs that must or cannot be together.

The problem is Xia's (CPAIOR 2007). This is an exact model for a few points; it leaves out the
paper's concavity cuts on the continuous relaxation, and its large data. A cluster costs the squared
distances between its points over their number, scaled so that no division is left. Points that
must be together share a variable. --example 1 has three points that cannot share two clusters.
"""

import math
import random
from itertools import combinations

from xcsp import Instance, command_line, total


def main() -> None:
    options = command_line(__doc__, points=8, clusters=3, must=1, cannot=2, example=0)
    rng = random.Random(options.seed)
    count, clusters = (3, 2) if options.example else (options.points, options.clusters)
    points = [(rng.randrange(20), rng.randrange(20)) for _ in range(count)]
    pairs = list(combinations(range(count), 2))
    links = pairs if options.example else rng.sample(pairs, options.must + options.cannot)
    must = 0 if options.example else options.must
    groups = list(range(count))
    for a, b in links[:must]:
        groups = [groups[a] if group == groups[b] else group for group in groups]
    label = [f"cluster[{sorted(set(groups)).index(group)}]" for group in groups]
    squares = [round(math.dist(points[a], points[b]) ** 2) for a, b in pairs]
    scale = math.lcm(*range(1, count + 1))

    instance = Instance(f"{count} points in {clusters} clusters; the cost is {scale} times the sum")
    instance.array("cluster", [len(set(groups))], f"0..{clusters - 1}")
    instance.array("size", [clusters], f"1..{count}")
    instance.array("spread", [clusters], f"0..{sum(squares)}")
    instance.array("cost", [clusters], f"0..{scale * sum(squares)}")
    for a, b in links[must:]:
        instance.add("intension", f"ne({label[a]},{label[b]})")
    instance.add("precedence", "cluster[]")
    for k in range(clusters):
        has = [f"eq({name},{k})" for name in label]
        instance.add("intension", f"eq(size[{k}],{total(has)})")
        inside = (
            f"mul({square},and({has[a]},{has[b]}))"
            for (a, b), square in zip(pairs, squares, strict=True)
        )
        instance.add("intension", f"eq(spread[{k}],{total(inside)})")
        for size in range(1, count + 1):
            price = f"eq(cost[{k}],mul({scale // size},spread[{k}]))"
            instance.add("intension", f"imp(eq(size[{k}],{size}),{price})")
    instance.optimize('minimize type="sum"', "cost[]")
    instance.print()


if __name__ == "__main__":
    main()

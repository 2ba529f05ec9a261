"""Lorries: cover the deliveries with as few chains as can be.

A delivery can follow another if it leaves from where that one arrives, and its latest start is not
before the other's earliest end. The problem is the example of Beldiceanu and Lorca (CPAIOR 2007).
As there, only that graph is kept of the times; with --window 0 it has no cycle.
"""

import random

from xcsp import Instance, command_line


def draw_successors(
    rng: random.Random, deliveries: int, places: int, window: int
) -> list[list[int]]:
    """Each delivery's list has the delivery itself, which ends a chain."""
    starts = [rng.randrange(100) for _ in range(deliveries)]
    ends = [start + rng.randint(5, 15) for start in starts]
    routes = [(rng.randrange(places), rng.randrange(places)) for _ in starts]
    return [
        [
            b
            for b in range(deliveries)
            if a == b or (routes[a][1] == routes[b][0] and ends[a] <= starts[b] + window)
        ]
        for a in range(deliveries)
    ]


def main() -> None:
    options = command_line(__doc__, deliveries=12, places=3, window=20)
    rng = random.Random(options.seed)
    successors = draw_successors(rng, options.deliveries, options.places, options.window)

    instance = Instance(f"{options.deliveries} deliveries between {options.places} places")
    instance.array_of_domains("next", successors)
    instance.variable("lorries", f"0..{options.deliveries}")
    instance.add("pathPartition", list="next[]", condition="(eq,lorries)")
    instance.optimize("minimize", "lorries")
    instance.print()


if __name__ == "__main__":
    main()

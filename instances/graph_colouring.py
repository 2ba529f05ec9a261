"""Graph colouring with the fewest colours, on a random graph or, with --queens N, on a chessboard.

Trick and Yildiz (CPAIOR 2007) recolour two classes at a time, or let any nodes adopt one colour.
Those moves are Lazuli's neighbourhoods `swap` and `expansion`; the search stands in for their
MAX-CUT heuristic, and can also prove the optimum. --colours K asks only for a colouring with K.
"""

import random
from itertools import combinations

from xcsp import Instance, command_line


def attack(side: int, a: int, b: int) -> bool:
    rows, columns = a // side - b // side, a % side - b % side
    return rows == 0 or columns == 0 or abs(rows) == abs(columns)


def main() -> None:
    options = command_line(__doc__, nodes=12, density=40, queens=0, colours=0)
    rng = random.Random(options.seed)
    nodes = options.queens**2 or options.nodes
    edges = [
        (a, b)
        for a, b in combinations(range(nodes), 2)
        if (
            attack(options.queens, a, b) if options.queens else rng.randrange(100) < options.density
        )
    ]
    degree = max(sum(node in edge for edge in edges) for node in range(nodes))

    instance = Instance(f"{nodes} nodes, {len(edges)} edges")
    instance.array("colour", [nodes], f"1..{options.colours or degree + 1}")
    instance.group(
        "<intension> ne(%0,%1) </intension>", ([f"colour[{n}]" for n in e] for e in edges)
    )
    if not options.colours:
        instance.optimize('minimize type="maximum"', "colour[]")
    instance.print()


if __name__ == "__main__":
    main()

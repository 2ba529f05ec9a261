"""Network design: the lightest spanning tree in which no node has more than so many edges.

The degree-constrained spanning tree is a motivation of Dooms and Katriel (CPAIOR 2007), whose paper
has no experiment. The graph is a ring with random chords, and the weights are from 1 to 100.
"""

import random
from itertools import combinations

from xcsp import Instance, command_line, tuples, words


def draw_network(rng: random.Random, nodes: int, edges: int) -> dict[tuple[int, int], int]:
    ring = [(node, node + 1) for node in range(nodes - 1)] + [(0, nodes - 1)]
    chords = [pair for pair in combinations(range(nodes), 2) if pair not in ring]
    return {edge: rng.randint(1, 100) for edge in ring + rng.sample(chords, edges - nodes)}


def main() -> None:
    options = command_line(__doc__, nodes=8, edges=16, degree=3)
    weights = draw_network(random.Random(options.seed), options.nodes, options.edges)

    instance = Instance(f"{options.nodes} nodes of degree at most {options.degree}")
    instance.array("built", [len(weights)], "0 1")
    instance.variable("weight", f"0..{100 * options.nodes}")
    instance.add(
        "spanningTree",
        size=options.nodes,
        edges=tuples(weights),
        list="built[]",
        weights=words(weights.values()),
        condition="(eq,weight)",
    )
    for node in range(options.nodes):
        own = words(f"built[{i}]" for i, edge in enumerate(weights) if node in edge)
        instance.add("sum", list=own, condition=f"(le,{options.degree})")
    instance.optimize("minimize", "weight")
    instance.print()


if __name__ == "__main__":
    main()

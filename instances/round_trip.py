"""A round trip through a sparse random graph: a hidden tour with some more arcs from each node.

With --optional, any node but the first may be left out, the hidden tour misses a fifth of them,
and the objective is to visit the most.
"""

import random

from xcsp import Instance, command_line


def main() -> None:
    options = command_line(__doc__, nodes=10, arcs=2, optional=False)
    rng = random.Random(options.seed)
    nodes = range(options.nodes)
    tour = [0, *rng.sample(nodes[1:], (4 if options.optional else 5) * options.nodes // 5 - 1)]
    successors = [set(rng.sample(nodes, options.arcs)) - {node} for node in nodes]
    for node, after in zip(tour, [*tour[1:], 0], strict=True):
        successors[node].add(after)
    for node in nodes[1:] if options.optional else ():
        successors[node].add(node)

    instance = Instance(f"{options.nodes} nodes")
    instance.array_of_domains("next", [sorted(own) for own in successors])
    instance.variable("visited", f"2..{options.nodes}")
    instance.add("circuit", list="next[]", size="visited")
    instance.optimize("maximize", "visited")
    instance.print()


if __name__ == "__main__":
    main()

"""Wildlife corridor: buy connected parcels that join the reserves, for the most utility.

The problem and its grids are those of Conrad, Gomes, van Hoeve, Sabharwal and Suter (CPAIOR 2007).
Costs and utilities are from 1 to 10. Two reserves lie in opposite corners, reserves cost nothing,
and the budget is a percentage of the total cost. With --unit there is no budget, and the
objective is the least number of parcels.
"""

import random
from dataclasses import dataclass

from xcsp import Instance, command_line, tuples, words


@dataclass
class Land:
    edges: list[tuple[int, int]]
    reserves: list[int]
    costs: list[int]
    utilities: list[int]


def draw_land(rng: random.Random, side: int, reserves: int) -> Land:
    parcels = range(side * side)
    edges = [(p, p + 1) for p in parcels if (p + 1) % side] + [
        (p - side, p) for p in parcels[side:]
    ]
    chosen = [0, parcels[-1], *rng.sample(parcels[1:-1], max(reserves - 2, 0))][:reserves]
    costs = [0 if parcel in chosen else rng.randint(1, 10) for parcel in parcels]
    return Land(edges, chosen, costs, [rng.randint(1, 10) for _ in parcels])


def main() -> None:
    options = command_line(__doc__, side=6, reserves=3, budget=25, unit=False)
    land = draw_land(random.Random(options.seed), options.side, options.reserves)

    instance = Instance(f"{options.side} by {options.side} parcels")
    instance.array("buy", [len(land.costs)], "0 1")
    instance.add("subgraph", nodes="buy[]", edges=tuples(land.edges))
    for parcel in land.reserves:
        instance.add("intension", f"eq(buy[{parcel}],1)")
    if options.unit:
        instance.optimize('minimize type="sum"', "buy[]")
    else:
        budget = sum(land.costs) * options.budget // 100
        instance.add("sum", list="buy[]", coeffs=words(land.costs), condition=f"(le,{budget})")
        instance.optimize('maximize type="sum"', list="buy[]", coeffs=words(land.utilities))
    instance.print()


if __name__ == "__main__":
    main()

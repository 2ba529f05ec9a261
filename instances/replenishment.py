"""Stochastic replenishment: choose when to order, and up to which level, under normal demand.

The problem is Rossi, Tarim, Hnich and Prestwich's (CPAIOR 2007). length[t] is that of the cycle
that starts in period t, or 0, and level[t] its opening stock; no expected order is negative. A
table for each cycle gives its expected cost in thousandths, where the paper has a propagator for
real levels. So the result is exact only up to that rounding, for whole levels within four
deviations of a cycle's demand and for cycles of at most --longest periods. --example 7 to 11 gives
the data of the paper's figures with those numbers.
"""

import math
import random
from dataclasses import dataclass
from statistics import NormalDist

from xcsp import Instance, command_line, words

NORMAL = NormalDist()


@dataclass
class Stockroom:
    means: list[int]
    noise: float  # The deviation of a demand over its mean.
    ordering: int = 250
    shortage: int = 10  # Holding costs 1.
    price: int = 0  # Of the stock that is left in the end.

    def cost(self, first: int, length: int, level: int) -> float:
        cost = float(self.ordering)
        for end in range(first + 1, first + length + 1):
            stock = level - sum(self.means[first:end])
            deviation = self.noise * math.hypot(*self.means[first:end])
            missing = float(max(-stock, 0))
            if deviation:
                z = stock / deviation
                missing = deviation * (NORMAL.pdf(z) - z * (1 - NORMAL.cdf(z)))
            cost += stock + (1 + self.shortage) * missing
        return cost + (self.price * stock if end == len(self.means) else 0)


EARLY = [200, 100, 70, 200, 300, 120]
EXAMPLES = {
    7: Stockroom([*EARLY, 50, 100], 0),
    8: Stockroom([*EARLY, 50, 100], 0.1),
    9: Stockroom([*EARLY, 50, 100], 0.2),
    10: Stockroom([*EARLY, 200, 300], 0.3, 350, 50),
    11: Stockroom([*EARLY, 200, 300], 0.3, 350, 50, 15),
}


def main() -> None:
    options = command_line(__doc__, periods=4, most_demand=20, noise=20, longest=4, example=0)
    rng = random.Random(options.seed)
    means = [rng.randint(1, options.most_demand) for _ in range(options.periods)]
    room = EXAMPLES.get(options.example) or Stockroom(
        means, options.noise / 100, options.most_demand
    )
    periods = len(room.means)

    instance = Instance(f"{periods} periods")
    instance.array("length", [periods], f"0..{options.longest}")
    instance.array("level", [periods], f"0..{2 * sum(room.means)}")
    instance.array("cost", [periods], "-1000000000..1000000000")
    instance.add("intension", "gt(length[0],0)")
    for t in range(periods):
        rows = ["(0,0,0)"]
        for length in range(1, min(options.longest, periods - t) + 1):
            demand, after = sum(room.means[t : t + length]), t + length
            margin = math.ceil(4 * room.noise * math.hypot(*room.means[t:after]))
            for level in range(max(demand - margin, 0), min(demand + margin, 2 * demand) + 1):
                rows.append(f"({length},{level},{round(1000 * room.cost(t, length, level))})")
            facts = [f"eq(length[{inside}],0)" for inside in range(t + 1, after)]
            if after < periods:
                facts += [f"gt(length[{after}],0)", f"ge(level[{after}],sub(level[{t}],{demand}))"]
            for fact in facts:
                instance.add("intension", f"imp(eq(length[{t}],{length}),{fact})")
        instance.add(
            "extension",
            list=words(f"{x}[{t}]" for x in ("length", "level", "cost")),
            supports="".join(rows),
        )
    instance.optimize('minimize type="sum"', "cost[]")
    instance.print()


if __name__ == "__main__":
    main()

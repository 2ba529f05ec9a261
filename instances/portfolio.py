"""Portfolio selection: spread a number of lots over a few assets, with the least variance.

An asset that is held has at least the smallest share, and the mean return must reach a percentile
of the assets' returns. The problem is that of Di Gaspero, di Tollo, Roli and Schaerf (CPAIOR 2007).
Their shares are continuous and set by a quadratic program. Whole lots leave that out, so their
published losses do not carry over. Their moves are Lazuli's neighbourhood `add-drop`. Covariances
come from two random factors and a risk of each asset's own, which keeps the objective in squares.
"""

import random

from xcsp import Instance, command_line, words


def main() -> None:
    options = command_line(__doc__, assets=8, lots=20, most_held=3, least_lots=2, percentile=50)
    rng = random.Random(options.seed)
    assets, lots = range(options.assets), options.lots
    returns = [rng.randint(1, 20) for _ in assets]
    target = sorted(returns)[(options.assets - 1) * options.percentile // 100]

    instance = Instance(f"{lots} lots in at most {options.most_held} of {options.assets} assets")
    instance.array("held", [options.assets], "0 1")
    instance.array("lots", [options.assets], f"0 {options.least_lots}..{lots}")
    instance.array("exposure", [2], f"{-3 * lots}..{6 * lots}")
    link = "<intension> iff(%0,gt(%1,0)) </intension>"
    instance.group(link, ([f"held[{a}]", f"lots[{a}]"] for a in assets))
    instance.add("sum", list="held[]", condition=f"(le,{options.most_held})")
    instance.add("sum", list="lots[]", condition=f"(eq,{lots})")
    instance.add("sum", list="lots[]", coeffs=words(returns), condition=f"(ge,{target * lots})")
    for factor in range(2):
        loadings = words(rng.randint(-3, 6) for _ in assets)
        instance.add("sum", list="lots[]", coeffs=loadings, condition=f"(eq,exposure[{factor}])")
    squares = ["sqr(exposure[0])", "sqr(exposure[1])", *(f"sqr(lots[{a}])" for a in assets)]
    risks = [1, 1, *(rng.randint(1, 5) + gain // 2 for gain in returns)]
    instance.optimize('minimize type="sum"', list=words(squares), coeffs=words(risks))
    instance.print()


if __name__ == "__main__":
    main()

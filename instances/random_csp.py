"""A random binary problem of model B: so many constraints, each with so many forbidden pairs.

The papers on YIELDS and on directional interchangeability use it. With --band W, constraints join
only variables at most W apart, and each value has a cost: a narrow problem for AND/OR search.
"""

import random
from itertools import combinations, product

from xcsp import Instance, command_line, tuples, words


def main() -> None:
    options = command_line(__doc__, variables=8, values=4, constraints=10, forbidden=5, band=0)
    rng = random.Random(options.seed)
    variables, values = range(options.variables), range(options.values)
    scopes = [(a, b) for a, b in combinations(variables, 2) if b - a <= (options.band or b)]

    instance = Instance(f"{options.variables} variables, {options.constraints} constraints")
    instance.array("x", [options.variables], f"0..{values[-1]}")
    for a, b in sorted(rng.sample(scopes, options.constraints)):
        pairs = sorted(rng.sample(list(product(values, values)), options.forbidden))
        instance.add("extension", list=f"x[{a}] x[{b}]", conflicts=tuples(pairs))
    if options.band:
        instance.optimize(
            'minimize type="sum"', list="x[]", coeffs=words(rng.randint(-9, 9) for _ in variables)
        )
    instance.print()


if __name__ == "__main__":
    main()

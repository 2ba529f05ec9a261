"""Radiotherapy: write a matrix of intensities as a sum of as few weighted patterns as can be.

A pattern has zeros and ones, and the ones of each row are contiguous. The weights sum to the least
beam-on time, which is the largest sum of upward steps in a row. This is the Counter model of
Baatar, Boland, Brand and Stuckey (CPAIOR 2007): patterns[b] have the weight b + 1, and
cover[b][i][j] of them expose a cell. Once the patterns are counted, the rows are independent.
--example 1 or 2 gives the paper's matrices.
"""

import random
from itertools import pairwise

from xcsp import Instance, command_line, total, words

EXAMPLES = {1: [[2, 5, 3], [3, 5, 2]], 2: [[2, 4, 3], [3, 4, 2]]}


def main() -> None:
    options = command_line(__doc__, rows=4, columns=4, highest=6, example=0)
    rng = random.Random(options.seed)
    matrix = EXAMPLES.get(options.example) or [
        [rng.randint(0, options.highest) for _ in range(options.columns)]
        for _ in range(options.rows)
    ]
    beam = max(sum(max(b - a, 0) for a, b in pairwise([0, *row])) for row in matrix)
    highest = max(1, *map(max, matrix))
    weights = words(range(1, highest + 1))

    instance = Instance(f"beam-on time {beam}")
    instance.array("patterns", [highest], f"0..{beam}")
    instance.array("cover", [highest, len(matrix), len(matrix[0])], f"0..{highest}")
    instance.add("sum", list="patterns[]", coeffs=weights, condition=f"(eq,{beam})")
    for i, row in enumerate(matrix):
        for j, cell in enumerate(row):
            instance.add("sum", list=f"cover[][{i}][{j}]", coeffs=weights, condition=f"(eq,{cell})")
        for b in range(highest):
            counts = ["0", *(f"cover[{b}][{i}][{j}]" for j in range(len(row)))]
            steps = total(f"max(sub({after},{before}),0)" for before, after in pairwise(counts))
            instance.add("intension", f"le({steps},patterns[{b}])")
    instance.optimize('minimize type="sum"', "patterns[]")
    instance.print()


if __name__ == "__main__":
    main()

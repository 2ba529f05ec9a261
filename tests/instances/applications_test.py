"""The generators of the application papers give the papers' values."""

import json
import math
import os
import random
import re
import subprocess
import sys
import unittest
from itertools import combinations, product
from pathlib import Path

INSTANCES = Path(__file__).resolve().parents[2] / "instances"
GENERATORS = """radiotherapy corridor umpires graph_colouring shifts portfolio replenishment
clustering residents network_design lorries parallel_machines random_csp round_trip"""


def generate(line):
    name, *arguments = line.split()
    return subprocess.check_output(
        [sys.executable, INSTANCES / f"{name}.py", *arguments], text=True
    )


def lazuli(text, *arguments):
    command = [os.environ["LAZULI"], *arguments]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False).stdout


def solve(text, *flags):
    answer = json.loads(lazuli(text, "-", "--json", *flags))
    assert answer["error"] is None, answer["error"]
    return answer


def optimum(text):
    answer = solve(text)
    assert answer["status"] == "OPTIMUM FOUND", answer["status"]
    return answer["objective"]


def values(solution, array):
    return [value for name, value in solution.items() if name.startswith(f"{array}[")]


class Applications(unittest.TestCase):
    def test_the_small_examples_are_the_generators_defaults(self):
        for name in GENERATORS.split():
            with self.subTest(name):
                text = generate(name)
                self.assertEqual((INSTANCES / f"{name}.xml").read_text(), text)
                self.assertIn(solve(text)["status"], ("OPTIMUM FOUND", "SATISFIABLE"))

    def test_radiotherapy(self):
        first, second = generate("radiotherapy --example 1"), generate("radiotherapy --example 2")
        self.assertIn("beam-on time 5", first)
        self.assertEqual(values(solve(first)["solution"], "patterns"), [0, 1, 1, 0, 0])
        self.assertIn("beam-on time 4", second)
        self.assertEqual(optimum(second), 3)

    def test_corridor(self):
        self.assertEqual(
            solve(generate("corridor --side 3 --unit --reserves 0"), "--count")["count"], 218
        )
        corners = generate("corridor --side 3 --unit --reserves 2")
        sizes = [sum(solution.values()) for solution in solve(corners, "--all")["solutions"]]
        self.assertEqual((len(sizes), optimum(corners), sizes.count(5)), (45, 5, 6))

    def test_umpires(self):
        schedules = solve(generate("umpires --example 1"), "--all")["solutions"]
        self.assertEqual([sum(values(schedule, "trip")) for schedule in schedules], [5176, 5176])
        games = [values(schedule, "game") for schedule in schedules]
        self.assertEqual(games[0], [1 - game for game in games[1]])

    def test_the_umpires_cut(self):
        """Each umpire is barred from game (2,1) by one earlier slot, and by no other."""
        text = generate("umpires --example 2")
        self.assertEqual(solve(text)["status"], "UNSATISFIABLE")
        tables = re.findall(
            r"<conflicts>(.*)</conflicts>.*\s*<args> game\[(\d)\]\[0\] game\[3\]", text
        )
        barring = [
            (u + 1, int(s) + 1) for u in range(4) for pairs, s in tables if f"({u},0)" in pairs
        ]
        self.assertEqual(barring, [(1, 2), (2, 3), (3, 1), (4, 3)])

    def test_queens_need_nine_colours(self):
        for colours, status in ((8, "UNSATISFIABLE"), (9, "SATISFIABLE")):
            text = generate(f"graph_colouring --queens 8 --colours {colours}")
            self.assertIn("728 edges", text)
            self.assertEqual(solve(text)["status"], status)

    def test_shifts(self):
        words = solve(generate("shifts --example 1"), "--all")["solutions"]
        self.assertEqual(len(words), 7)
        self.assertNotIn(1, [word[end] for word in words for end in ("x[0]", "x[4]")])
        for day in solve(generate("shifts --staff 1 --hours 10"), "--solutions", "200")[
            "solutions"
        ]:
            text = "".join(".bLw"[value] for value in values(day, "does"))
            self.assertRegex(text, r"^\.*(w+bw+(Lw+bw+)?\.+)?$")
            self.assertEqual("L" in text, text.count("w") >= 6)

    def test_portfolio_against_all_splits(self):
        rng = random.Random(1)
        returns = [rng.randint(1, 20) for _ in range(4)]
        loadings = [[rng.randint(-3, 6) for _ in returns] for _ in range(2)]
        risks = [rng.randint(1, 5) + gain // 2 for gain in returns]

        def dot(a, b):
            return sum(x * y for x, y in zip(a, b, strict=True))

        best = min(
            sum(dot(row, lots) ** 2 for row in loadings) + dot(risks, [n * n for n in lots])
            for lots in product([0, *range(2, 11)], repeat=4)
            if sum(lots) == 10 and 0 in lots and dot(returns, lots) >= 10 * sorted(returns)[1]
        )
        self.assertEqual(optimum(generate("portfolio --assets 4 --lots 10")), best)

    def test_replenishment(self):
        def plan(figure):
            answer = solve(generate(f"replenishment --example {figure}"))
            self.assertEqual(answer["status"], "OPTIMUM FOUND")
            rows = (list(filter(None, values(answer["solution"], x))) for x in ("length", "level"))
            return round(answer["objective"] / 1000, 2), *rows

        self.assertEqual(plan(7)[0], 1460)
        self.assertEqual(plan(8), (1707.99, [3, 1, 2, 2], [384, 227, 449, 160]))
        self.assertEqual(plan(9), (1958.49, [3, 1, 2, 2], [400, 253, 479, 170]))
        self.assertEqual(plan(10), (3463.99, [3, 1, 2, 1, 1], [482, 324, 591, 324, 486]))
        self.assertEqual(plan(11)[2][-1] - 300, 44)

    def test_clustering(self):
        self.assertEqual(solve(generate("clustering --example 1"))["status"], "UNSATISFIABLE")
        rng = random.Random(1)
        points = [(rng.randrange(20), rng.randrange(20)) for _ in range(6)]
        must, cannot = rng.sample(list(combinations(range(6), 2)), 2)

        def squares(labels, k):
            own = [point for point, label in zip(points, labels, strict=True) if label == k]
            centre = [sum(axis) / len(own) for axis in zip(*own, strict=True)]
            return sum(math.dist(point, centre) ** 2 for point in own)

        best = min(
            squares(labels, 0) + squares(labels, 1)
            for labels in product((0, 1), repeat=6)
            if labels[must[0]] == labels[must[1]] and labels[cannot[0]] != labels[cannot[1]]
        )
        text = generate("clustering --points 6 --clusters 2 --cannot 1")
        self.assertEqual(optimum(text), round(60 * best))


if __name__ == "__main__":
    unittest.main()

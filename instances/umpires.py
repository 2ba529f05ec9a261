"""Travelling umpires: give each game of a double round robin an umpire, with the least travel.

With 2n teams, each of n umpires has a game in every slot and visits every venue. None is at a venue
twice in n slots, or sees a team twice in n / 2 slots. The problem is Trick and Yildiz's (CPAIOR
2007); Lazuli's explanations and neighbourhoods stand in for their cuts and their greedy matching.
A random tournament may have no such schedule; --slack shortens both spans. --example 1 is their
tournament of 4 teams, and --example 2 their partial schedule of 8 that cannot go on.
"""

import math
import random
from itertools import combinations, pairwise

from xcsp import Instance, command_line, element, tuples, words

Slots = list[list[tuple[int, int]]]  # Each game has its home team first.
PAPER = {
    1: "13 24, 34 12, 14 32, 31 42, 43 21, 23 41",
    2: "75 18 26 43, 24 36 17 58, 57 41 68 32, 21 45 63 87",
}
PAPER_DISTANCES = [[0, 745, 665, 929], [745, 0, 80, 337], [665, 80, 0, 380], [929, 337, 380, 0]]


def round_robin(rng: random.Random, teams: int) -> Slots:
    last = teams - 1
    half = []
    for slot in rng.sample(range(last), last):
        pairs = [(slot, last)] + [
            ((slot + k) % last, (slot - k) % last) for k in range(1, teams // 2)
        ]
        half.append([(a, b) if rng.random() < 0.5 else (b, a) for a, b in pairs])
    return half + [[(b, a) for a, b in games] for games in half]


def main() -> None:
    options = command_line(__doc__, umpires=3, slack=0, example=0)
    rng = random.Random(options.seed)
    slots = round_robin(rng, 2 * options.umpires)
    if options.example:
        rows = PAPER[options.example].split(",")
        slots = [[(int(game[0]) - 1, int(game[1]) - 1) for game in row.split()] for row in rows]
    umpires = len(slots[0])
    towns = [(rng.randrange(1000), rng.randrange(1000)) for _ in range(2 * umpires)]
    distances = [[round(math.dist(a, b)) for b in towns] for a in towns]
    distances = PAPER_DISTANCES if options.example == 1 else distances

    instance = Instance(f"{umpires} umpires, {len(slots)} slots")
    instance.array("game", [len(slots), umpires], f"0..{umpires - 1}")
    instance.array("trip", [len(slots) - 1, umpires], f"0..{max(map(max, distances))}")

    def for_each_umpire(places: list[str], **table: object) -> None:
        template = element("extension", list="%...", **table)
        instance.group(template, ([f"{place}[{u}]" for place in places] for u in range(umpires)))

    for s in range(len(slots)):
        instance.add("allDifferent", f"game[{s}][]")
    for s, t in combinations(range(len(slots)), 2):
        clashes = [
            (i, j)
            for i, first in enumerate(slots[s])
            for j, second in enumerate(slots[t])
            if (first[0] == second[0] and t - s < umpires - options.slack)
            or (set(first) & set(second) and t - s < umpires // 2 - options.slack)
        ]
        if clashes:
            for_each_umpire([f"game[{s}]", f"game[{t}]"], conflicts=tuples(clashes))
    for s, (before, after) in enumerate(pairwise(slots)):
        trips = [
            (i, j, distances[a[0]][b[0]]) for i, a in enumerate(before) for j, b in enumerate(after)
        ]
        for_each_umpire([f"game[{s}]", f"game[{s + 1}]", f"trip[{s}]"], supports=tuples(trips))
    if options.example == 2:
        instance.add("instantiation", list="game[0..2][]", values=words([*range(umpires)] * 3))
    else:
        for team in range(2 * umpires):
            at_home = [
                (s, i) for s, row in enumerate(slots) for i, g in enumerate(row) if g[0] == team
            ]
            for u in range(umpires):
                visits = ",".join(f"eq(game[{s}][{u}],{i})" for s, i in at_home)
                instance.add("intension", f"or({visits})")
    instance.optimize('minimize type="sum"', "trip[][]")
    instance.print()


if __name__ == "__main__":
    main()

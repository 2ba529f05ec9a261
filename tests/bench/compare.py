#!/usr/bin/env python3
"""Compares the first solver in a table of run.py with each other one, and plots proofs over time.

A pair is compared on the files on which the other solver was not unsupported, wrong or crashed.
"""

import argparse
import csv
import math
from html import escape
from pathlib import Path
from statistics import geometric_mean

import corpus
from report import FAULTS

Row = dict[str, str]
Runs = dict[str, Row]  # By file.
COLOURS = ("#26619c", "#d1495b", "#2a9d8f", "#e09f3e", "#6d597a")
SHORTEST = 0.01  # Seconds; anything less counts as this.


def load(table: Path) -> dict[str, Runs]:
    solvers: dict[str, Runs] = {}
    with table.open(encoding="utf-8", newline="") as rows:
        for row in csv.DictReader(rows):
            solvers.setdefault(row["solver"], {})[row["file"]] = row
    return solvers


def proof_times(runs: Runs, files: set[str]) -> dict[str, float]:
    proved = (file for file in files if runs[file]["verdict"] == "proved")
    return {file: max(float(runs[file]["seconds"]), SHORTEST) for file in proved}


def usable(runs: Runs) -> set[str]:
    return {file for file, row in runs.items() if row["verdict"] not in FAULTS}


def duel(own: Runs, other: Runs, goals: dict[str, str]) -> str:
    """Any objective value counts as better than none."""
    files = usable(other)

    def cost(row: Row) -> float:
        sign = -1 if goals[row["file"]] == "max" else 1
        return sign * int(row["objective"]) if row["objective"] else math.inf

    ours, theirs = proof_times(own, files), proof_times(other, files)
    better = sum(cost(own[file]) < cost(other[file]) for file in files)
    worse = sum(cost(own[file]) > cost(other[file]) for file in files)
    ratios = [ours[file] / theirs[file] for file in ours.keys() & theirs.keys()]
    return (
        f"{len(files)} files, proved {len(ours)} to {len(theirs)}, better {better}, worse {worse}, "
        f"time ratio {geometric_mean(ratios or [1]):.2f} on the {len(ratios)} that both prove"
    )


def plot(solvers: dict[str, Runs], limit: float) -> str:
    files = set.intersection(*map(usable, solvers.values()))

    def x(seconds: float) -> str:
        return f"{50 + 480 * math.log(seconds / SHORTEST) / math.log(limit / SHORTEST):.1f}"

    def y(count: int) -> str:
        return f"{290 - 260 * count / len(files):.1f}"

    parts = [f'<text x="50" y="18">Instances proved, of {len(files)}</text>']
    for count in range(0, len(files) + 1, max(len(files) // 80 * 10, 5)):
        parts.append(f'<path d="M50 {y(count)}H530" stroke="#ddd"/>')
        parts.append(f'<text x="44" y="{y(count)}" dy="4" text-anchor="end">{count}</text>')
    for power in range(-2, int(math.log10(limit)) + 1):
        parts.append(f'<text x="{x(10**power)}" y="310" text-anchor="middle">{10**power} s</text>')
    for (name, runs), colour in zip(solvers.items(), COLOURS, strict=False):
        times = sorted(proof_times(runs, files).values())
        steps = "".join(f"H{x(seconds)}V{y(count)}" for count, seconds in enumerate(times, 1))
        parts.append(
            f'<path d="M50 290{steps}H530" fill="none" stroke="{colour}" stroke-width="2"/>'
        )
        label = f"{escape(name)} {len(times)}"
        parts.append(f'<text x="536" y="{y(len(times))}" dy="4" fill="{colour}">{label}</text>')
    head = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 320" font-family="sans-serif"'
    ground = '<rect width="640" height="320" fill="#fff"/>'
    return "\n".join([f'{head} font-size="13">', ground, *parts, "</svg>\n"])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds answers.tsv")
    parser.add_argument("table", type=Path, help="from run.py --csv")
    parser.add_argument("--plot", type=Path, metavar="SVG")
    parser.add_argument("--limit", type=float, default=10, help="where the plot ends")
    options = parser.parse_args()
    table = load(options.table)
    first, *others = table
    directions = {instance.path.name: instance.goal for instance in corpus.load(options.folder)}
    for rival in others:
        print(f"{first} and {rival}: {duel(table[first], table[rival], directions)}")
    if options.plot:
        options.plot.write_text(plot(table, options.limit), encoding="utf-8")

"""Compares each propagator with its decomposition, on the problems of the papers.

An experiment is a table in a file of experiments/:

    [name]
    generator = "runway.py"                      # in instances/
    arguments = ["--planes 20", "--planes 40"]   # each is run with every seed
    seeds = 3
    limit = 5                                    # seconds of processor time for a run
    propagators = ["inter_distance"]             # rows of --stats that the mean reason is over
    variants = { propagator = "", decomposed = "inter-distance=decomposed" }

It prints a row for each variant, and fails if two variants contradict each other.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from process import execute

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
# So that the propagators alone are compared.
PLAIN_SEARCH = [
    *(f"{helper}-share=0" for helper in ("lp", "core", "lns", "clausal", "and-or")),
    *(f"presolve-{name}=0" for name in ("simplify", "tighten", "substitute", "dual", "cliques")),
    *(f"presolve-{name}=0" for name in ("tables", "values", "symmetry", "components")),
    "probing=0",
    "inprocess=0",
]
HEADER = ["Experiment", "Variant", "Solved", "Time (s)", "Conflicts", "Reason", "Objective"]


@dataclass(frozen=True)
class Result:
    status: str
    objective: int | None
    bound: int | None
    seconds: float
    conflicts: int
    reasons: int
    reason_atoms: int

    @property
    def solved(self) -> bool:
        found_all_asked = self.status == "SATISFIABLE" and self.objective is None
        return found_all_asked or self.status in ("OPTIMUM FOUND", "UNSATISFIABLE")


def contradict(a: Result, b: Result) -> bool:
    """Whether `a` proves something that the solution of `b` refutes."""
    if a.status == "UNSATISFIABLE":
        return b.status in ("SATISFIABLE", "OPTIMUM FOUND")
    if a.status != "OPTIMUM FOUND" or a.objective is None or b.objective is None:
        return False
    ends = [b.objective, b.objective if b.bound is None else b.bound]
    return not min(ends) <= a.objective <= max(ends)


def solve(lazuli: str, file: Path, settings: str, experiment: dict[str, Any]) -> Result:
    # The limit is on processor time, so that a busy machine changes the figures little.
    limit = experiment["limit"]
    command = ["prlimit", f"--cpu={limit}:{limit + 3}", lazuli, "solve", str(file), "--json"]
    # Inprocessing would blur the difference between two encodings.
    for setting in [*PLAIN_SEARCH, *settings.split()]:
        command += ["--set", setting]
    run = execute(command, 20 * limit)
    if not run.output.startswith("{") or (answer := json.loads(run.output))["error"]:
        sys.exit(f"{' '.join(command)} failed: {run.output[:500]}")
    statistics = answer["statistics"]
    rows = [row for row in statistics["by_propagator"] if row["explanations"]]
    own = [row for row in rows if row["name"] in experiment["propagators"]] or rows
    return Result(
        answer["status"],
        answer["objective"],
        answer["bound"],
        min(run.cpu_seconds, limit),
        statistics.get("conflicts", 0),
        sum(row["explanations"] for row in own),
        sum(row["reason_atoms"] for row in own),
    )


def summary(results: list[Result], compared: list[int]) -> list[str]:
    """The objective is the mean over the instances at the positions `compared`."""
    reasons = sum(result.reasons for result in results)
    objectives = [results[position].objective or 0 for position in compared]
    return [
        f"{sum(result.solved for result in results)}/{len(results)}",
        f"{sum(result.seconds for result in results):.1f}",
        f"{sum(result.conflicts for result in results):,}",
        f"{sum(result.reason_atoms for result in results) / reasons:.1f}" if reasons else "-",
        f"{sum(objectives) / len(objectives):.1f}" if objectives else "-",
    ]


def generate(experiment: dict[str, Any], folder: Path) -> dict[str, Path]:
    files: dict[str, Path] = {}
    for arguments in experiment["arguments"]:
        for seed in range(1, experiment["seeds"] + 1):
            line = f"{arguments} --seed {seed}"
            files[line] = folder / f"{len(files)}.xml"
            command = [sys.executable, str(ROOT / "instances" / experiment["generator"])]
            files[line].write_bytes(subprocess.check_output(command + line.split()))
    return files


def conduct(name: str, experiment: dict[str, Any], options: argparse.Namespace) -> None:
    variants = {k: v for k, v in experiment["variants"].items() if re.search(options.variants, k)}
    table: list[list[Result]] = []
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as pool:
        runs = {
            line: [
                pool.submit(solve, options.lazuli, file, s, experiment) for s in variants.values()
            ]
            for line, file in generate(experiment, Path(folder)).items()
        }
        for line, futures in runs.items():
            row = [future.result() for future in futures]
            table.append(row)
            if options.each:
                for variant, result in zip(variants, row, strict=True):
                    print(f"{line}, {variant}:", *summary([result], []), result.objective)
            if any(contradict(a, b) for a in row for b in row):
                pool.shutdown(cancel_futures=True)
                sys.exit(f"{name} {line}: the answers contradict each other: {row}")
    compared = [i for i, row in enumerate(table) if all(r.objective is not None for r in row)]
    for column, variant in enumerate(variants):
        cells = summary([row[column] for row in table], compared)
        print("|", " | ".join([name, variant, *cells]), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", help="experiments; all by default")
    parser.add_argument("--lazuli", default=str(ROOT / "build" / "lazuli"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--variants", default="", help="only those that match this pattern")
    parser.add_argument("--limit", type=int, help="in place of each experiment's own")
    parser.add_argument("--seeds", type=int, help="in place of each experiment's own")
    parser.add_argument("--each", action="store_true", help="print every run too")
    options = parser.parse_args()
    experiments: dict[str, dict[str, Any]] = {}
    for path in sorted((HERE / "experiments").glob("*.toml")):
        experiments |= tomllib.loads(path.read_text())
    for name in set(options.names) - set(experiments):
        parser.error(f"found '{name}', expected one of {', '.join(experiments)}")
    changes = {key: value for key in ("limit", "seeds") if (value := getattr(options, key))}
    print("|", " | ".join(HEADER), "|\n" + "|---" * len(HEADER) + "|")
    for name in options.names or experiments:
        conduct(name, experiments[name] | changes, options)


if __name__ == "__main__":
    main()

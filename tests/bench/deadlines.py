#!/usr/bin/env python3
"""Measures by how much Lazuli overruns --time-limit, on inputs that keep it in one phase each."""

import argparse
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import sizes
from process import execute

ROOT = Path(__file__).resolve().parents[2]

# Each row raises the other's bound by one, so the first propagation does not end.
CREEPING = """<instance format="XCSP3" type="CSP">
<variables><array id="x" size="[5]">0..1000000000000</array></variables><constraints>
<intension>gt(add(x[0],x[1],x[2]),add(mul(3,x[3]),x[4]))</intension>
<intension>gt(mul(3,x[3]),add(maximum,maximum,maximum))</intension>
</constraints></instance>""".replace("maximum", "max(x[0],x[1],x[2])")


def program(variables: int, rows: int) -> str:
    generator = [sys.executable, str(ROOT / "instances" / "random_program.py")]
    return subprocess.check_output(
        [*generator, f"--variables={variables}", f"--rows={rows}"], text=True
    )


def clauses(size: int) -> sizes.Clauses:
    return sizes.random_clauses(size, random.Random(1))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lazuli", default=str(ROOT / "build" / "lazuli"))
    lazuli = parser.parse_args().lazuli
    phases = [
        ("reading", sizes.xcsp3(clauses(200_000)), 0.2, "solve"),
        ("presolve and lowering", sizes.wcnf(clauses(200_000)), 1.3, "solve"),
        ("preprocessing", sizes.cnf(clauses(1_000_000)), 0.5, "solve"),
        ("LP", program(600, 200), 2.0, "solve --set first-turn=0 --set lp-share=10000"),
        ("diagram", program(60, 10), 2.0, "bdd build --delta 50% -o /dev/null"),
        ("one propagation", CREEPING, 1.0, "solve"),
    ]
    print("| Phase | Limit (s) | Ended after (s) |\n|---|---|---|")
    for phase, text, limit, command in phases:
        with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
            print(text, file=file, flush=True)
            run = execute([lazuli, *command.split(), file.name, f"--time-limit={limit}"], limit + 9)
        if run.exit_code not in (0, 4, 10) or run.seconds < limit:
            raise SystemExit(f"{phase} did not run into its limit:\n{run.output[-500:]}")
        print(f"| {phase} | {limit} | {run.seconds:.2f} |", flush=True)


if __name__ == "__main__":
    main()

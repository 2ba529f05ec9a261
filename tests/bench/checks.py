"""Checks of a claimed solution against its instance."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from claims import Claim, last_match
from corpus import Instance
from process import execute

CHECK_SECONDS = 120.0
CHECKER_CLASS = "org.xcsp.parser.callbacks.SolutionChecker"


@dataclass(frozen=True)
class Check:
    valid: bool | None  # None if no checker gave a verdict.
    note: str = ""


def last_line(output: str) -> str:
    return output.strip().rpartition("\n")[2][:200]


def check_cnf(instance: Instance, claim: Claim) -> Check:
    if not re.fullmatch(r"[-\d\s]*", claim.solution):
        return Check(False, "the solution is not a list of literals")
    true_literals = set(map(int, claim.solution.split())) - {0}
    if any(-literal in true_literals for literal in true_literals):
        return Check(False, "a variable has both values")
    clauses = re.sub(rb"(?m)^[ \t]*[cp].*", b"", instance.plain_content())
    number, satisfied = 1, False
    for literal in map(int, clauses.split()):
        if literal in true_literals:
            satisfied = True
        elif literal == 0:
            if not satisfied:
                return Check(False, f"clause {number} is false")
            number, satisfied = number + 1, False
    return Check(True)


def check_with_lazuli(lazuli: str, instance: Instance, claim: Claim) -> Check:
    with tempfile.TemporaryDirectory() as folder:
        solution = Path(folder, "solution")
        solution.write_text(claim.solution, encoding="utf-8")
        run = execute([lazuli, "check", str(instance.path), str(solution)], CHECK_SECONDS)
    if run.exit_code == 0:
        return Check(True)
    return Check(False if run.exit_code == 1 else None, f"lazuli check: {last_line(run.output)}")


def check_with_jar(jar: str, instance: Instance, claim: Claim) -> Check:
    """Asks XCSP3's own checker, which reads only plain files."""
    with tempfile.TemporaryDirectory() as folder:
        plain, solution = Path(folder, instance.plain_name), Path(folder, "solution")
        plain.write_bytes(instance.plain_content())
        solution.write_text(claim.solution, encoding="utf-8")
        java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", jar]
        run = execute([*java, CHECKER_CLASS, str(plain), str(solution)], CHECK_SECONDS)
    verdict = last_match(r"^(OK|INVALID)\b", run.output)
    if verdict == "OK":
        return Check(True)
    return Check(False if verdict else None, f"SolutionChecker: {last_line(run.output)}")

"""Judges a run against what is known."""

from dataclasses import dataclass, replace

from checks import Check, last_line
from claims import Claim
from corpus import Instance
from process import Execution

NORMAL_EXIT_CODES = (0, 10, 20, 30)
SOLVED = ("SAT", "OPTIMUM")


@dataclass(frozen=True)
class Run:
    solver: str
    instance: Instance
    execution: Execution
    claim: Claim
    check: Check


@dataclass(frozen=True)
class Result:
    run: Run
    verdict: str  # proved, feasible, unknown, unsupported, crashed or wrong
    note: str = ""

    @property
    def comparison(self) -> str:
        """The objective beside that of answers.tsv: better, equal, worse, or empty."""
        instance, found = self.run.instance, self.run.claim.objective
        if found is None or instance.objective is None or self.verdict == "wrong":
            return ""
        if found == instance.objective:
            return "equal"
        return "better" if instance.beats(found, instance.objective) else "worse"


def contradiction(known: Instance, claim: Claim) -> str:
    if known.goal == "count":
        agrees = claim.solutions in (None, known.solutions)
        return "" if agrees else f"{claim.solutions} solutions, expected {known.solutions}"
    if claim.status == "UNSAT" and known.status in SOLVED:
        return "UNSAT, but a solution is known"
    if claim.status in SOLVED and known.status == "UNSAT":
        return "a solution, but it is known to be UNSAT"
    if claim.objective is None or known.objective is None:
        return ""
    if known.status == "OPTIMUM" and known.beats(claim.objective, known.objective):
        return f"{claim.objective} beats the known optimum {known.objective}"
    if claim.status == "OPTIMUM" and known.beats(known.objective, claim.objective):
        return f"optimum {claim.objective}, but {known.objective} is known"
    return ""


def is_proof(goal: str, claim: Claim) -> bool:
    if goal == "count":
        return claim.solutions is not None
    return claim.status in ("UNSAT", "SAT" if goal == "sat" else "OPTIMUM")


def judge(run: Run, known: Instance) -> Result:
    claim, execution = run.claim, run.execution
    if run.check.valid is False:
        return Result(run, "wrong", run.check.note)
    if fault := contradiction(known, claim):
        return Result(run, "wrong", fault)
    if claim.status == "UNSUPPORTED":
        return Result(run, "unsupported", last_line(execution.output))
    if not execution.timed_out:
        if execution.exit_code not in NORMAL_EXIT_CODES or not claim.status:
            note = f"exit code {execution.exit_code}: {last_line(execution.output)}"
            return Result(run, "crashed", note)
        if is_proof(known.goal, claim):
            return Result(run, "proved", run.check.note)
    feasible = claim.status in SOLVED and known.goal in ("min", "max")
    return Result(run, "feasible" if feasible else "unknown", run.check.note)


def with_solution(known: Instance, run: Run) -> Instance:
    """What is known once this run's solution, if it passed its check, is counted too."""
    if not run.check.valid or known.status not in ("OPEN", "SAT"):
        return known
    found = run.claim.objective
    if known.objective is None or (found is not None and known.beats(found, known.objective)):
        return replace(known, status="SAT", objective=found)
    return known


def judge_together(runs: list[Run]) -> list[Result]:
    """Judges the runs on one instance. One solver's solution can refute another's proof."""
    known = runs[0].instance
    for run in runs:
        known = with_solution(known, run)
    return [judge(run, known) for run in runs]

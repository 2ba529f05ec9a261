"""What a solver's output says."""

import re
from dataclasses import dataclass

STATUS_NAMES = {
    "SATISFIABLE": "SAT",
    "UNSATISFIABLE": "UNSAT",
    "OPTIMUM FOUND": "OPTIMUM",
    "UNSUPPORTED": "UNSUPPORTED",
    "UNKNOWN": "UNKNOWN",
    "INDETERMINATE": "UNKNOWN",
}


@dataclass(frozen=True)
class Claim:
    status: str = ""  # A value of STATUS_NAMES, or empty without a status line.
    objective: int | None = None  # None also for a lexicographic one.
    solution: str = ""  # Literals, or the last <instantiation>.
    solutions: int | None = None  # The count of a complete enumeration.
    propagations: int | None = None
    decided_by: str = ""  # Lazuli names its engine or technique.
    own_seconds: float | None = None  # Without the loading of a translation.


def last_match(pattern: str, text: str) -> str:
    matches: list[str] = re.findall(pattern, text, re.MULTILINE)
    return matches[-1] if matches else ""


def to_number(text: str) -> int | None:
    return int(text) if re.fullmatch(r"-?\d+", text) else None


def parse_claim(output: str, minisat_answer: str = "") -> Claim:
    text = re.sub(r"\x1b\[[0-9;]*m", "", output)
    solution = "\n".join(re.findall(r"^v[ \t](.*)", text, re.MULTILINE))
    solution = solution[max(solution.rfind("<instantiation"), 0) :]
    if minisat_answer.startswith("SAT"):
        solution = minisat_answer.removeprefix("SAT")
    cost = last_match(r"""\bcost=["']([^"']*)""", solution) or last_match(r"^o +(\S+)", text)
    complete = "\nd COMPLETE EXPLORATION" in text
    return Claim(
        STATUS_NAMES.get(last_match(rf"^(?:s +)?({'|'.join(STATUS_NAMES)})\s*$", text), ""),
        to_number(cost),
        solution.strip(),
        to_number(last_match(r"^d FOUND SOLUTIONS +(\d+)", text)) if complete else None,
        to_number(last_match(r"^(?:c +)?propagations *:? +(\d+)", text)),
        last_match(r"^c decided by (\S+)", text),
        float(own) if (own := last_match(r"^c own seconds (\S+)", text)) else None,
    )

"""How each solver is started."""

import shlex
import signal
import sys
from dataclasses import dataclass
from pathlib import Path

PLACEHOLDERS = "{file}, {seconds}, {solution} (a file for MiniSat's answer), {lazuli} and {jar}"


@dataclass(frozen=True)
class Solver:
    name: str
    command: str
    count_flag: str = ""
    stop_signal: signal.Signals = signal.SIGTERM
    # It works on a translation: it keeps the limit and its time itself, and prints no solution.
    translated: bool = False

    @property
    def needs_plain_file(self) -> bool:
        return not self.command.startswith("{lazuli}")

    def arguments(self, values: dict[str, str], count: bool) -> list[str]:
        words = shlex.split(f"{self.command} {self.count_flag}" if count else self.command)
        for key, value in values.items():
            words = [word.replace(f"{{{key}}}", value) for word in words]
        return words


CP_SAT = (
    f"{shlex.join([sys.executable, str(Path(__file__).with_name('cpsat.py'))])} "
    "solve {file} {cache} --limit {seconds} --jobs {threads}"
)

PRESETS = {
    solver.name: solver
    for solver in (
        Solver("lazuli", "{lazuli} solve {file} --stats", "--count"),
        Solver("lazuli-lcg", "{lazuli} solve {file} --stats --engine lcg", "--count"),
        Solver("cadical", "cadical {file}"),
        # MiniSat prints its statistics on SIGINT, and nothing on SIGTERM.
        Solver("minisat", "minisat {file} {solution}", stop_signal=signal.SIGINT),
        Solver("clasp", "clasp {file} --quiet=1,0"),
        Solver("clasp-cores", "clasp {file} --quiet=1,0 --opt-strategy=usc,oll,disjoint,stratify"),
        Solver("cp-sat", CP_SAT, translated=True),
        Solver("ace", "java -jar {jar} {file}", "-s=all"),
    )
}


def parse_solver(text: str) -> Solver:
    name, _, command = text.partition("=")
    if command:
        return Solver(name, command, "--count" if command.startswith("{lazuli}") else "")
    if name not in PRESETS:
        raise ValueError(f"found '{text}', expected NAME=COMMAND or one of {', '.join(PRESETS)}")
    return PRESETS[name]
